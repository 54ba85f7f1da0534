// Where things lie on the time axis. All positions and lengths are in days.
import { isKnown, type Axis, type Period } from './days.ts';
import type { Subject, TimelineEvent } from './model.ts';

export type Span = readonly [from: number, to: number];

export interface PlacedEvent {
  event: TimelineEvent;
  span: Span;
}

/** The furthest that the viewer can zoom in. */
export const MIN_SPAN_LENGTH = 3;
/** The room at each end of the axis: a share of its length, and at least a number of days. */
const PADDING_SHARE = 0.03;
const MIN_PADDING = 2;
/** When a distant past is left out, the time shown before the first treatment, as a share of the time after it. */
const LEAD_IN_SHARE = 0.15;

/** Where a period lies on an axis, including its last day. An open end is infinite. Some periods cannot be placed. */
export function periodSpan({ start, end }: Period, axis: Axis): Span | undefined {
  const from = start[axis];
  const to = (end ?? start)[axis];
  if (from !== null && to !== null) return [Math.min(from, to), Math.max(from, to) + 1];
  if (from === null && to === null) return undefined;

  // An end that is known, but only on the other axis, must not be drawn as open.
  const missingEnd = from === null ? start : end;
  if (missingEnd && isKnown(missingEnd)) return undefined;
  return [from ?? -Infinity, (to ?? Infinity) + 1];
}

export function treatmentSpan(subject: Subject, axis: Axis): Span | undefined {
  return subject.start.dates === null ? undefined : periodSpan(subject, axis);
}

export function overlaps(a: Span, b: Span): boolean {
  return a[1] > b[0] && a[0] < b[1];
}

/** How far along a span a position is, from 0 to 100. */
export function percentAlong([from, to]: Span, position: number): number {
  return (100 * (position - from)) / (to - from);
}

/** The smallest span that holds all the finite ends of some spans. */
function extent(spans: (Span | undefined)[]): Span | undefined {
  let min = Infinity;
  let max = -Infinity;
  for (const span of spans) {
    for (const end of span ?? []) {
      if (!Number.isFinite(end)) continue;
      min = Math.min(min, end);
      max = Math.max(max, end);
    }
  }
  return min <= max ? [min, max] : undefined;
}

function padded(from: number, to: number): Span {
  const padding = Math.max(MIN_PADDING, (to - from) * PADDING_SHARE);
  return [from - padding, to + padding];
}

/**
 * The span of all the data, and the span to show before the viewer zooms. If more time lies before the first treatment
 * than after it, as with a medical history of decades, the initial span leaves out most of that past.
 */
export function axisSpans(
  subjects: Subject[],
  eventSpans: (Span | undefined)[],
  axis: Axis,
): { fullSpan: Span; initialSpan: Span } {
  const treatments = extent(subjects.map((subject) => treatmentSpan(subject, axis)));
  const [min, max] = extent([treatments, extent(eventSpans)]) ?? [0, 1];

  let initialFrom = min;
  if (treatments) {
    const [firstTreatment] = treatments;
    const daysBefore = firstTreatment - min;
    const daysAfter = max - firstTreatment;
    if (daysAfter > 1 && daysBefore > daysAfter) initialFrom = firstTreatment - daysAfter * LEAD_IN_SHARE;
  }
  return { fullSpan: padded(min, max), initialSpan: padded(initialFrom, max) };
}

/** Moves and shrinks a span until it lies within `bounds`, and widens one that is too short. */
export function clampSpan([from, to]: Span, bounds: Span): Span {
  const [min, max] = bounds;
  const length = Math.min(max - min, Math.max(MIN_SPAN_LENGTH, to - from));
  const centredStart = (from + to - length) / 2;
  const start = Math.min(max - length, Math.max(min, centredStart));
  return [start, start + length];
}

/** Two open starts are equal, though subtracting them would give NaN. */
const byStart = (a: PlacedEvent, b: PlacedEvent) => (a.span[0] === b.span[0] ? 0 : a.span[0] - b.span[0]);

/** The events of a subject that overlap a span, in the order of their starts. */
export function eventsWithin(subject: Subject, axis: Axis, within: Span): PlacedEvent[] {
  const placed: PlacedEvent[] = [];
  for (const event of subject.events) {
    const span = periodSpan(event, axis);
    if (span && overlaps(span, within)) placed.push({ event, span });
  }
  return placed.sort(byStart);
}
