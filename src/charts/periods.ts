// Cuts a column of dates or times into calendar periods, for a timeline.
import type { Formats } from '../i18n/format.ts';
import { text } from '../i18n/text.ts';
import type { Field } from '../plan/frame.ts';
import { profileColumn } from '../plan/profile.ts';
import { MONTH, timeStepBoundaries } from '../table/calendar.ts';
import { DAY, fromWallTime, toWallTime } from '../table/time.ts';
import { Bins, MAX_BINS } from './binning.ts';
import type { ChartContext } from './context.ts';

export const PERIODS = ['hour', 'day', 'week', 'month', 'quarter', 'year'] as const;
export type Period = (typeof PERIODS)[number];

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

/** The periods that cover a column before any filter, and a function that names one by its start. */
export function periodBins(
  { frame, formats }: ChartContext,
  field: Field,
  requested: Period | undefined,
): { bins: Bins; label(start: number): string } {
  const { extent = { min: 0, max: 0 } } = profileColumn(frame.lookUp, field.unfiltered, field);
  const zone = field.type === 'datetime' ? frame.zone : 'UTC';
  const min = toWallTime(extent.min, zone);
  const max = toWallTime(extent.max, zone);
  const period = choosePeriod(field, max - min, requested);

  // When the clocks go forward, two wall times can be the same instant.
  const edges = new Set(timeStepBoundaries(min, max, LENGTHS[period]).map((wallTime) => fromWallTime(wallTime, zone)));
  return {
    bins: new Bins(field, [...edges], field.type === 'date', formats, true),
    label: (start) => periodLabel(period, start, zone, formats),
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
      return formats.time(start, 'datetime');
  }
}
