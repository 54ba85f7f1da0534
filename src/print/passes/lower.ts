// Lowers plans to the smaller set of steps that printers know, and makes every conversion of a type explicit.
//
//   recode x, with 1 as "low"            ->  derive case(x == 1, "low", as_text(x))
//   mark the rows where a and b hold     ->  derive is_true(a and b)
//   join on a text key and a number key  ->  derive as_number(key), and join on that
//   aggregate mean(flag)                 ->  derive as_number(flag), and aggregate that
import { column, literal, type Expr } from '../../expr/expr.ts';
import { aggregate, derive, filter, INTERNAL_PREFIX, select } from '../../plan/build.ts';
import type { Aggregate, Join, KeyPair, Measure, Plan, RowPredicate, Step } from '../../plan/plan.ts';
import { requireColumn, type SchemaOf } from '../../plan/schema.ts';
import type { ColumnType, Value } from '../../table/types.ts';
import { toTypedExpr } from './to-typed-expr.ts';
import { booleanCall, combine, convert, isLiteral, isPresentCall, typedCall } from './typed-expr.ts';

type JoinSides = Pick<Join, 'input' | 'other' | 'on' | 'missingMatches'>;

/** The type in which keys of two types are compared. For example, 701 matches "0701". */
function commonKeyType(left: ColumnType, right: ColumnType): ColumnType {
  if (left === right) return left;
  const pair = [left, right].sort().join(' ');
  if (pair === 'number text' || pair === 'boolean number') return 'number';
  return pair === 'date datetime' ? 'datetime' : 'text';
}

/** The statistics that take a column of any type as it is. */
const TYPE_AGNOSTIC_STATS = ['count', 'distinct', 'sole'];

/** One instance serves all the plans of a script or a query, and the later passes too, so that new names are unique. */
export class Lowering {
  #nameCount = 0;

  /** @param marksByJoin whether the language needs a join to test for a matching row. SQL has `IN` for that. */
  constructor(
    readonly schemaOf: SchemaOf,
    readonly marksByJoin: boolean,
  ) {}

  /** A new name for an internal column. The rename pass turns the hint into its name in the script. */
  newColumn(hint: string): string {
    this.#nameCount++;
    return `${INTERNAL_PREFIX}${hint}${INTERNAL_PREFIX}${this.#nameCount}`;
  }

  typeIn(plan: Plan, name: string): ColumnType {
    return requireColumn(this.schemaOf(plan), name).type;
  }

  /** Lowers one step, whose inputs are lowered already. */
  lowerStep(plan: Plan): Plan {
    switch (plan.step) {
      case 'filter': {
        const where = this.#condition(plan.where, plan.input);
        return isLiteral(where, true) ? plan.input : filter(plan.input, where);
      }
      case 'derive':
        return { ...plan, expr: toTypedExpr(plan.expr, this.schemaOf(plan.input)) };
      case 'semijoin':
        return { ...plan, ...this.#alignKeys(plan) };
      case 'join':
        return this.#join(plan);
      case 'mark':
        return this.#mark(plan);
      case 'recode':
        return this.#recode(plan);
      case 'aggregate':
      case 'window':
        return this.#measures(plan);
      case 'union': {
        // Every part lists its columns in the same order.
        const names = [...this.schemaOf(plan.inputs[0]).keys()];
        if (plan.inputs.length === 1) return plan.inputs[0];
        return { ...plan, inputs: plan.inputs.map((input) => select(input, names)) };
      }
      case 'sample':
        return plan.input;
      default:
        return plan;
    }
  }

  #condition(expr: Expr, rows: Plan): Expr {
    return toTypedExpr(expr, this.schemaOf(rows), true);
  }

  /** Adds converted copies of keys, so that both keys of each pair have the same type. */
  #alignKeys({ input, other, on }: JoinSides): JoinSides {
    const sides = { input, other };
    const keyAs = (side: keyof typeof sides, name: string, type: ColumnType) => {
      const actual = this.typeIn(sides[side], name);
      if (actual === type) return name;
      const copy = `${INTERNAL_PREFIX}${name} as ${type}`;
      sides[side] = derive(sides[side], copy, convert(column(name), actual, type));
      return copy;
    };
    const aligned = on.map(([left, right]): KeyPair => {
      const type = commonKeyType(this.typeIn(sides.input, left), this.typeIn(sides.other, right));
      return [keyAs('input', left, type), keyAs('other', right, type)];
    });
    return { ...sides, on: aligned };
  }

  #join(plan: Join): Plan {
    const differInType = ([left, right]: KeyPair) => this.typeIn(plan.input, left) !== this.typeIn(plan.other, right);
    const mixedKeys = plan.kind === 'full' ? plan.on.filter(differInType) : [];
    const join = { ...plan, ...this.#alignKeys(plan) };
    if (!mixedKeys.length) return join;

    // The key of a full join comes from either side, so with two types it becomes text. Carry both through the join.
    const rightCopies = mixedKeys.map(() => this.newColumn('key'));
    const leftCopies = mixedKeys.map(() => this.newColumn('key'));
    for (const [index, [left, right]] of mixedKeys.entries()) {
      join.input = derive(join.input, leftCopies[index], column(left));
      join.take = [...join.take, [right, rightCopies[index]]];
    }

    // Then use whichever is there.
    const asText = (name: string) => convert(column(name), this.typeIn(join, name), 'text');
    let rows: Plan = join;
    for (const [index, [left]] of mixedKeys.entries()) {
      rows = derive(rows, left, typedCall('text', 'coalesce', asText(leftCopies[index]), asText(rightCopies[index])));
    }
    return rows;
  }

  /** Adds a column to `input`, and returns a condition on it that holds for the rows with a match in `other`. */
  #flagMatches(sides: JoinSides): { rows: Plan; hasMatch: Expr } {
    const { input, other, on } = this.#alignKeys(sides);
    const flag = this.newColumn('has match');
    const { missingMatches } = sides;
    // SQL marks with `IN`, which cannot match NULL with NULL.
    if (!this.marksByJoin && !missingMatches) {
      return { rows: { step: 'mark', input, name: flag, tests: [{ other, on }] }, hasMatch: column(flag) };
    }

    const distinctKeys = aggregate(other, [...new Set(on.map(([, right]) => right))], []);
    const flagged = derive(distinctKeys, flag, literal(true));
    return {
      rows: { step: 'join', kind: 'left', input, other: flagged, on, take: [[flag, flag]], missingMatches },
      hasMatch: isPresentCall(flag),
    };
  }

  /** A `mark` becomes a `derive`. For SQL, each test for a match stays behind as a `mark` with just that test. */
  #mark({ input, name, tests }: Step<'mark'>): Plan {
    let rows = input;
    const allOf = (predicates: readonly RowPredicate[]) => combine('and', predicates.map(toCondition));
    const toCondition = (predicate: RowPredicate): Expr => {
      if ('where' in predicate) return this.#condition(predicate.where, input);
      if ('anyOf' in predicate) return combine('or', predicate.anyOf.map(allOf));
      const flagged = this.#flagMatches({ input: rows, ...predicate });
      rows = flagged.rows;
      return flagged.hasMatch;
    };

    const condition = allOf(tests);
    const isNeverMissing =
      condition.kind === 'literal' || (condition.kind === 'call' && condition.name === 'is_present');
    return derive(rows, name, isNeverMissing ? condition : booleanCall('is_true', condition));
  }

  #recode({ input, name, of, pairs }: Step<'recode'>): Plan {
    const unchanged = convert(column(of), this.typeIn(input, of), 'text');
    const valuesByLabel = new Map<string, Value[]>();
    for (const [value, label] of pairs) {
      if (value === label) continue;
      const values = valuesByLabel.get(label) ?? [];
      values.push(value);
      valuesByLabel.set(label, values);
    }

    const branches = [...valuesByLabel].flatMap(([label, values]) => [
      this.#condition({ kind: 'in', of: column(of), values }, input),
      literal(label),
    ]);
    return derive(input, name, branches.length ? typedCall('text', 'case', ...branches, unchanged) : unchanged);
  }

  /** A measure of a boolean column becomes a measure of its copy as 1 and 0. */
  #measures(plan: Aggregate | Step<'window'>): Plan {
    let { input } = plan;
    const measures = plan.measures.map((measure): Measure => {
      const { stat, of } = measure;
      const only = measure.only && this.#condition(measure.only, plan.input);
      if (of === undefined || TYPE_AGNOSTIC_STATS.includes(stat) || this.typeIn(input, of) !== 'boolean') {
        return { ...measure, only };
      }
      const copy = `${INTERNAL_PREFIX}${of} as number`;
      if (!this.schemaOf(input).has(copy)) input = derive(input, copy, convert(column(of), 'boolean', 'number'));
      return { ...measure, of: copy, only };
    });
    return { ...plan, input, measures };
  }
}
