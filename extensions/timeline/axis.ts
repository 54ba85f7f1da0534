import { timeTicks, type TimeInterval } from '../../components/extend.ts';
import { DAY, daysOf, isKnown, type Event, type Subject } from './events.ts';

export type Axis = 'days' | 'dates';
export type Span = readonly [from: number, to: number];

/** Where an event lies on an axis, a day being one wide. An open end is infinite. Some events have no place. */
export function spanOf({ start, end }: Pick<Event, 'start' | 'end'>, axis: Axis): Span | undefined {
  const from = start[axis];
  const to = (end ?? start)[axis];
  // An end that is known, but not on this axis, is no open end.
  if ((from === null && (isKnown(start) || to === null)) || (to === null && end && isKnown(end))) return undefined;
  return from !== null && to !== null
    ? [Math.min(from, to), Math.max(from, to) + 1]
    : [from ?? -Infinity, (to ?? Infinity) + 1];
}

function around(spans: (Span | undefined)[]): Span | undefined {
  let low = Infinity;
  let high = -Infinity;
  for (const span of spans) {
    for (const end of span ?? []) if (Number.isFinite(end)) [low, high] = [Math.min(low, end), Math.max(high, end)];
  }
  return low <= high ? [low, high] : undefined;
}

/** The span of everything, and the one to start with. That leaves out a far past, such as a history of decades. */
export function spansOf(subjects: Subject[], axis: Axis): { whole: Span; usual: Span } {
  const treated = around(subjects.map((subject) => (subject.start.dates === null ? undefined : spanOf(subject, axis))));
  const [low, high] = around([
    treated,
    around(subjects.flatMap(({ events }) => events.map((event) => spanOf(event, axis)))),
  ]) ?? [0, 1];
  const reach = treated && Math.max(high, treated[1]) - treated[0];
  const padded = (from: number, pad = Math.max(2, (high - from) * 0.03)): Span => [from - pad, high + pad];
  return {
    whole: padded(low),
    usual: padded(treated && reach && reach > 1 && treated[0] - low > reach ? treated[0] - reach * 0.15 : low),
  };
}

/** A span moved and shrunk to lie within another, and at least three days long. */
export function within([from, to]: Span, [low, high]: Span): Span {
  const length = Math.min(high - low, Math.max(3, to - from));
  const start = Math.min(high - length, Math.max(low, (from + to - length) / 2));
  return [start, start + length];
}

export interface Tick {
  at: number;
  label: string;
}

function dayTicks([from, to]: Span, count: number): Tick[] {
  const least = (to - from) / count;
  const step =
    [1, 2, 7, 14, 28, 56, 100, 200, 500, 1000, 2000, 5000].find((each) => each >= least) ??
    10 ** Math.ceil(Math.log10(least));
  const days = new Set<number>();
  for (let day = Math.floor(from / step) * step; day <= to + step; day += step) days.add(day || 1);
  return [...days].map((day) => ({ at: daysOf(day) + 0.5, label: String(day).replace('-', '−') }));
}

function dateTicks([from, to]: Span, count: number, locale?: string): Tick[] {
  const least = (to - from) / count;
  const days = [1, 2, 7, 14].find((each) => each >= least);
  const months = [1, 2, 3, 6, 12, 24, 60, 120].find((each) => each * 30.4 >= least) ?? 12 * Math.ceil(least / 365);
  const interval: TimeInterval = days ? { unit: 'day', count: days } : { unit: 'month', count: months };
  const format = new Intl.DateTimeFormat(locale, {
    timeZone: 'UTC',
    year: 'numeric',
    ...(months < 12 && { month: 'short' }),
    ...(days && { day: 'numeric' }),
  });
  return timeTicks((from - 1) * DAY, to * DAY, interval).map((time) => ({
    at: time / DAY + 0.5,
    label: format.format(time),
  }));
}

/** @param width of the axis, in pixels */
export function ticksOf(axis: Axis, span: Span, width: number, locale?: string): Tick[] {
  const room = axis === 'days' ? 52 : 96;
  const count = Math.max(1.5, width / room);
  const margin = ((span[1] - span[0]) * room * 0.35) / width;
  return (axis === 'days' ? dayTicks(span, count) : dateTicks(span, count, locale)).filter(
    ({ at }) => at >= span[0] + margin / 4 && at <= span[1] - margin,
  );
}

/** The events of a subject that are in sight, in the order of time. */
export function inSight({ events }: Subject, { axis, span: [from, to] }: { axis: Axis; span: Span }) {
  return events
    .flatMap((event) => {
      const span = spanOf(event, axis);
      return span && span[1] > from && span[0] < to ? { event, span } : [];
    })
    .sort((a, b) => (a.span[0] === b.span[0] ? 0 : a.span[0] - b.span[0]));
}
