import { allOf, among, call, column, literal, type Expr } from '../expr/expr.ts';
import { text } from '../i18n/text.ts';
import { aggregate, derive, INTERNAL_PREFIX, select, windowed } from '../plan/build.ts';
import type { Field } from '../plan/frame.ts';
import type { Measure, Plan, Rename } from '../plan/plan.ts';
import { profileOf } from '../plan/profile.ts';
import { VIEW_STATISTICS, type Stat } from '../plan/statistics.ts';
import { isTemporal, type ColumnType, type Row, type Value } from '../table/types.ts';
import { toCell, toValue } from '../table/values.ts';
import { parseList } from '../util/attributes.ts';
import { oneOf } from '../util/suggest.ts';
import { fieldOf, type ChartContext } from './chart-type.ts';
import type { ScaleAxis, Tip } from './model.ts';

/** In a result: the highlighted figure as it is drawn. For a percent that is a part of `value`, unlike `highlighted`. */
export const PART = `${INTERNAL_PREFIX}part`;

/** A column to group by, and what the result calls it. */
export type Grouping = { name: string; channel: string };

const own = (name: string) => INTERNAL_PREFIX + name;

export function weightOf({ frame }: Pick<ChartContext, 'frame'>): Field | undefined {
  const weight = fieldOf(frame, 'weight');
  if (weight && weight.type !== 'number') {
    throw new Error(`weight needs numbers, and ${weight.variable} holds ${weight.type}.`);
  }
  return weight;
}

/** The figure that a view shows for each group: how it is planned, and how it is written. */
export class Statistic {
  readonly stat: Stat;
  readonly of?: Field;
  readonly weight?: Field;
  readonly title: string;
  /** The type of its figures. */
  readonly type: ColumnType;
  readonly #responses?: Expr;
  readonly #write: (x: number) => string;

  /** @param of the column that it is of, where that is not the channel `of` */
  constructor(
    readonly context: Pick<ChartContext, 'frame' | 'options' | 'formats'>,
    of: Field | undefined = fieldOf(context.frame, 'of'),
  ) {
    const { options, formats } = context;
    const responses = parseList(options.responses, 'responses');
    const stat = oneOf(
      'stat',
      options.stat ?? (responses ? 'percent' : of?.type === 'number' ? 'sum' : 'count'),
      VIEW_STATISTICS,
    );
    [this.stat, this.of, this.weight] = [stat, of, weightOf(context)];
    if (!of && (responses || (stat !== 'count' && stat !== 'percent'))) {
      throw new Error(`${responses ? 'responses' : `stat="${stat}"`} needs of: the name of a column.`);
    }
    if (
      of &&
      !['count', 'percent', 'distinct'].includes(stat) &&
      (of.type === 'text' || (isTemporal(of.type) && (stat === 'sum' || stat === 'sd')))
    ) {
      throw new Error(`stat="${stat}" needs numbers, and ${of.variable} holds ${of.type}. Try stat="distinct".`);
    }
    if (responses && stat !== 'count' && stat !== 'percent') {
      throw new Error('responses goes with stat="percent" or stat="count".');
    }
    if (
      options.errorBars &&
      oneOf('error-bars', options.errorBars, ['sd', 'se', 'ci']) &&
      (stat !== 'mean' || isTemporal(of?.type ?? 'number'))
    ) {
      throw new Error('error-bars goes with stat="mean" of a number.');
    }
    this.type = of && isTemporal(of.type) && ['mean', 'median', 'min', 'max'].includes(stat) ? of.type : 'number';
    this.title =
      stat === 'count' && this.weight
        ? text('weightedCount')
        : stat === 'sum' && !options.stat
          ? (of?.title ?? '')
          : text(stat, { of: of?.title ?? '' });
    if (responses && of) {
      const values = responses.map((value) => toValue(toCell(value, of.type, 'responses'), of.type));
      this.#responses = among(column(of.name), values);
      this.title = options.responsesLabel ?? formats.some(values.map((value) => formats.value(value, of)));
    }
    const specified = options.format ? formats.specified(options.format) : undefined;
    if (specified) {
      this.#write =
        stat !== 'percent'
          ? specified
          : /[%p]$/.test(options.format ?? '')
            ? (x) => specified(x / 100)
            : (x) => `${specified(x)}%`;
    } else this.#write = stat === 'percent' ? (x) => formats.percent(x) : (x) => formats.number(x);
  }

  /** Whether the figure of some rows is a part of the figure of all. */
  get hasParts(): boolean {
    return ['count', 'sum', 'distinct'].includes(this.stat) || (this.stat === 'percent' && !this.#responses);
  }

  /** Whether a group with no rows has the figure 0. */
  get startsAtZero(): boolean {
    return ['count', 'sum', 'distinct'].includes(this.stat);
  }

  /** Throws unless figures can be stacked into a whole. */
  mustAddUp(): this {
    if (this.hasParts) return this;
    throw new Error(
      `The parts of a ${this.context.options.type} chart add up, and those of ${this.#responses ? 'responses' : `stat="${this.stat}"`} do not. Use count, percent or sum.`,
    );
  }

  measure(name: string, only?: Expr, allResponses = false): Measure {
    const { stat, of, weight } = this;
    const conditions = [only, allResponses ? undefined : this.#responses].filter((each) => each !== undefined);
    const base = stat !== 'percent' ? stat : of?.type === 'number' && !this.#responses ? 'sum' : 'count';
    return {
      name,
      stat: base,
      of: of?.name,
      weight: weight?.name,
      ...(conditions.length > 0 && { only: allOf(conditions) }),
    };
  }

  /**
   * One row for each group: its channels, `value`, and as they apply `low`, `high`, `highlighted` and `PART`.
   * @param within the channels within which percents add up to 100
   */
  plan(rows: Plan, groupings: readonly Grouping[], within: readonly string[]): Plan {
    const { frame, options } = this.context;
    const highlight = frame.highlight === undefined ? undefined : column(frame.highlight);
    const sides = highlight ? ([['value'], ['highlighted', highlight]] as const) : ([['value']] as const);
    const isPercent = this.stat === 'percent';
    const measures = sides.flatMap(([name, only]) => [
      this.measure(own(name), only),
      ...(isPercent && this.#responses ? [this.measure(own(`${name} of`), only, true)] : []),
    ]);
    if (options.errorBars) measures.push({ ...this.measure(own('error')), stat: options.errorBars });
    let plan = aggregate(rows, [...new Set(groupings.map(({ name }) => name))], measures);
    const columns: Rename[] = groupings.map(({ name, channel }) => [name, channel]);
    const add = (name: string, expr: Expr) => {
      plan = derive(plan, own(`final ${name}`), expr);
      columns.push([own(`final ${name}`), name]);
    };
    const figure = (name: string) => column(own(name));
    const share = (part: string, whole: string) =>
      call('*', literal(100), call('/', figure(part), figure(`${whole} of`)));
    if (isPercent && !this.#responses) {
      const by = groupings.filter(({ channel }) => within.includes(channel)).map(({ name }) => name);
      plan = windowed(
        plan,
        by,
        sides.map(([name]) => ({ name: own(`${name} of`), stat: 'sum', of: own(name) })),
      );
    }
    add('value', isPercent ? share('value', 'value') : figure('value'));
    if (options.errorBars) {
      for (const [name, sign] of [
        ['low', '-'],
        ['high', '+'],
      ]) {
        add(name, call(sign, figure('value'), figure('error')));
      }
    }
    if (highlight) {
      add('highlighted', isPercent ? share('highlighted', 'highlighted') : figure('highlighted'));
      add(PART, isPercent ? share('highlighted', this.hasParts ? 'value' : 'highlighted') : figure('highlighted'));
    }
    return select(plan, columns);
  }

  /** After gaps were filled with 0: a percent of nothing is missing again. */
  withoutEmptyShares(filled: Plan, within: readonly string[]): Plan {
    if (this.stat !== 'percent' || !this.hasParts) return filled;
    const whole = column(own('whole'));
    return ['value', ...(this.context.frame.highlight ? ['highlighted'] : [])].reduce(
      (plan, of) =>
        derive(
          windowed(plan, within, [{ name: own('whole'), stat: 'sum', of }]),
          of,
          call('*', column(of), call('/', whole, whole)),
        ),
      filled,
    );
  }

  /** Where a figure lies on its axis. */
  position(value: Value | undefined): number | null {
    return value == null ? null : (toCell(value, this.type) as number);
  }

  write(value: Value): string {
    if (value === null) return '–';
    return typeof value === 'number' ? this.#write(value) : this.context.formats.value(value, { type: this.type });
  }

  /** The lines of a tooltip for a row of the result. */
  tip(row: Row, title = this.title): Tip {
    const { tooltipPrefix = '', tooltipSuffix = '', errorBars } = this.context.options;
    const write = (value: Value) => (value === null ? '–' : tooltipPrefix + this.write(value) + tooltipSuffix);
    const tip: [string, string][] = [[title, write(row.value)]];
    if (errorBars && row.low != null) {
      tip.push([
        text(({ sd: 'errorSd', se: 'errorSe', ci: 'errorCi' } as const)[errorBars]),
        text('span', { min: write(row.low), max: write(row.high) }),
      ]);
    }
    if (PART in row) tip.push([text('highlighted'), write(row[PART])]);
    return tip;
  }

  /** An axis that holds some positions, and 0 too where `fromZero`. */
  axis(positions: readonly (number | null | undefined)[], title: string | undefined, fromZero = true): ScaleAxis {
    const { formats, options } = this.context;
    const finite = positions.filter((position): position is number => Number.isFinite(position));
    const axis = scaleAxis(
      formats,
      this.type,
      title ?? this.title,
      fromZero && this.type === 'number' ? [0, ...finite] : finite,
    );
    if (this.type !== 'number') return axis;
    const whole = (this.stat === 'count' && !this.weight) || this.stat === 'distinct';
    if (this.stat === 'percent') return { ...axis, tick: (x) => formats.percent(x, 3) };
    return {
      ...axis,
      whole,
      ...(options.format &&
        /[%p]$|\p{Sc}/u.test(options.format) && {
          tick: formats.specified(options.format.replace(/,?(\.\d+)?~?[fd]/, '~s').replace(/(\.\d+)?%/, '~%')),
        }),
    };
  }
}

/** An axis around some positions. */
export function scaleAxis(
  formats: ChartContext['formats'],
  type: ColumnType,
  title: string,
  positions: readonly number[],
): ScaleAxis {
  let [min, max] = positions.length
    ? [positions.reduce((a, b) => Math.min(a, b)), positions.reduce((a, b) => Math.max(a, b))]
    : [0, 1];
  if (min === max) {
    const room = isTemporal(type) ? 86_400_000 : Math.abs(min) / 10 || 1;
    [min, max] = [min === 0 ? 0 : min - room, max + room];
  }
  if (isTemporal(type)) {
    return {
      kind: 'time',
      title,
      domain: [min, max],
      whole: type === 'date',
      zone: type === 'date' ? 'UTC' : formats.zone,
      tick: (wall, first) => formats.timeTick(wall, first),
    };
  }
  return { kind: 'linear', title, domain: [min, max], nice: true, tick: (x) => formats.tick(x, Math.max(-min, max)) };
}

/** The least and the greatest value of a column before any filter, or nothing if it has no finite value. */
export function unfilteredExtent({ frame }: ChartContext, field: Field): number[] {
  const { extent } = profileOf(frame.lookUp, field.unfiltered, field);
  return extent ? [extent.min, extent.max] : [];
}

/** An axis around a whole column, with a little room so that no point sits on the frame. */
export function paddedAxis(context: ChartContext, field: Field, title: string): ScaleAxis {
  const axis = scaleAxis(context.formats, field.type, title, unfilteredExtent(context, field));
  const [min, max] = axis.domain;
  return { ...axis, nice: false, domain: [min - (max - min) * 0.03, max + (max - min) * 0.03] };
}
