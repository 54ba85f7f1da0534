import type { Formats } from '../i18n/format.ts';
import { text } from '../i18n/text.ts';
import type { Field, Frame } from '../plan/frame.ts';
import { profileOf } from '../plan/profile.ts';
import { MONTH, stepsAround } from '../table/calendar.ts';
import { DAY, fromWallTime, toWallTime } from '../table/time.ts';
import { Bins, MAX_BINS } from './binning.ts';

export const PERIODS = ['hour', 'day', 'week', 'month', 'quarter', 'year'] as const;
export type Period = (typeof PERIODS)[number];

const LENGTHS: Record<Period, number> = {
  hour: DAY / 24,
  day: DAY,
  week: 7 * DAY,
  month: MONTH,
  quarter: 3 * MONTH,
  year: 12 * MONTH,
};

/** Calendar periods over the whole unfiltered column. Without `given`, the shortest of which there are not too many. */
export function periodBins(
  frame: Frame,
  field: Field,
  given: Period | undefined,
  formats: Formats,
): { bins: Bins; label(start: number): string } {
  const { extent = { min: 0, max: 0 } } = profileOf(frame.lookUp, field.unfiltered, field);
  const zone = field.type === 'datetime' ? frame.zone : 'UTC';
  const [min, max] = [extent.min, extent.max].map((time) => toWallTime(time, zone));
  const usable = PERIODS.filter((each) => each !== 'hour' || field.type === 'datetime');
  const period = given ?? usable.find((each) => each !== 'quarter' && (max - min) / LENGTHS[each] <= 100) ?? 'year';
  if (!usable.includes(period)) {
    throw new Error(`${field.variable} holds dates, which have no hours. Use period="day".`);
  }
  if ((max - min) / LENGTHS[period] > MAX_BINS) {
    throw new Error(`${field.variable} spans more than 2,000 ${period}s. Use a longer period.`);
  }
  const walls = stepsAround(min, max, LENGTHS[period]);
  const label = (start: number) => {
    const wall = toWallTime(start, zone);
    if (period === 'quarter') {
      return text('quarterOf', {
        quarter: new Date(wall).getUTCMonth() / 3 + 1,
        year: new Date(wall).getUTCFullYear(),
      });
    }
    if (period === 'month' || period === 'year') {
      return formats.wall(wall, { year: 'numeric', ...(period === 'month' && { month: 'short' }) });
    }
    return period === 'week'
      ? text('weekOf', { day: formats.time(wall, 'date') })
      : period === 'day'
        ? formats.time(wall, 'date')
        : formats.time(start, 'datetime');
  };
  return {
    bins: new Bins(
      field,
      [...new Set(walls.map((wall) => fromWallTime(wall, zone)))],
      field.type === 'date',
      formats,
      true,
    ),
    label,
  };
}
