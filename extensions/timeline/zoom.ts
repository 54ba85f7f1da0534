// Zooming and panning. Each function returns a new span, which the timeline clamps and saves.
import type { Layout } from './layout.ts';
import type { TimelineState } from './query.ts';
import { clampSpan, type Span } from './spans.ts';

/** The factors by which a button or a key changes the length of the span. */
export const ZOOM_IN = 0.5;
export const ZOOM_OUT = 2;

/** Turning the wheel by this many pixels zooms by a factor of e. */
const WHEEL_PIXELS_PER_ZOOM = 200;
/** Keeps one notch of a coarse wheel from zooming too far. */
const MAX_WHEEL_EXPONENT = 0.5;

/** The span that the viewer has zoomed to, or else the initial one. Saved state can hold anything, so it is checked. */
export function visibleSpan(state: TimelineState, layout: Layout): Span {
  const saved = state.zoom?.[layout.axis];
  const isValid = Array.isArray(saved) && saved[0] < saved[1];
  return isValid ? clampSpan([Number(saved[0]), Number(saved[1])], layout.fullSpan) : layout.initialSpan;
}

/** Scales a span's length by `factor`. The point at `anchor`, from 0 at its start to 1 at its end, stays in place. */
export function zoomed([from, to]: Span, factor: number, anchor = 0.5): Span {
  const length = to - from;
  const start = from + length * (anchor * (1 - factor));
  return [start, start + length * factor];
}

/** Moves a span by a share of its length. A negative share moves it to earlier days. */
export function panned([from, to]: Span, share: number): Span {
  const length = to - from;
  const start = from + length * share;
  return [start, start + length];
}

export function wheelZoomFactor({ deltaY }: WheelEvent): number {
  const exponent = deltaY / WHEEL_PIXELS_PER_ZOOM;
  return Math.exp(Math.max(-MAX_WHEEL_EXPONENT, Math.min(MAX_WHEEL_EXPONENT, exponent)));
}
