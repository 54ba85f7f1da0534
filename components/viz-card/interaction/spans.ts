// The arithmetic of a brush along one axis, in data positions. An axis may have *stops*, such as the edges of a
// histogram's bins. A span then starts and ends at a stop, and covers at least one step between two stops.
import type { BrushAxis } from '../../../src/charts/model.ts';
import { clamp } from '../../../src/util/clamp.ts';

export type Span = [from: number, to: number];

/** An end of a span, as its index: 0 is the lower end and 1 the upper. */
export type Side = 0 | 1;

/** On an axis without stops, this many key presses cross the whole domain. */
const STEPS_PER_DOMAIN = 50;

function nearestStopIndex(stops: readonly number[], position: number): number {
  let nearest = 0;
  for (let index = 1; index < stops.length; index++) {
    if (Math.abs(stops[index] - position) < Math.abs(stops[nearest] - position)) nearest = index;
  }
  return nearest;
}

export function coversDomain({ domain }: BrushAxis, [from, to]: Span): boolean {
  return from === domain[0] && to === domain[1];
}

/**
 * The span between two positions, in either order. It grows to take in every step that it touches: with stops at
 * 0, 10, 20 and 30, the span between 12 and 21 is from 10 to 30.
 */
export function spanBetween({ domain, stops }: BrushAxis, start: number, end: number): Span {
  const from = clamp(Math.min(start, end), ...domain);
  const to = clamp(Math.max(start, end), ...domain);
  if (!stops) return [from, to];

  const stopBelow = stops.findLastIndex((stop) => stop <= from);
  const stopAbove = stops.findIndex((stop) => stop >= to);
  const first = clamp(stopBelow, 0, stops.length - 2);
  const last = Math.max(first + 1, stopAbove);
  return [stops[first], stops[last]];
}

/** Moves a span as far as the domain allows. It keeps its width, or its number of steps. */
export function shiftSpan({ domain, stops }: BrushAxis, [from, to]: Span, distance: number): Span {
  if (!stops) {
    const allowed = clamp(distance, domain[0] - from, domain[1] - to);
    return [from + allowed, to + allowed];
  }
  const steps = Math.max(1, nearestStopIndex(stops, to) - nearestStopIndex(stops, from));
  const first = clamp(nearestStopIndex(stops, from + distance), 0, stops.length - 1 - steps);
  return [stops[first], stops[first + steps]];
}

/** Moves one end of a span to a position, which may lie beyond the other end. */
export function resizeSpan(axis: BrushAxis, span: Span, side: Side, position: number): Span {
  const { stops } = axis;
  const fixedEnd = span[1 - side];
  if (!stops) return spanBetween(axis, fixedEnd, position);

  const fixed = nearestStopIndex(stops, fixedEnd);
  let moved = nearestStopIndex(stops, position);
  if (moved === fixed) moved = clamp(side === 1 ? fixed + 1 : fixed - 1, 0, stops.length - 1);
  return spanBetween(axis, stops[fixed], stops[moved]);
}

/** The position that is a number of key presses away. Negative steps go down the axis. */
export function stepFrom({ domain, stops }: BrushAxis, position: number, steps: number): number {
  if (!stops) return position + (steps * (domain[1] - domain[0])) / STEPS_PER_DOMAIN;
  return stops[clamp(nearestStopIndex(stops, position) + steps, 0, stops.length - 1)];
}
