import { allOf, call, column, isPresent, literal, type Expr } from '../expr/expr.ts';
import { aggregate, derive, INTERNAL_PREFIX, select, windowed } from '../plan/build.ts';
import type { Join, KeyPair, Measure, Plan, Rename } from '../plan/plan.ts';
import { prepareAll, type Grouping } from './grouping.ts';
import type { Measurement } from './measurement.ts';

const internal = (name: string) => INTERNAL_PREFIX + name;

/**
 * The column of a result that holds the highlighted value as it is drawn. It differs from `highlighted` only for
 * percents: that is a percent of the highlighted rows, and this is a percent of all rows, and so a part of `value`.
 */
export const HIGHLIGHTED_PART = internal('part');
/** The columns of a result that hold the 2 and the 6 of "2 of 6". */
export const PERCENT_COUNT = internal('percent count');
export const PERCENT_BASE = internal('percent base');

const SAME_KEY = internal('all');

/** All rows are measured as `value`, and the highlighted ones as `highlighted`. */
type Subset = 'value' | 'highlighted';

const baseOf = (subset: Subset) => internal(`${subset} of`);
const lowestOf = (subset: Subset) => internal(`${subset} lowest`);
const highestOf = (subset: Subset) => internal(`${subset} highest`);

const namesOf = (groupings: readonly Grouping[]) => [...new Set(groupings.map(({ name }) => name))];
const missingUnless = (condition: Expr, value: Expr) => call('if_else', condition, value, literal(null, 'number'));

/** Looks up columns in a table that has one row for each key, or a single row if there are no keys. */
function lookUpIn(input: Plan, other: Plan, on: KeyPair[], take: Rename[]): Join {
  if (on.length) return { step: 'join', kind: 'left', input, other, on, take, missingMatches: true };
  // An engine joins only by keys, so give every row the same one.
  const withKey = (plan: Plan) => derive(plan, SAME_KEY, literal(1));
  return { step: 'join', kind: 'left', input: withKey(input), other: withKey(other), on: [[SAME_KEY, SAME_KEY]], take };
}

/**
 * Plans a statistic for some groups. A percent is a count or a sum, divided by a base. That base is one of four:
 *
 * - With `per` on an ancestor: its kept rows, split by those groupings that are its columns.
 * - With `responses`: the rows of the same group that have any response.
 * - If a flag is among the parts: the rows of the whole, including those where the flag is blank.
 * - Otherwise: the total of the parts.
 */
export class GroupedStatistic {
  /** The groupings that make the wholes, and those that cut each whole into parts. */
  readonly wholes: Grouping[];
  readonly parts: Grouping[];
  readonly #subsets: Subset[];

  /** @param within the channels within which percents add up to 100 */
  constructor(
    readonly measurement: Measurement,
    readonly groupings: readonly Grouping[],
    readonly within: readonly string[],
  ) {
    this.wholes = groupings.filter(({ channel }) => within.includes(channel));
    this.parts = groupings.filter(({ channel }) => !within.includes(channel));
    this.#subsets = measurement.source.highlight === undefined ? ['value'] : ['value', 'highlighted'];
  }

  /** The rows that are in some group, with the columns of their groups. */
  get rows(): Plan {
    return prepareAll(this.measurement.source.rows, this.groupings);
  }

  /**
   * Plans one row for each group, with its channels and `value`. Error bars add `low` and `high`, a highlight adds
   * `highlighted` and `HIGHLIGHTED_PART`, and a percent adds `PERCENT_COUNT` and `PERCENT_BASE`.
   */
  plan(): Plan {
    let plan = this.#withBases(this.measurement.aggregate(this.rows, namesOf(this.groupings), this.#measures()));
    const columns = this.groupings.map(({ name, channel }): Rename => [name, channel]);
    // A grouping column can be called `value` too, so the public names are given only in the last step.
    for (const [name, expr] of this.#resultColumns()) {
      plan = derive(plan, internal(`final ${name}`), expr);
      columns.push([internal(`final ${name}`), name]);
    }
    if (this.#isPercent) columns.push([internal('value'), PERCENT_COUNT], [baseOf('value'), PERCENT_BASE]);
    return select(plan, columns);
  }

  get #isPercent(): boolean {
    return this.measurement.stat === 'percent';
  }

  /** Makes a measure for each subset. Rows that no highlight reaches all count as highlighted. */
  #forSubsets(highlight: string | undefined, toMeasure: (subset: Subset, only?: Expr) => Measure): Measure[] {
    return this.#subsets.map((subset) =>
      subset === 'highlighted' && highlight !== undefined ? toMeasure(subset, column(highlight)) : toMeasure(subset),
    );
  }

  #baseMeasures(highlight: string | undefined): Measure[] {
    return this.#forSubsets(highlight, (subset, only) => this.measurement.baseMeasure(baseOf(subset), only));
  }

  #measures(): Measure[] {
    const { measurement } = this;
    const { highlight } = measurement.source;
    const { errorBars } = measurement.context.options;
    const measures = this.#forSubsets(highlight, (subset, only) => measurement.measure(internal(subset), only));
    if (this.#isPercent && measurement.responses && !measurement.population) {
      measures.push(...this.#baseMeasures(highlight));
    }
    if (errorBars) measures.push({ ...measurement.measure(internal('error')), stat: errorBars });
    return measures;
  }

  /** The bases as a table of their own, if they count rows that are in no group. `by` are its groupings. */
  #separateBases(): { plan: Plan; by: Grouping[] } | undefined {
    const { measurement, groupings, wholes, parts } = this;
    const { population, per, source, responses } = measurement;
    if (population) {
      // A country's share of the freight is of all freight, where an arm's incidence is of that arm.
      const by = (measurement.isShareOfSum ? wholes : groupings).filter(({ field }) => per?.owns(field));
      const plan = aggregate(prepareAll(population.rows, by), namesOf(by), this.#baseMeasures(population.highlight));
      return { plan, by };
    }

    const flags = parts.filter(({ field }) => field.blanks === 'flag');
    if (responses || !flags.length) return undefined;
    const rows = prepareAll(
      source.rows,
      groupings.filter((grouping) => !flags.includes(grouping)),
    );
    return { plan: aggregate(rows, namesOf(wholes), this.#baseMeasures(source.highlight)), by: wholes };
  }

  #withBases(measured: Plan): Plan {
    if (!this.#isPercent) return measured;
    const totals: Measure[] = [];
    let plan = measured;

    const separate = this.#separateBases();
    if (separate) {
      const on = namesOf(separate.by).map((name): KeyPair => [name, name]);
      const take = this.#subsets.map((subset): Rename => [baseOf(subset), baseOf(subset)]);
      plan = lookUpIn(plan, separate.plan, on, take);
    }
    for (const subset of this.#subsets) {
      const of = internal(subset);
      if (!separate && !this.measurement.responses) totals.push({ name: baseOf(subset), stat: 'sum', of });
      if (this.measurement.isShareOfSum) {
        totals.push({ name: lowestOf(subset), stat: 'min', of }, { name: highestOf(subset), stat: 'max', of });
      }
    }
    return totals.length ? windowed(plan, namesOf(this.wholes), totals) : plan;
  }

  #percent(subset: Subset, base: Subset): Expr {
    const percent = call('*', literal(100), call('/', column(internal(subset)), column(baseOf(base))));
    if (!this.measurement.isShareOfSum) return percent;
    // A gain of 30 beside a loss of 50 is no share of −20.
    const hasLoss = call('<', column(lowestOf(base)), literal(0));
    const hasGain = call('>', column(highestOf(base)), literal(0));
    return missingUnless(call('not', allOf([hasLoss, hasGain])), percent);
  }

  /** The columns of the result, as expressions over those of the aggregate. */
  #resultColumns(): [name: string, expr: Expr][] {
    const { measurement } = this;
    const measured = (name: string) => column(internal(name));
    const shown = (subset: Subset, base: Subset) => (this.#isPercent ? this.#percent(subset, base) : measured(subset));

    const columns: [string, Expr][] = [['value', shown('value', 'value')]];
    if (measurement.context.options.errorBars) {
      columns.push(['low', call('-', measured('value'), measured('error'))]);
      columns.push(['high', call('+', measured('value'), measured('error'))]);
    }
    if (this.#subsets.includes('highlighted')) {
      columns.push(['highlighted', shown('highlighted', 'highlighted')]);
      columns.push([HIGHLIGHTED_PART, shown('highlighted', measurement.isAdditive ? 'value' : 'highlighted')]);
    }
    return columns;
  }

  /**
   * Takes a result whose empty groups have been filled in with 0, and makes a percent of no rows missing again.
   * @param within the channels of the wholes
   */
  withoutEmptyPercents(filled: Plan, within: readonly string[]): Plan {
    const separate = this.#separateBases();
    let plan = filled;
    for (const subset of this.#subsets) {
      const whole = internal(`${subset} whole`);
      if (separate) {
        const on = separate.by.map(({ channel, name }): KeyPair => [channel, name]);
        plan = lookUpIn(plan, separate.plan, on, [[baseOf(subset), whole]]);
      } else {
        plan = windowed(plan, within, [{ name: whole, stat: 'sum', of: subset }]);
      }
      const hasRows = allOf([isPresent(whole), call('!=', column(whole), literal(0))]);
      plan = derive(plan, subset, missingUnless(hasRows, column(subset)));
    }
    return plan;
  }
}
