// Rewrites that every printer needs: fewer kinds of step, and nothing left to the types.
import { column, literal, type Expr } from '../../expr/expr.ts';
import { aggregate, derive, filter, INTERNAL_PREFIX, select } from '../../plan/build.ts';
import type { Aggregate, KeyPair, Measure, Plan, RowPredicate, Step } from '../../plan/plan.ts';
import { shapeIn, type SchemaOf } from '../../plan/schema.ts';
import type { ColumnType, Value } from '../../table/types.ts';
import { constant, converted, isConstant, joined, present, spelled, test, typed } from './spell.ts';

/** The type in which keys of two types are compared, so that 701 matches "0701". */
function commonType(a: ColumnType, b: ColumnType): ColumnType {
  const pair = [a, b].sort().join();
  return a === b
    ? a
    : /^(number,text|boolean,number)$/.test(pair)
      ? 'number'
      : pair === 'date,datetime'
        ? 'datetime'
        : 'text';
}

export class Lowering {
  #count = 0;

  /** @param marksByJoin whether the language lacks a way to ask for a match inside an expression */
  constructor(
    readonly schemaOf: SchemaOf,
    readonly marksByJoin: boolean,
  ) {}

  /** A name for a column of the printer's own. */
  fresh(hint: string): string {
    return `${INTERNAL_PREFIX}${hint}${INTERNAL_PREFIX}${++this.#count}`;
  }

  typeIn(plan: Plan, name: string): ColumnType {
    return shapeIn(this.schemaOf(plan), name).type;
  }

  /** Both sides with keys of the same types. */
  #aligned(input: Plan, other: Plan, pairs: readonly KeyPair[]): { input: Plan; other: Plan; on: KeyPair[] } {
    const sides = [input, other];
    const on = pairs.map((pair) => {
      const types = pair.map((name, side) => this.typeIn(sides[side], name));
      const type = commonType(types[0], types[1]);
      const [own, theirs] = pair.map((name, side) => {
        if (types[side] === type) return name;
        const key = `${INTERNAL_PREFIX}${name} as ${type}`;
        sides[side] = derive(sides[side], key, converted(column(name), types[side], type));
        return key;
      });
      return [own, theirs] as const;
    });
    return { input: sides[0], other: sides[1], on };
  }

  #join(plan: Step<'join'>): Plan {
    const mixed =
      plan.kind === 'full'
        ? plan.on.filter(([own, theirs]) => this.typeIn(plan.input, own) !== this.typeIn(plan.other, theirs))
        : [];
    const sides = this.#aligned(plan.input, plan.other, plan.on);
    if (!mixed.length) return { ...plan, ...sides };
    // A full join's key comes from either side, so with two types it is text.
    const extra = mixed.flatMap(([, theirs]) => [[theirs, this.fresh('key')] as const]);
    const kept = mixed.map(([own]) => [own, this.fresh('key')] as const);
    const input = kept.reduce((rows, [own, copy]) => derive(rows, copy, column(own)), sides.input);
    const rows: Plan = { ...plan, ...sides, input, take: [...plan.take, ...extra] };
    const asText = (name: string) => converted(column(name), this.typeIn(rows, name), 'text');
    return kept.reduce<Plan>(
      (all, [own, copy], index) => derive(all, own, typed('text', 'coalesce', asText(copy), asText(extra[index][1]))),
      rows,
    );
  }

  #mark({ input, name, tests }: Step<'mark'>): Plan {
    let rows = input;
    const conditionOf = (each: RowPredicate): Expr => {
      if ('where' in each) return spelled(each.where, this.schemaOf(input), true);
      if ('anyOf' in each) {
        return joined(
          'or',
          each.anyOf.map((all) => joined('and', all.map(conditionOf))),
        );
      }
      const { input: keyed, other, on } = this.#aligned(rows, each.other, each.on);
      const flag = this.fresh('has match');
      if (!this.marksByJoin) {
        return ((rows = { step: 'mark', input: keyed, name: flag, tests: [{ other, on }] }), column(flag));
      }
      const keys = derive(aggregate(other, [...new Set(on.map(([, theirs]) => theirs))], []), flag, literal(true));
      rows = { step: 'join', kind: 'left', input: keyed, other: keys, on, take: [[flag, flag]] };
      return present(flag);
    };
    const condition = joined('and', tests.map(conditionOf));
    const isNeverMissing =
      condition.kind === 'literal' || (condition.kind === 'call' && condition.name === 'is_present');
    return derive(rows, name, isNeverMissing ? condition : test('is_true', condition));
  }

  #recode({ input, name, of, pairs }: Step<'recode'>): Plan {
    const type = this.typeIn(input, of);
    const byLabel = new Map<string, Value[]>();
    for (const [value, label] of pairs) {
      if (value !== label && !byLabel.get(label)?.push(value)) byLabel.set(label, [value]);
    }
    const cases = [...byLabel].flatMap(([label, values]) => [
      spelled({ kind: 'in', of: column(of), values }, this.schemaOf(input), true),
      literal(label),
    ]);
    const own = converted(column(of), type, 'text');
    return derive(input, name, cases.length ? typed('text', 'case', ...cases, own) : own);
  }

  /** Measures of true and false are measures of 1 and 0. */
  #measured(plan: Aggregate | Step<'window'>): Plan {
    let { input } = plan;
    const measures = plan.measures.map((measure): Measure => {
      const { stat, of } = measure;
      const only = measure.only && spelled(measure.only, this.schemaOf(plan.input), true);
      if (of === undefined || ['count', 'distinct', 'sole'].includes(stat) || this.typeIn(input, of) !== 'boolean') {
        return { ...measure, only };
      }
      const name = `${INTERNAL_PREFIX}${of} as number`;
      if (!this.schemaOf(input).has(name)) input = derive(input, name, converted(column(of), 'boolean', 'number'));
      return { ...measure, of: name, only };
    });
    return { ...plan, input, measures };
  }

  /** One step, whose inputs are lowered already. */
  step(plan: Plan): Plan {
    switch (plan.step) {
      case 'filter': {
        const where = spelled(plan.where, this.schemaOf(plan.input), true);
        return isConstant(where, true) ? plan.input : filter(plan.input, where);
      }
      case 'derive':
        return { ...plan, expr: spelled(plan.expr, this.schemaOf(plan.input)) };
      case 'semijoin':
        return { ...plan, ...this.#aligned(plan.input, plan.other, plan.on) };
      case 'join':
        return this.#join(plan);
      case 'mark':
        return this.#mark(plan);
      case 'recode':
        return this.#recode(plan);
      case 'aggregate':
      case 'window':
        return this.#measured(plan);
      case 'union': {
        const names = [...this.schemaOf(plan.inputs[0]).keys()];
        return plan.inputs.length === 1
          ? plan.inputs[0]
          : { ...plan, inputs: plan.inputs.map((input) => select(input, names)) };
      }
      case 'sample':
        return plan.input;
      default:
        return plan;
    }
  }

  /** Bins as an expression, for a language that has no word for them. */
  binned({ input, name, of, edges, labels, upper }: Step<'bin'>): Plan {
    const own = column(of);
    const type = this.typeIn(input, of);
    const bounds = edges.map((edge) => constant(edge, type));
    const gives = labels ? 'text' : type;
    const valueOf = (index: number) => (labels ? literal(labels[index]) : bounds[index + +!!upper]);
    const last = edges.length - 2;
    const width = Number(edges[1]) - Number(edges[0]);
    // Dividing by a whole width is exact at every edge. With any other, only the edges themselves can decide.
    const isEven =
      type === 'number' &&
      !labels &&
      Number.isInteger(width) &&
      edges.every((edge, index) => edge === Number(edges[0]) + index * width && edge % width === 0);
    const search = (from: number, to: number): Expr => {
      const starts =
        to - from < 40 ? Array.from({ length: to - from + 1 }, (_, index) => from + index) : [from, (from + to) >> 1];
      const parts = starts.map((start, index) =>
        to - from < 40 ? valueOf(start) : search(start, (starts[index + 1] ?? to + 1) - 1),
      );
      return parts.length === 1
        ? parts[0]
        : typed(
            gives,
            'case',
            ...parts.flatMap((part, index) =>
              index + 1 < parts.length ? [test('<', own, bounds[starts[index + 1]]), part] : [part],
            ),
          );
    };
    const arithmetic = (name: string, ...args: Expr[]) => typed('number', name, ...args);
    const floor =
      width === 1
        ? arithmetic('floor', own)
        : arithmetic('*', arithmetic('floor', arithmetic('/', own, literal(width))), literal(width));
    const cases = isEven
      ? [
          test('==', own, bounds[last + 1]),
          valueOf(last),
          test('between', own, bounds[0], bounds[last + 1]),
          upper ? arithmetic('+', floor, literal(width)) : floor,
        ]
      : [test('between', own, bounds[0], bounds[last + 1]), search(0, last)];
    return derive(input, name, typed(gives, 'case', ...cases));
  }
}
