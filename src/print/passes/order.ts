// In a plan, rows keep their order from one step to the next. In SQL they do not. So this pass takes the sorts out of a
// plan, and returns the keys by which to sort once, at the end. It carries those keys through the steps in between.
//
//   orders > sort by day > select total
//   ->  orders > select total, day, row number; with the keys day, row number
//
// Only a `limit` keeps a sort before it.
import { column, literal } from '../../expr/expr.ts';
import { aggregate, derive, select, sort } from '../../plan/build.ts';
import type { Join, Limit, Plan, Rename, Scan, SortKey, Step } from '../../plan/plan.ts';
import { mapInputs } from '../../plan/walk.ts';
import type { ColumnType } from '../../table/types.ts';
import type { Lowering } from './lower.ts';
import { isLookup } from './prune.ts';
import { stepColumns } from './step-columns.ts';

/** Rows in any order, and the keys that would put them in the right one. */
interface Ordered {
  plan: Plan;
  keys: readonly SortKey[];
}

/** A column of a union that holds a sort key of one or more of its parts. */
interface UnionKey extends SortKey {
  type: ColumnType;
  /** The key's index among those of its part. */
  priority: number;
}

/** Keeps the first key for each column, because a later one cannot break any tie. */
function distinctKeys(keys: readonly SortKey[]): SortKey[] {
  return keys.filter((key, index) => keys.findIndex(({ name }) => name === key.name) === index);
}

export class Ordering {
  readonly #unorderedPlans = new Map<Plan, Plan>();

  /** @param scanKeys returns the columns that define the order of a source's rows */
  constructor(
    readonly lowering: Lowering,
    readonly scanKeys: (scan: Scan) => readonly string[],
  ) {}

  /** The plan without its sorts, and the keys that put its rows in order. It may have gained columns for those. */
  extractOrder(step: Plan): Ordered {
    switch (step.step) {
      case 'scan':
        return this.#orderedBy(step, this.scanKeys(step));
      case 'aggregate':
        return this.#orderedBy(step, step.by);
      case 'density':
        return this.#orderedBy(step, [...step.by, 'at']);
      case 'complete':
        return this.#orderedBy(step, [...step.by, step.name]);
      case 'limit':
        return this.#limit(step);
      case 'union':
        return this.#union(step);
      case 'join':
        return this.#join(step);
      case 'sort': {
        // The earlier order breaks ties, and a strict sort has none.
        const { plan, keys } = step.strict ? this.#orderedBy(step.input, []) : this.extractOrder(step.input);
        return { plan, keys: distinctKeys([...step.by, ...keys]) };
      }
      case 'select': {
        const input = this.extractOrder(step.input);
        const { columns, keys } = this.#carryKeys(input.keys, step.columns);
        return { plan: select(input.plan, columns), keys };
      }
      default:
        return this.#inOrderOf(step, this.#protectKeys(this.extractOrder(step.input), stepColumns(step).writes));
    }
  }

  /** The plan without its sorts, for a place where the order of its rows does not matter. */
  #unordered(plan: Plan): Plan {
    let result = this.#unorderedPlans.get(plan);
    if (result) return result;

    if (plan.step === 'sort') result = this.#unordered(plan.input);
    else if (plan.step === 'limit') result = this.#limit(plan).plan;
    else result = mapInputs(plan, (input) => this.#unordered(input));
    this.#unorderedPlans.set(plan, result);
    return result;
  }

  /** For a step whose order does not depend on that of its input. */
  #orderedBy(step: Plan, names: readonly string[]): Ordered {
    return { plan: this.#unordered(step), keys: names.map((name) => ({ name, plain: true })) };
  }

  /** For a step that keeps the order of its input. */
  #inOrderOf(step: Plan, { plan: input, keys }: Ordered): Ordered {
    const unordered = mapInputs(step, (side) => this.#unordered(side));
    return { plan: { ...unordered, input } as Plan, keys };
  }

  /** Copies the keys that the next step is about to overwrite. */
  #protectKeys(input: Ordered, overwritten: readonly string[]): Ordered {
    let { plan } = input;
    const keys = input.keys.map((key) => {
      if (!overwritten.includes(key.name)) return key;
      const copy = this.lowering.newColumn('position');
      plan = derive(plan, copy, column(key.name));
      return { ...key, name: copy };
    });
    return { plan, keys };
  }

  /** Adds the keys that a list of selected columns lacks. Returns the list, and the keys under their new names. */
  #carryKeys(keys: readonly SortKey[], selected: readonly Rename[]): { keys: SortKey[]; columns: Rename[] } {
    const columns = [...selected];
    const renamedKeys = keys.map((key) => {
      let name = columns.find(([from]) => from === key.name)?.[1];
      if (name === undefined) {
        name = this.lowering.newColumn(key.name);
        columns.push([key.name, name]);
      }
      return { ...key, name };
    });
    return { keys: renamedKeys, columns };
  }

  #join(step: Join): Ordered {
    // A full join also writes to its keys, which it fills from the other side.
    const isFull = step.kind === 'full';
    const filledKeys = isFull ? step.on.map(([left]) => left) : [];
    const input = this.#protectKeys(this.extractOrder(step.input), [...stepColumns(step).writes, ...filledKeys]);
    if (!isFull && isLookup(step)) return this.#inOrderOf(step, input);

    // Several matches for one row, and rows with no match, come in the order of the other side.
    const other = this.extractOrder(step.other);
    const { columns: take, keys: otherKeys } = this.#carryKeys(other.keys, step.take);
    return { plan: { ...step, input: input.plan, other: other.plan, take }, keys: [...input.keys, ...otherKeys] };
  }

  #limit(step: Limit): Ordered {
    const { plan, keys: inputKeys } = this.extractOrder(step.input);
    // One page must go on where the last ended, so its rows stay in the order in which the database picked them.
    const keys = inputKeys.map((key) => ({ ...key, plain: true }));
    const { of } = step;
    if (of === undefined) return { plan: { ...step, input: sort(plan, keys) }, keys };

    // To keep the rows with the first values of a column, limit its distinct values and semijoin with them. The keys
    // before that column are the same for all rows that share a value.
    const leadingKeys = keys.slice(0, keys.findIndex(({ name }) => name === of) + 1);
    const leadingNames = leadingKeys.map(({ name }) => name);
    const firstValues = { ...step, of: undefined, input: sort(aggregate(plan, leadingNames, []), leadingKeys) };
    return { plan: { step: 'semijoin', input: plan, other: firstValues, on: [[of, of]], missingMatches: true }, keys };
  }

  /**
   * A union is sorted by the number of the part, and then by each part's keys, which are missing in the other
   * parts.
   */
  #union({ inputs }: Step<'union'>): Ordered {
    const { lowering } = this;
    const names = [...lowering.schemaOf(inputs[0]).keys()];
    const partNumber = lowering.newColumn('part');

    // Give each key of each part a column in the union. Parts whose keys are alike share those columns.
    const unionKeys = new Map<string, UnionKey>();
    const parts = inputs.map((input) => {
      const { plan, keys } = this.extractOrder(input);
      const keySources = new Map<string, string>();
      for (const [priority, key] of keys.entries()) {
        const type = lowering.typeIn(plan, key.name);
        const id = JSON.stringify([priority, type, key.descending, key.first, key.plain]);
        const unionKey = unionKeys.get(id) ?? { ...key, name: lowering.newColumn('position'), type, priority };
        unionKeys.set(id, unionKey);
        keySources.set(unionKey.name, key.name);
      }
      return { plan, keySources };
    });
    const keys = [...unionKeys.values()].sort((a, b) => a.priority - b.priority);

    // Add all of those columns to every part.
    const widened = parts.map(({ plan, keySources }, index) => {
      let rows = derive(plan, partNumber, literal(index + 1));
      for (const { name, type } of keys) {
        const source = keySources.get(name);
        rows = derive(rows, name, source === undefined ? literal(null, type) : column(source));
      }
      return select(rows, [...names, partNumber, ...keys.map(({ name }) => name)]);
    });
    return {
      plan: { step: 'union', inputs: widened },
      keys: [
        { name: partNumber },
        ...keys.map(({ name, descending, first, plain }) => ({ name, descending, first, plain })),
      ],
    };
  }
}
