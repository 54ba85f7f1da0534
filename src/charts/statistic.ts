import { allOf, among, call, column, literal, type Expr } from '../expr/expr.ts';
import { text } from '../i18n/text.ts';
import { aggregate, derive, INTERNAL_PREFIX, select, windowed } from '../plan/build.ts';
import type { Field } from '../plan/frame.ts';
import type { Measure, Plan, Rename } from '../plan/plan.ts';
import { VIEW_STATISTICS, type Stat } from '../plan/statistics.ts';
import { isTemporal, type ColumnType, type Row, type Value } from '../table/types.ts';
import { toCell, toValue } from '../table/values.ts';
import { parseList } from '../util/attributes.ts';
import { oneOf } from '../util/suggest.ts';
import { fieldOf, type ChartContext } from './context.ts';
import type { ScaleAxis, Tip } from './model.ts';
import type { ChartOptions } from './options.ts';
import { numberFormatter, statisticAxis } from './statistic-format.ts';

/**
 * The column of a result that holds the highlighted value as it is drawn. It differs from `highlighted` only for
 * percents: that is a percent of the highlighted rows, and this is a percent of all rows, and so a part of `value`.
 */
export const HIGHLIGHTED_PART = `${INTERNAL_PREFIX}part`;

/** What stands for a missing value. */
export const NO_VALUE = '–';

/** Something to group by: a category, the bins of a histogram, or the steps of a timeline. */
export interface Grouping {
  /** The column that the groups are made from. */
  field: Field;
  /** Adds the column of groups to some rows, and leaves out the rows that are in no group. */
  prepare(rows: Plan): Plan;
  /** The name of that column. */
  name: string;
  /** The name that it gets in the result. */
  channel: string;
}

type StatisticContext = Pick<ChartContext, 'frame' | 'options' | 'formats'>;

/** The statistics that are 0 for no rows, and for which some of the rows give a part of the value of all. */
const TOTALS: Stat[] = ['count', 'sum', 'distinct'];
/** The statistics that only count, and so suit a column of any type. */
const COUNTS: Stat[] = ['count', 'percent', 'distinct'];
/** The statistics that are a date when they are of dates. */
const LOCATIONS: Stat[] = ['mean', 'median', 'min', 'max'];

const ERROR_BAR_TITLES = { sd: 'errorSd', se: 'errorSe', ci: 'errorCi' } as const;

const internal = (name: string) => INTERNAL_PREFIX + name;
/** The column that holds what a percent is a percent of. */
const denominator = (name: string) => internal(`${name} of`);

export function prepareAll(rows: Plan, groupings: readonly Grouping[]): Plan {
  let plan = rows;
  for (const grouping of groupings) plan = grouping.prepare(plan);
  return plan;
}

export function weightOf({ frame }: Pick<ChartContext, 'frame'>): Field | undefined {
  const weight = fieldOf(frame, 'weight');
  if (weight && weight.type !== 'number') {
    throw new Error(`weight needs numbers, and ${weight.variable} holds ${weight.type}.`);
  }
  return weight;
}

function defaultStat(of: Field | undefined, hasResponses: boolean): Stat {
  if (hasResponses) return 'percent';
  return of?.type === 'number' ? 'sum' : 'count';
}

/** Throws unless the statistic, its column and the other options go together. */
function checkStat(stat: Stat, of: Field | undefined, hasResponses: boolean, { errorBars }: ChartOptions): void {
  const countsRows = stat === 'count' || stat === 'percent';
  if (!of && (hasResponses || !countsRows)) {
    throw new Error(`${hasResponses ? 'responses' : `stat="${stat}"`} needs of: the name of a column.`);
  }

  const isOfDates = !!of && isTemporal(of.type);
  const isUnsuitable = of?.type === 'text' || (isOfDates && !LOCATIONS.includes(stat));
  if (of && isUnsuitable && !COUNTS.includes(stat)) {
    throw new Error(`stat="${stat}" needs numbers, and ${of.variable} holds ${of.type}. Try stat="distinct".`);
  }
  if (hasResponses && !countsRows) throw new Error('responses goes with stat="percent" or stat="count".');

  if (errorBars) {
    oneOf('error-bars', errorBars, ['sd', 'se', 'ci']);
    if (stat !== 'mean' || isOfDates) throw new Error('error-bars goes with stat="mean" of a number.');
  }
}

/**
 * The value that a view shows for each group, from its `stat`, `of`, `weight` and `responses`: how to plan it, and how
 * to write it. docs/statistics.md defines each statistic.
 */
export class Statistic {
  readonly stat: Stat;
  readonly of?: Field;
  readonly weight?: Field;
  readonly title: string;
  /** The type of its values. */
  readonly type: ColumnType;
  /** With `responses`: the condition that a row has one of them. */
  readonly #isResponse?: Expr;
  readonly #formatNumber: (value: number) => string;

  /** @param of the column to summarise, if that is not the one of the channel `of` */
  constructor(
    readonly context: StatisticContext,
    of: Field | undefined = fieldOf(context.frame, 'of'),
  ) {
    const { options, formats } = context;
    const responses = parseList(options.responses, 'responses');
    this.stat = oneOf('stat', options.stat ?? defaultStat(of, !!responses), VIEW_STATISTICS);
    this.of = of;
    this.weight = weightOf(context);
    checkStat(this.stat, of, !!responses, options);

    this.type = of && isTemporal(of.type) && LOCATIONS.includes(this.stat) ? of.type : 'number';
    this.title = this.#defaultTitle();
    if (responses && of) {
      const values = responses.map((value) => toValue(toCell(value, of.type, 'responses'), of.type));
      this.#isResponse = among(column(of.name), values);
      this.title = options.responsesLabel ?? formats.shortList(values.map((value) => formats.value(value, of)));
    }
    this.#formatNumber = numberFormatter(this);
  }

  #defaultTitle(): string {
    const { stat, weight, context } = this;
    const columnTitle = this.of?.title ?? '';
    if (stat === 'count' && weight) return text('weightedCount');
    // A sum that nobody asked for is usually of data that is aggregated already.
    if (stat === 'sum' && !context.options.stat) return columnTitle;
    return text(stat, { of: columnTitle });
  }

  /** Whether the value of some rows is a part of the value of all, so that values can be stacked. */
  get isAdditive(): boolean {
    return TOTALS.includes(this.stat) || (this.stat === 'percent' && !this.#isResponse);
  }

  /** Whether a group with no rows has the value 0. */
  get startsAtZero(): boolean {
    return TOTALS.includes(this.stat);
  }

  /** Throws unless values can be stacked. */
  requireAdditive(): this {
    if (this.isAdditive) return this;
    const cause = this.#isResponse ? 'responses' : `stat="${this.stat}"`;
    throw new Error(
      `The parts of a ${this.context.options.type} chart add up, and those of ${cause} do not. Use count, percent or sum.`,
    );
  }

  /**
   * The measure for an engine. For a percent, it is the count or the sum that is divided later.
   * @param only restricts it to some rows
   * @param allResponses counts every response, and not only those of the option `responses`
   */
  measure(name: string, only?: Expr, allResponses = false): Measure {
    const { stat, of, weight } = this;
    const percentBase = of?.type === 'number' && !this.#isResponse ? 'sum' : 'count';
    const measure: Measure = {
      name,
      stat: stat === 'percent' ? percentBase : stat,
      of: of?.name,
      weight: weight?.name,
    };
    const conditions = [only, allResponses ? undefined : this.#isResponse].filter((each) => each !== undefined);
    return conditions.length ? { ...measure, only: allOf(conditions) } : measure;
  }

  /**
   * Plans one row for each group, with its channels and `value`. Error bars add `low` and `high`. A highlight adds
   * `highlighted` and `HIGHLIGHTED_PART`.
   * @param within the channels within which percents add up to 100
   */
  plan(groupings: readonly Grouping[], within: readonly string[]): Plan {
    const rows = prepareAll(this.context.frame.rows, groupings);
    let plan = this.#aggregate(rows, groupings, within);
    const columns = groupings.map(({ name, channel }): Rename => [name, channel]);
    // A grouping column can be called `value` too, so the public names are given only in the last step.
    for (const [name, expr] of this.#resultColumns()) {
      plan = derive(plan, internal(`final ${name}`), expr);
      columns.push([internal(`final ${name}`), name]);
    }
    return select(plan, columns);
  }

  /** Measures all rows as `value` and the highlighted ones as `highlighted`. For a percent, each has a denominator. */
  #aggregate(rows: Plan, groupings: readonly Grouping[], within: readonly string[]): Plan {
    const { frame, options } = this.context;
    const isPercent = this.stat === 'percent';
    const subsets: { name: string; only?: Expr }[] = [{ name: 'value' }];
    if (frame.highlight !== undefined) subsets.push({ name: 'highlighted', only: column(frame.highlight) });

    const measures: Measure[] = [];
    for (const { name, only } of subsets) {
      measures.push(this.measure(internal(name), only));
      // A percent of some responses is a percent of all responses in the same group.
      if (isPercent && this.#isResponse) measures.push(this.measure(denominator(name), only, true));
    }
    if (options.errorBars) measures.push({ ...this.measure(internal('error')), stat: options.errorBars });
    const plan = aggregate(rows, [...new Set(groupings.map(({ name }) => name))], measures);
    if (!isPercent || this.#isResponse) return plan;

    // Any other percent is a percent of the total of several groups.
    const partition = groupings.filter(({ channel }) => within.includes(channel)).map(({ name }) => name);
    const totals = subsets.map(({ name }): Measure => ({ name: denominator(name), stat: 'sum', of: internal(name) }));
    return windowed(plan, partition, totals);
  }

  /** The columns of the result, as expressions over those of `#aggregate`. */
  #resultColumns(): [name: string, expr: Expr][] {
    const { frame, options } = this.context;
    const measured = (name: string) => column(internal(name));
    const shown = (name: string, percentOf: string) =>
      this.stat === 'percent'
        ? call('*', literal(100), call('/', measured(name), column(denominator(percentOf))))
        : measured(name);

    const columns: [string, Expr][] = [['value', shown('value', 'value')]];
    if (options.errorBars) {
      columns.push(['low', call('-', measured('value'), measured('error'))]);
      columns.push(['high', call('+', measured('value'), measured('error'))]);
    }
    if (frame.highlight !== undefined) {
      columns.push(['highlighted', shown('highlighted', 'highlighted')]);
      columns.push([HIGHLIGHTED_PART, shown('highlighted', this.isAdditive ? 'value' : 'highlighted')]);
    }
    return columns;
  }

  /** The columns of a result that are 0 for a group with no rows. */
  get zeroColumns(): string[] {
    return this.isAdditive ? ['value', 'highlighted', HIGHLIGHTED_PART] : [];
  }

  /** After empty groups have been filled in with 0, makes a percent of no rows missing again. */
  withoutEmptyPercents(filled: Plan, within: readonly string[]): Plan {
    if (this.stat !== 'percent' || !this.isAdditive) return filled;
    const total = internal('whole');
    let plan = filled;
    for (const name of this.context.frame.highlight ? ['value', 'highlighted'] : ['value']) {
      plan = windowed(plan, within, [{ name: total, stat: 'sum', of: name }]);
      // The total divided by itself is 1, or missing if the total is 0.
      plan = derive(plan, name, call('*', column(name), call('/', column(total), column(total))));
    }
    return plan;
  }

  /** Where a value lies on its axis. */
  position(value: Value | undefined): number | null {
    return value == null ? null : (toCell(value, this.type) as number);
  }

  formatValue(value: Value): string {
    if (value === null) return NO_VALUE;
    if (typeof value === 'number') return this.#formatNumber(value);
    return this.context.formats.value(value, { type: this.type });
  }

  /** The lines of a tooltip for a row of the result. */
  tip(row: Row, title = this.title): Tip {
    const { tooltipPrefix = '', tooltipSuffix = '', errorBars } = this.context.options;
    const write = (value: Value) =>
      value === null ? NO_VALUE : tooltipPrefix + this.formatValue(value) + tooltipSuffix;
    const tip: [string, string][] = [[title, write(row.value)]];
    if (errorBars && row.low != null) {
      tip.push([text(ERROR_BAR_TITLES[errorBars]), text('span', { min: write(row.low), max: write(row.high) })]);
    }
    if (HIGHLIGHTED_PART in row) tip.push([text('highlighted'), write(row[HIGHLIGHTED_PART])]);
    return tip;
  }

  /** An axis that spans the finite ones of some positions, and 0 too if `fromZero`. */
  axis(positions: readonly (number | null | undefined)[], title: string, fromZero = true): ScaleAxis {
    return statisticAxis(this, positions, title, fromZero);
  }
}
