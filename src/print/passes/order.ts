// SQL keeps no order from one step to the next. So the order that a plan implies is gathered as keys, and applied last.
import { column, literal } from '../../expr/expr.ts';
import { aggregate, derive, select, sort } from '../../plan/build.ts';
import type { Limit, Plan, Rename, Scan, SortKey, Step } from '../../plan/plan.ts';
import { mapInputs } from '../../plan/walk.ts';
import { namesIn } from './columns.ts';
import type { Lowering } from './lower.ts';

interface Ordered {
  plan: Plan;
  keys: readonly SortKey[];
}

const once = (keys: readonly SortKey[]) =>
  keys.filter((key, index) => keys.findIndex(({ name }) => name === key.name) === index);

export class Ordering {
  readonly #unordered = new Map<Plan, Plan>();

  /** @param ofScan the columns by which a source's rows are in their order */
  constructor(
    readonly lowering: Lowering,
    readonly ofScan: (scan: Scan) => readonly string[],
  ) {}

  /** The plan with sorts only where a limit needs them. */
  unordered(plan: Plan): Plan {
    if (!this.#unordered.has(plan)) {
      const own =
        plan.step === 'sort'
          ? this.unordered(plan.input)
          : plan.step === 'limit'
            ? this.#limit(plan).plan
            : mapInputs(plan, (input) => this.unordered(input));
      this.#unordered.set(plan, own);
    }
    return this.#unordered.get(plan) as Plan;
  }

  #limit(step: Limit): Ordered {
    const { plan, keys } = this.ordered(step.input);
    if (step.of === undefined) return { plan: { ...step, input: sort(plan, keys) }, keys };
    // The keys before that column are the same for all rows that share its value.
    const leading = keys.slice(0, keys.findIndex(({ name }) => name === step.of) + 1);
    const values = sort(
      aggregate(
        plan,
        leading.map(({ name }) => name),
        [],
      ),
      leading,
    );
    return {
      plan: {
        step: 'semijoin',
        input: plan,
        other: { ...step, of: undefined, input: values },
        on: [[step.of, step.of]],
        missingMatches: true,
      },
      keys,
    };
  }

  /** Keys that outlast a step which writes over some columns. */
  #saved({ plan, keys }: Ordered, lost: readonly string[]): Ordered {
    const saved = keys.map((key) => {
      if (!lost.includes(key.name)) return key;
      const name = this.lowering.fresh('position');
      plan = derive(plan, name, column(key.name));
      return { ...key, name };
    });
    return { plan, keys: saved };
  }

  /** The keys under their names after a list of columns is taken, and that list with the keys that it lacked. */
  #carried(keys: readonly SortKey[], given: readonly Rename[]): { keys: SortKey[]; columns: Rename[] } {
    const columns = [...given];
    const carried = keys.map((key) => {
      if (!columns.some(([from]) => from === key.name)) columns.push([key.name, this.lowering.fresh(key.name)]);
      return { ...key, name: columns.find(([from]) => from === key.name)?.[1] as string };
    });
    return { keys: carried, columns };
  }

  #union({ inputs }: Step<'union'>): Ordered {
    const { lowering } = this;
    const names = [...lowering.schemaOf(inputs[0]).keys()];
    const side = lowering.fresh('part');
    const slots = new Map<string, SortKey & { type: ReturnType<Lowering['typeIn']>; place: number }>();
    // Sides whose keys are alike share the columns that hold them.
    const sides = inputs.map((input) => {
      const { plan, keys } = this.ordered(input);
      const own = keys.map((key, place) => {
        const type = lowering.typeIn(plan, key.name);
        const id = JSON.stringify([place, type, key.descending, key.first]);
        if (!slots.has(id)) slots.set(id, { ...key, name: lowering.fresh('position'), type, place });
        return [slots.get(id)?.name, key.name] as const;
      });
      return { plan, own: new Map(own) };
    });
    const keys = [...slots.values()].sort((a, b) => a.place - b.place);
    const filled = sides.map(({ plan, own }, index) => {
      const rows = keys.reduce(
        (all, { name, type }) =>
          derive(all, name, own.has(name) ? column(own.get(name) as string) : literal(null, type)),
        derive(plan, side, literal(index + 1)),
      );
      return select(rows, [...names, side, ...keys.map(({ name }) => name)]);
    });
    return {
      plan: { step: 'union', inputs: filled },
      keys: [{ name: side }, ...keys.map(({ name, descending, first }) => ({ name, descending, first }))],
    };
  }

  /** The plan without its sorts, and the keys that put its rows in order. It can have more columns than before. */
  ordered(step: Plan): Ordered {
    const by = (names: readonly string[]) => ({ plan: this.unordered(step), keys: names.map((name) => ({ name })) });
    switch (step.step) {
      case 'scan':
        return by(this.ofScan(step));
      case 'aggregate':
        return by(step.by);
      case 'density':
        return by([...step.by, 'at']);
      case 'complete':
        return by([...step.by, step.name]);
      case 'limit':
        return this.#limit(step);
      case 'union':
        return this.#union(step);
      case 'sort': {
        const { plan, keys } = step.strict ? { plan: this.unordered(step.input), keys: [] } : this.ordered(step.input);
        return { plan, keys: once([...step.by, ...keys]) };
      }
      case 'select': {
        const { plan, keys } = this.ordered(step.input);
        const carried = this.#carried(keys, step.columns);
        return { plan: select(plan, carried.columns), keys: carried.keys };
      }
    }
    const merges = step.step === 'join' && step.kind === 'full' ? step.on.map(([own]) => own) : [];
    const { plan: input, keys } = this.#saved(this.ordered(step.input), [...namesIn(step).made, ...merges]);
    if (step.step !== 'join' || (step.kind !== 'full' && step.unique && step.unique.side !== 'either')) {
      return { plan: { ...mapInputs(step, (each) => this.unordered(each)), input } as Plan, keys };
    }
    const other = this.ordered(step.other);
    const carried = this.#carried(other.keys, step.take);
    return { plan: { ...step, input, other: other.plan, take: carried.columns }, keys: [...keys, ...carried.keys] };
  }
}
