import { allOf, among, column, type Expr } from '../expr/expr.ts';
import { aggregate } from '../plan/build.ts';
import type { CountedAncestor, Field, Frame, FrameRows } from '../plan/frame.ts';
import { aggregateOnceEach } from '../plan/once-each.ts';
import type { Measure, Plan } from '../plan/plan.ts';
import { VIEW_STATISTICS, type Stat } from '../plan/statistics.ts';
import { isTemporal, type ColumnType, type Value } from '../table/types.ts';
import { toCell, toValue } from '../table/values.ts';
import { parseList } from '../util/attributes.ts';
import { oneOf, suggest } from '../util/suggest.ts';
import { fieldOf, type ChartContext } from './context.ts';
import { cutByValue } from './cuts.ts';
import type { ChartOptions } from './options.ts';

export type StatisticContext = Pick<ChartContext, 'frame' | 'options' | 'formats'>;

/** The statistics that are 0 for no rows, and for which some of the rows give a part of the value of all. */
const TOTALS: Stat[] = ['count', 'sum', 'distinct'];
/** The statistics that only count, and so suit a column of any type. */
const COUNTS: Stat[] = ['count', 'percent', 'distinct'];
/** The statistics that are a date when they are of dates. */
const LOCATIONS: Stat[] = ['mean', 'median', 'min', 'max'];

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

/** Throws unless each row of the ancestor has one weight. */
export function checkWeightIsOwned(per: CountedAncestor, weight: Field | undefined): void {
  if (!weight || per.owns(weight)) return;
  throw new Error(
    `To count rows of ${per.dataset}, weight must be a column of ${per.dataset}, and ${weight.variable} is not.`,
  );
}

/** An entry of `responses` is a value, or the label of one. */
function parseResponse(entry: Value, of: Field, context: StatisticContext): Value {
  const value = cutByValue({ ...context, colorsOf: () => ({}) }, of).parseGroup(entry);
  if (value !== undefined) return value;
  if (!of.valueLabels) return toValue(toCell(entry, of.type, 'responses'), of.type);
  const hint = suggest(String(entry), Object.values(of.valueLabels));
  throw new Error(`responses has "${entry}", which is neither a value of ${of.variable} nor the label of one. ${hint}`);
}

/**
 * What a view measures in each group, from its `stat`, `of`, `weight`, `responses` and `per`. docs/statistics.md defines
 * each statistic. `Statistic` adds how it is planned for groups, and how it is written.
 */
export class Measurement {
  readonly stat: Stat;
  readonly of?: Field;
  readonly weight?: Field;
  /** The type of its values. */
  readonly type: ColumnType;
  /** The only values of `of` that are counted. */
  readonly responses?: Value[];
  /** Whether it is a percent of a sum, and not of a count. */
  readonly isShareOfSum: boolean;
  /** The ancestor whose rows count once each. It is not set for a statistic of the child's own column. */
  readonly per?: CountedAncestor;

  /** @param of the column to summarise, if that is not the one of the channel `of` */
  constructor(
    readonly context: StatisticContext,
    of: Field | undefined = fieldOf(context.frame, 'of'),
  ) {
    const { options, frame } = context;
    const responses = parseList(options.responses, 'responses');
    this.stat = oneOf('stat', options.stat ?? defaultStat(of, !!responses), VIEW_STATISTICS);
    this.of = of;
    this.weight = weightOf(context);
    checkStat(this.stat, of, !!responses, options);
    if (options.weightType) oneOf('weight-type', options.weightType, ['frequency']);

    this.type = of && isTemporal(of.type) && LOCATIONS.includes(this.stat) ? of.type : 'number';
    this.responses = of && responses?.map((entry) => parseResponse(entry, of, context));
    this.isShareOfSum = this.stat === 'percent' && of?.type === 'number' && !responses && !(frame.per && of.isKey);

    const countsRows = this.stat === 'count' || (this.stat === 'percent' && !this.isShareOfSum);
    if (frame.per && (countsRows || (of && frame.per.owns(of)))) {
      checkWeightIsOwned(frame.per, this.weight);
      this.per = frame.per;
    }
  }

  /** The rows to aggregate. */
  get source(): FrameRows {
    const { frame } = this.context;
    return frame.per?.allRows ?? frame;
  }

  /** For a percent of an ancestor's rows, those rows. */
  get population(): Frame | undefined {
    return this.stat === 'percent' ? this.per?.population : undefined;
  }

  /** Whether the value of some rows is a part of the value of all, so that values can be stacked. */
  get isAdditive(): boolean {
    return TOTALS.includes(this.stat) || (this.stat === 'percent' && !this.responses);
  }

  /** Whether a group with no rows has the value 0. */
  get startsAtZero(): boolean {
    return TOTALS.includes(this.stat) || !!this.population;
  }

  /**
   * The measure for an engine. For a percent, it is the count or the sum that is divided later.
   * @param only restricts it to some rows
   */
  measure(name: string, only?: Expr): Measure {
    const { of, responses } = this;
    const isResponse = of && responses && among(column(of.name), responses);
    const conditions = [only, isResponse].filter((condition) => condition !== undefined);
    return this.#measure(name, of, conditions);
  }

  /** The measure that a percent is divided by. It counts every response, and the blanks of a flag too. */
  baseMeasure(name: string, only?: Expr): Measure {
    const { of, population } = this;
    const isInBase = !!of && (!population || !!this.per?.owns(of));
    return this.#measure(name, isInBase && of.blanks !== 'flag' ? of : undefined, only ? [only] : []);
  }

  #measure(name: string, of: Field | undefined, conditions: Expr[]): Measure {
    const dividedStat = this.isShareOfSum ? 'sum' : 'count';
    const stat = this.stat === 'percent' ? dividedStat : this.stat;
    const measure: Measure = { name, stat, of: of?.name, weight: this.weight?.name };
    return conditions.length ? { ...measure, only: allOf(conditions) } : measure;
  }

  /** Takes some measures of `source`, or of rows that were prepared from it. */
  aggregate(rows: Plan, by: readonly string[], measures: readonly Measure[]): Plan {
    const distinctBy = [...new Set(by)];
    return this.per
      ? aggregateOnceEach(rows, this.per.key, distinctBy, measures)
      : aggregate(rows, distinctBy, measures);
  }
}
