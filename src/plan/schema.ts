// Infers the columns of a plan without running it. Printers and the SQL engine need their types.
import { conjuncts, type Expr } from '../expr/expr.ts';
import { inferType } from '../expr/types.ts';
import type { Table } from '../table/table.ts';
import { isTemporal, type ColumnType } from '../table/types.ts';
import type { Join, Measure, Plan, Scan } from './plan.ts';
import { keepsTimeType } from './statistics.ts';

/** What is known about one column of a plan. */
export interface ColumnSchema {
  type: ColumnType;
  /** Whether it is known to hold no infinite number. Printed code can then leave out its checks for those. */
  finite?: boolean;
  /** Whether each row holds a list of that type. */
  list?: boolean;
}

/** The columns that a plan returns, in their order. */
export type Schema = ReadonlyMap<string, ColumnSchema>;

export type SchemaOf = (plan: Plan) => Schema;

/** Functions whose result is finite if all their arguments are. `case` occurs only in plans that are being printed. */
const KEEPS_FINITE = new Set('+ - * negate abs floor ceiling sign round pmin pmax coalesce if_else case'.split(' '));
/** Functions whose result is never assumed to be finite. */
const CAN_BE_INFINITE = new Set('/ ^ %/% exp log log2 log10 sqrt'.split(' '));

/** In a plan, an infinity is written as `'Inf'` or `'-Inf'`. */
const isInfinite = (value: unknown) => String(value).includes('Inf');

/** Looks up a column, and throws if there is none. */
export function requireColumn(schema: Schema, name: string): ColumnSchema {
  const column = schema.get(name);
  if (!column) throw new Error(`There is no column "${name}".`);
  return column;
}

/** The column that an expression computes. */
export function inferExprColumn(expr: Expr, schema: Schema): ColumnSchema {
  if (expr.kind === 'column') return requireColumn(schema, expr.name);
  const type = inferType(expr, (name) => requireColumn(schema, name).type);
  if (type !== 'number') return { type, finite: true };
  if (expr.kind !== 'call') return { type, finite: !('value' in expr && isInfinite(expr.value)) };

  const { name, args } = expr;
  if (KEEPS_FINITE.has(name)) return { type, finite: args.every((arg) => inferExprColumn(arg, schema).finite) };
  // A text can be "Inf".
  if (name === 'as_number') return { type, finite: inferExprColumn(args[0], schema).type !== 'text' };
  return { type, finite: !CAN_BE_INFINITE.has(name) };
}

/** The column that a measure computes. */
export function inferMeasureColumn({ stat, of }: Measure, schema: Schema): ColumnSchema {
  if (of === undefined || stat === 'count' || stat === 'distinct') return { type: 'number', finite: true };
  const { type, finite } = requireColumn(schema, of);
  const keepsType = stat === 'sole' || (isTemporal(type) && keepsTimeType(stat));
  return { type: keepsType ? type : 'number', finite, ...(stat === 'outliers' && { list: true }) };
}

export function tableSchema(table: Table): Schema {
  return new Map(table.stored.map(({ name, type }) => [name, { type }]));
}

/** Returns a function that infers the schema of any plan, and caches it. `scanSchema` supplies those of the sources. */
export function createSchemaInference(scanSchema: (scan: Scan) => Schema): SchemaOf {
  const cache = new WeakMap<Plan, Schema>();

  function schemaOf(plan: Plan): Schema {
    let schema = cache.get(plan);
    if (!schema) {
      schema = infer(plan);
      cache.set(plan, schema);
    }
    return schema;
  }

  function infer(plan: Plan): Schema {
    if (plan.step === 'scan') return plan.table ? tableSchema(plan.table) : scanSchema(plan);
    if (plan.step === 'union') return unionSchema(plan.inputs.map(schemaOf));
    if (plan.step === 'join') return joinSchema(plan, schemaOf(plan.input), schemaOf(plan.other));
    return stepSchema(plan, schemaOf(plan.input));
  }

  return schemaOf;
}

/** The schema of a step whose columns depend on only one input. */
function stepSchema(step: Exclude<Plan, { step: 'scan' | 'union' | 'join' }>, input: Schema): Schema {
  const withColumn = (name: string, column: ColumnSchema) => new Map(input).set(name, column);
  switch (step.step) {
    case 'filter':
      return filterSchema(step.where, input);
    case 'derive':
      return withColumn(step.name, inferExprColumn(step.expr, input));
    case 'mark':
      return withColumn(step.name, { type: 'boolean', finite: true });
    case 'recode':
      return withColumn(step.name, { type: 'text', finite: true });
    case 'bin': {
      const type = step.labels ? 'text' : requireColumn(input, step.of).type;
      return withColumn(step.name, { type, finite: !step.edges.some(isInfinite) });
    }
    case 'select':
      return new Map(step.columns.map(([from, to]) => [to, requireColumn(input, from)]));
    case 'window':
    case 'aggregate': {
      const schema = step.step === 'window' ? new Map(input) : pickColumns(input, step.by);
      for (const measure of step.measures) schema.set(measure.name, inferMeasureColumn(measure, input));
      return schema;
    }
    case 'density': {
      const schema = pickColumns(input, step.by);
      const added = step.part === undefined ? ['at', 'density'] : ['at', 'density', 'part'];
      for (const name of added) schema.set(name, { type: 'number', finite: true });
      return schema;
    }
    default:
      return input;
  }
}

function pickColumns(schema: Schema, names: readonly string[]): Map<string, ColumnSchema> {
  return new Map(names.map((name) => [name, requireColumn(schema, name)]));
}

/** A column is finite after a filter that requires it to be in a range, or to be finite. */
function filterSchema(where: Expr, input: Schema): Schema {
  const schema = new Map(input);
  for (const operand of conjuncts(where).flatMap(operandsProvedFinite)) {
    if (operand.kind === 'column') schema.set(operand.name, { ...requireColumn(input, operand.name), finite: true });
  }
  return schema;
}

function operandsProvedFinite(condition: Expr): Expr[] {
  if (condition.kind === 'within') return [condition.of];
  return condition.kind === 'call' && condition.name === 'is_finite' ? condition.args : [];
}

function unionSchema(inputs: Schema[]): Schema {
  const schema = new Map<string, ColumnSchema>();
  for (const [name, column] of inputs[0]) {
    schema.set(name, { ...column, finite: inputs.every((input) => input.get(name)?.finite) });
  }
  return schema;
}

function joinSchema({ kind, on, take }: Join, input: Schema, other: Schema): Schema {
  const schema = new Map(input);
  for (const [from, to] of take) schema.set(to, requireColumn(other, from));
  if (kind !== 'full') return schema;

  // In a full join, a key can come from either side.
  for (const [name, otherName] of on) {
    const left = requireColumn(input, name);
    const right = requireColumn(other, otherName);
    schema.set(name, { type: left.type === right.type ? left.type : 'text', finite: left.finite && right.finite });
  }
  return schema;
}
