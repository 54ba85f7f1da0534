import { text } from '../i18n/text.ts';
import type { Field } from '../plan/frame.ts';
import type { Plan } from '../plan/plan.ts';
import type { Row, Value } from '../table/types.ts';
import { toCell } from '../table/values.ts';
import type { Grouping } from './grouping.ts';
import { Measurement, type StatisticContext } from './measurement.ts';
import type { ScaleAxis, Tip } from './model.ts';
import { numberFormatter, statisticAxis } from './statistic-format.ts';
import { GroupedStatistic, HIGHLIGHTED_PART, PERCENT_BASE, PERCENT_COUNT } from './statistic-plan.ts';
import { withoutWeightNoise } from '../i18n/rounding.ts';

/** What stands for a missing value. */
export const NO_VALUE = '–';

/** From here on, the decimals of a weighted count or of a sum say nothing about a percent. */
const MIN_WHOLE_BASE = 1000;

const ERROR_BAR_TITLES = { sd: 'errorSd', se: 'errorSe', ci: 'errorCi' } as const;

/** The value that a view shows for each group: how to plan it, and how to write it. */
export class Statistic extends Measurement {
  readonly title: string;
  /** The ways in which the chart has grouped it. A battery has one for each question, and other charts have one. */
  readonly planned: GroupedStatistic[] = [];
  /** Whether the chart draws its values as the parts of a whole. */
  isStacked = false;
  readonly #formatNumber: (value: number) => string;

  /** @param of the column to summarise, if that is not the one of the channel `of` */
  constructor(context: StatisticContext, of?: Field) {
    super(context, of);
    const customTitle = this.responses && context.options.responsesLabel;
    this.title = customTitle ?? this.#defaultTitle();
    this.#formatNumber = numberFormatter(this);
  }

  /** Names the statistic, and what it is of: "Sum of age", "Percent (Health: Good, Fair)". */
  #defaultTitle(): string {
    const { stat, of, weight, responses, context } = this;
    const name = stat === 'count' && weight ? text('weightedCount') : text(stat, { of: of?.title ?? '' });
    if (of && responses) {
      const labels = context.formats.shortList(responses.map((value) => context.formats.value(value, of)));
      return `${name} (${of.title}: ${labels})`;
    }
    return of && this.isShareOfSum ? `${name} (${text('sum', { of: of.title })})` : name;
  }

  /** Says that the values are drawn as the parts of a whole. Throws unless they can be. */
  requireAdditive(): this {
    this.isStacked = true;
    if (this.isAdditive) return this;
    const cause = this.responses ? 'responses' : `stat="${this.stat}"`;
    throw new Error(
      `The parts of a ${this.context.options.type} chart add up, and those of ${cause} do not. Use count, percent or sum.`,
    );
  }

  /**
   * Plans one row for each group. `GroupedStatistic.plan` lists its columns.
   * @param within the channels within which percents add up to 100
   */
  plan(groupings: readonly Grouping[], within: readonly string[]): Plan {
    const grouped = new GroupedStatistic(this, groupings, within);
    if (this.isStacked) this.#checkSameBase(grouped);
    this.planned.push(grouped);
    return grouped.plan();
  }

  /** 80% of one arm and 90% of another do not make 170% of anything. */
  #checkSameBase({ parts }: GroupedStatistic): void {
    const splitsN = this.population && !this.isShareOfSum && parts.find(({ field }) => this.per?.owns(field));
    if (!splitsN) return;
    throw new Error(
      `Each ${splitsN.field.variable} has its own N, so these percents do not add up. Use type="bar", or stat="count".`,
    );
  }

  /** The columns of a result that only the drawing needs, apart from `HIGHLIGHTED_PART`. */
  get drawingColumns(): string[] {
    return this.stat === 'percent' ? [PERCENT_COUNT, PERCENT_BASE] : [];
  }

  /** The columns of a result that are 0 for a group with no rows. */
  get zeroColumns(): string[] {
    return this.isAdditive || this.startsAtZero ? ['value', 'highlighted', HIGHLIGHTED_PART, PERCENT_COUNT] : [];
  }

  /** After empty groups have been filled in with 0, makes a percent of no rows missing again. */
  withoutEmptyPercents(filled: Plan, within: readonly string[]): Plan {
    const isFilled = this.stat === 'percent' && this.zeroColumns.length > 0;
    return isFilled ? this.planned[0].withoutEmptyPercents(filled, within) : filled;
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

  /** What a percent is made of: "2 of 6". */
  formatFraction(count: number, base: number): string {
    const { formats } = this.context;
    const write = (value: number) =>
      formats.number(Math.abs(value) >= MIN_WHOLE_BASE ? Math.round(value) : withoutWeightNoise(value));
    return text('partOfBase', { part: write(count), base: write(base) });
  }

  /** The lines of a tooltip for a row of the result. */
  tip(row: Row, title = this.title): Tip {
    const { tooltipPrefix = '', tooltipSuffix = '', errorBars } = this.context.options;
    const write = (value: Value) =>
      value === null ? NO_VALUE : tooltipPrefix + this.formatValue(value) + tooltipSuffix;
    const tip: [string, string][] = [[title, write(row.value)]];
    if (row.value !== null && row[PERCENT_BASE] != null) {
      tip.push([text('base'), this.formatFraction(row[PERCENT_COUNT] as number, row[PERCENT_BASE] as number)]);
    }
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
