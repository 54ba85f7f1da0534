import { conjuncts, type Expr } from '../expr/expr.ts';
import { typeOf } from '../expr/types.ts';
import { isTemporal, type ColumnType } from '../table/types.ts';
import type { Measure, Plan, Scan } from './plan.ts';

export interface Shape {
  type: ColumnType;
  /** Whether it is known to hold no infinite number. */
  finite?: boolean;
  /** Whether each row holds a list of that type. */
  list?: boolean;
}

/** The columns that a plan gives, in their order. */
export type Schema = ReadonlyMap<string, Shape>;

export function shapeIn(schema: Schema, name: string): Shape {
  const shape = schema.get(name);
  if (!shape) throw new Error(`There is no column "${name}".`);
  return shape;
}

const KEEPS_FINITE = /^([-+*]|negate|abs|floor|ceiling|sign|round|pm..|coalesce|if_else|case)$/;
const CAN_BE_INFINITE = /^([/^]|%\/%|exp|log\d*|sqrt)$/;

export function shapeOf(expr: Expr, schema: Schema): Shape {
  if (expr.kind === 'column') return shapeIn(schema, expr.name);
  const type = typeOf(expr, (name) => shapeIn(schema, name).type);
  if (type !== 'number') return { type, finite: true };
  if (expr.kind !== 'call') return { type, finite: !/Inf/.test(String('value' in expr && expr.value)) };
  const { name, args } = expr;
  if (KEEPS_FINITE.test(name)) return { type, finite: args.every((arg) => shapeOf(arg, schema).finite) };
  return {
    type,
    finite: name === 'as_number' ? shapeOf(args[0], schema).type !== 'text' : !CAN_BE_INFINITE.test(name),
  };
}

export function shapeOfMeasure({ stat, of }: Measure, schema: Schema): Shape {
  if (of === undefined || stat === 'count' || stat === 'distinct') return { type: 'number', finite: true };
  const { type, finite } = shapeIn(schema, of);
  const keepsType = stat === 'sole' || (isTemporal(type) && !['sum', 'sd', 'se', 'ci'].includes(stat));
  return { type: keepsType ? type : 'number', finite, ...(stat === 'outliers' && { list: true }) };
}

/** Gives a function that works out the columns of plans, without running them. */
export function schemas(ofScan: (scan: Scan) => Schema): (plan: Plan) => Schema {
  const known = new WeakMap<Plan, Schema>();
  const schemaOf = (plan: Plan): Schema => known.get(plan) ?? (known.set(plan, infer(plan)).get(plan) as Schema);

  function infer(plan: Plan): Schema {
    if (plan.step === 'scan') {
      return plan.table ? new Map(plan.table.stored.map(({ name, type }) => [name, { type }])) : ofScan(plan);
    }
    if (plan.step === 'union') {
      const all = plan.inputs.map(schemaOf);
      return new Map(
        [...all[0]].map(([name, shape]) => [name, { ...shape, finite: all.every((each) => each.get(name)?.finite) }]),
      );
    }
    const input = schemaOf(plan.input);
    const own = (names: readonly string[]) => names.map((name) => [name, shapeIn(input, name)] as const);
    const adding = (name: string, shape: Shape) => new Map(input).set(name, shape);
    switch (plan.step) {
      case 'filter': {
        const finite = conjuncts(plan.where).flatMap((each) =>
          each.kind === 'within' ? each.of : each.kind === 'call' && each.name === 'is_finite' ? each.args : [],
        );
        return new Map([
          ...input,
          ...finite.flatMap((each) =>
            each.kind === 'column' ? [[each.name, { ...shapeIn(input, each.name), finite: true }] as const] : [],
          ),
        ]);
      }
      case 'derive':
        return adding(plan.name, shapeOf(plan.expr, input));
      case 'mark':
        return adding(plan.name, { type: 'boolean', finite: true });
      case 'recode':
        return adding(plan.name, { type: 'text', finite: true });
      case 'bin':
        return adding(plan.name, {
          type: plan.labels ? 'text' : shapeIn(input, plan.of).type,
          finite: !plan.edges.some((edge) => /Inf/.test(String(edge))),
        });
      case 'select':
        return new Map(plan.columns.map(([from, to]) => [to, shapeIn(input, from)]));
      case 'window':
      case 'aggregate':
        return new Map([
          ...(plan.step === 'window' ? input : own(plan.by)),
          ...plan.measures.map((measure) => [measure.name, shapeOfMeasure(measure, input)] as const),
        ]);
      case 'density': {
        const figures = ['at', 'density', ...(plan.part === undefined ? [] : ['part'])];
        return new Map([...own(plan.by), ...figures.map((name) => [name, { type: 'number', finite: true }] as const)]);
      }
      case 'join': {
        const other = schemaOf(plan.other);
        const joined = new Map([...input, ...plan.take.map(([from, to]) => [to, shapeIn(other, from)] as const)]);
        for (const [name, theirs] of plan.kind === 'full' ? plan.on : []) {
          const a = shapeIn(input, name);
          const b = shapeIn(other, theirs);
          joined.set(name, { type: a.type === b.type ? a.type : 'text', finite: a.finite && b.finite });
        }
        return joined;
      }
      default:
        return input;
    }
  }

  return schemaOf;
}

export type SchemaOf = ReturnType<typeof schemas>;
