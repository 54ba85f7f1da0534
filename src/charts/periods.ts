// Cuts a column of dates or times into calendar periods.
import type { Formats } from '../i18n/format.ts';
import { text } from '../i18n/text.ts';
import type { Field } from '../plan/frame.ts';
import { profileColumn } from '../plan/profile.ts';
import { MONTH, zonedStepBoundaries } from '../table/calendar.ts';
import { DAY, toWallTime } from '../table/time.ts';
import { memoize } from '../util/memoize.ts';
import { oneOf } from '../util/suggest.ts';
import { scaleAxis } from './axes.ts';
import { axisField } from './axis-rows.ts';
import { Bins, MAX_BINS, withOffset } from './binning.ts';
import type { ChartContext } from './context.ts';
import type { ScaleAxis } from './model.ts';

const PERIODS = ['hour', 'day', 'week', 'month', 'quarter', 'year'] as const;
type Period = (typeof PERIODS)[number];

/** In milliseconds. */
const LENGTHS: Record<Period, number> = {
  hour: DAY / 24,
  day: DAY,
  week: 7 * DAY,
  month: MONTH,
  quarter: 3 * MONTH,
  year: 12 * MONTH,
};

const MAX_AUTOMATIC_PERIODS = 100;
const MAX_KEPT_CALENDARS = 50;

const TITLE_KEYS = {
  hour: 'byHour',
  day: 'byDay',
  week: 'byWeek',
  month: 'byMonth',
  quarter: 'byQuarter',
  year: 'byYear',
} as const;

export interface Periods {
  /** Says how long they are: "Order date by week". */
  title: string;
  /** An axis of time that spans them. */
  axis(): ScaleAxis;
  bins: Bins;
  /** The name of the period that starts at a time. */
  label(start: number): string;
  /** The end of the period that starts at a time. */
  endOf(start: number): number;
}

/** A chart is planned again on each move of a brush, with the same periods. The key is the arguments, as JSON. */
const calendarFor = memoize((key: string) => {
  const [min, max, period, zone] = JSON.parse(key) as [number, number, Period, string];
  const edges: readonly number[] = zonedStepBoundaries(min, max, LENGTHS[period], zone);
  const starts = edges.slice(0, -1);
  return {
    edges,
    ends: new Map(starts.map((start, index) => [start, edges[index + 1]])),
    middles: new Map(starts.map((start, index) => [start, (start + edges[index + 1]) / 2])),
  };
}, MAX_KEPT_CALENDARS);

/** The periods that cover the axis of a column. Their length is the card's `period`, or else one that suits the span. */
export function periodsOf(context: ChartContext, field: Field): Periods {
  const { frame, formats, options } = context;
  const requested = options.period ? oneOf('period', options.period, PERIODS) : undefined;
  const { extent = { min: 0, max: 0 } } = profileColumn(frame.lookUp, axisField(context, field).unfiltered, field);
  const zone = field.type === 'datetime' ? frame.zone : 'UTC';
  const period = choosePeriod(field, toWallTime(extent.max, zone) - toWallTime(extent.min, zone), requested);

  const { edges, ends, middles } = calendarFor(JSON.stringify([extent.min, extent.max, period, zone]));
  const title = text(TITLE_KEYS[period], { value: options.xLabel || field.title });
  const label = (start: number) => periodLabel(period, start, zone, formats);

  function axis(): ScaleAxis {
    const plain = scaleAxis(formats, field.type, options.xLabel ?? title, edges);
    // A time of day or a date marks an instant between such periods, and cannot be mistaken for the name of one.
    if (period === 'hour' || period === 'week') return plain;
    const middleOf = (start: number) => middles.get(start);
    return { ...plain, periods: { length: LENGTHS[period], middleOf, label: period === 'day' ? undefined : label } };
  }

  return {
    title,
    axis,
    bins: new Bins(field, edges, field.type === 'date', formats, true),
    label,
    endOf: (start) => ends.get(start) as number,
  };
}

/** Unless one is requested, it is the shortest of which there are not too many. Quarters must be requested. */
function choosePeriod(field: Field, duration: number, requested: Period | undefined): Period {
  const usable = PERIODS.filter((period) => period !== 'hour' || field.type === 'datetime');
  const suits = (period: Period) => period !== 'quarter' && duration / LENGTHS[period] <= MAX_AUTOMATIC_PERIODS;
  const period = requested ?? usable.find(suits) ?? 'year';
  if (!usable.includes(period)) {
    throw new Error(`${field.variable} holds dates, which have no hours. Use period="day".`);
  }
  if (duration / LENGTHS[period] > MAX_BINS) {
    throw new Error(`${field.variable} spans more than 2,000 ${period}s. Use a longer period.`);
  }
  return period;
}

function periodLabel(period: Period, start: number, zone: string, formats: Formats): string {
  const wallTime = toWallTime(start, zone);
  switch (period) {
    case 'year':
      return formats.wallTime(wallTime, { year: 'numeric' });
    case 'quarter': {
      const date = new Date(wallTime);
      return text('quarterOf', { quarter: date.getUTCMonth() / 3 + 1, year: date.getUTCFullYear() });
    }
    case 'month':
      return formats.wallTime(wallTime, { year: 'numeric', month: 'short' });
    case 'week':
      return text('weekOf', { day: formats.time(wallTime, 'date') });
    case 'day':
      return formats.time(wallTime, 'date');
    default:
      return withOffset(formats.time(start, 'datetime'), start, zone);
  }
}
