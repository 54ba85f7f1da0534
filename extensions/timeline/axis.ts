// The ticks of the time axis. A tick stands in the middle of its day.
import { timeTicks, type TimeInterval } from '../../components/extend.ts';
import { DAY, formatStudyDay, fromStudyDay, type Axis } from './days.ts';
import type { Span } from './spans.ts';

export interface Tick {
  position: number;
  label: string;
}

/** The pixels that a label needs, with the gap to the next one. */
const LABEL_WIDTHS = { days: 52, dates: 96 };
/** The share of a label's width that must lie between its tick and the end of the axis, or the label is cut off. */
const END_MARGIN_SHARE = 0.35;
const MIN_TICK_COUNT = 1.5;

const STUDY_DAY_STEPS = [1, 2, 7, 14, 28, 56, 100, 200, 500, 1000, 2000, 5000];
const DAY_STEPS = [1, 2, 7, 14];
const MONTH_STEPS = [1, 2, 3, 6, 12, 24, 60, 120];
const DAYS_PER_MONTH = 30.4;
const DAYS_PER_YEAR = 365;

function studyDayTicks([from, to]: Span, minStep: number): Tick[] {
  const step = STUDY_DAY_STEPS.find((days) => days >= minStep) ?? 10 ** Math.ceil(Math.log10(minStep));
  const studyDays = new Set<number>();
  for (let day = Math.floor(from / step) * step; day <= to + step; day += step) {
    // There is no day 0, so day 1 takes its tick.
    studyDays.add(day || 1);
  }
  return [...studyDays].map((day) => ({ position: fromStudyDay(day) + 0.5, label: formatStudyDay(day) }));
}

/** The shortest round interval that is at least `minStep` days long. */
function dateInterval(minStep: number): TimeInterval {
  const days = DAY_STEPS.find((count) => count >= minStep);
  if (days) return { unit: 'day', count: days };
  const months = MONTH_STEPS.find((count) => count * DAYS_PER_MONTH >= minStep);
  return { unit: 'month', count: months ?? 12 * Math.ceil(minStep / DAYS_PER_YEAR) };
}

/** A label is only as precise as the interval. */
function labelOptions({ unit, count }: TimeInterval): Intl.DateTimeFormatOptions {
  if (unit === 'day') return { year: 'numeric', month: 'short', day: 'numeric' };
  return count < 12 ? { year: 'numeric', month: 'short' } : { year: 'numeric' };
}

function dateTicks([from, to]: Span, minStep: number, locale?: string): Tick[] {
  const interval = dateInterval(minStep);
  const format = new Intl.DateTimeFormat(locale, { timeZone: 'UTC', ...labelOptions(interval) });
  // The middle of the first day can be in the span when its start is not.
  const times = timeTicks(Math.floor(from) * DAY, to * DAY, interval);
  return times.map((time) => ({ position: time / DAY + 0.5, label: format.format(time) }));
}

/** The ticks for a span on an axis that is `width` pixels wide. */
export function axisTicks(axis: Axis, span: Span, width: number, locale?: string): Tick[] {
  const [from, to] = span;
  const labelWidth = LABEL_WIDTHS[axis];
  const minStep = (to - from) / Math.max(MIN_TICK_COUNT, width / labelWidth);
  const ticks = axis === 'days' ? studyDayTicks(span, minStep) : dateTicks(span, minStep, locale);

  // The first label can overhang the column of names, so it needs less of a margin.
  const endMargin = ((to - from) * labelWidth * END_MARGIN_SHARE) / width;
  const startMargin = endMargin / 4;
  return ticks.filter(({ position }) => position >= from + startMargin && position <= to - endMargin);
}
