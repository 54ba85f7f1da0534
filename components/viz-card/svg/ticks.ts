import { nice, ticks } from 'd3-array';
import type { Axis, ScaleAxis } from '../../../src/charts/model.ts';
import { stepInterval, stepNear, timeTicks } from '../../../src/table/calendar.ts';
import { DAY, fromWallTime, toWallTime } from '../../../src/table/time.ts';

export interface Tick {
  at: number;
  label: string;
}

/** The span of an axis that will have about so many ticks. */
export function domainOf(axis: Axis, count: number): readonly [number, number] {
  if (axis.kind === 'band') return [0, Math.max(1, axis.labels.length)];
  if (!axis.nice) return axis.domain;
  const [min, max] = nice(...axis.domain, Math.max(count, 4));
  return axis.whole ? [Math.floor(min), Math.ceil(max)] : [min, max];
}

function ticksOf(axis: ScaleAxis, [min, max]: readonly [number, number], count: number): Tick[] {
  // A span at the very limits of floating point has no steps.
  if (!(max - min > 1e-300 && max - min < Infinity)) return [];
  if (axis.kind === 'linear') {
    const places = ticks(min, max, axis.whole ? Math.min(count, Math.max(1, max - min)) : count).filter(
      (at) => !axis.whole || Number.isInteger(at),
    );
    return places.map((at) => ({ at, label: axis.tick(at) }));
  }
  const { zone = 'UTC' } = axis;
  const [from, to] = [min, max].map((end) => toWallTime(end, zone));
  const step = stepNear(Math.max((to - from) / count, axis.whole ? DAY : 0));
  const walls = timeTicks(from, to, stepInterval(step));
  const showsYear =
    walls.some((wall) => new Date(wall).toISOString().endsWith('-01-01T00:00:00.000Z')) &&
    walls.every((wall) => wall % DAY === 0);
  return walls.map((wall, index) => ({
    at: fromWallTime(wall, zone),
    label: axis.tick(wall, index === 0 && !showsYear),
  }));
}

/**
 * As many ticks as fit, up to about `count`.
 * @param roomFor the pixels that a tick's label takes along the axis
 */
export function fittingTicks(
  axis: ScaleAxis,
  domain: readonly [number, number],
  length: number,
  count: number,
  roomFor: (label: string) => number,
): Tick[] {
  const perUnit = length / (domain[1] - domain[0]);
  const apart = (a: Tick, b: Tick) => (b.at - a.at) * perUnit >= (roomFor(a.label) + roomFor(b.label)) / 2;
  const thinned = (all: Tick[]) =>
    all.reduce<Tick[]>(
      (kept, tick) => (kept.length && !apart(kept[kept.length - 1], tick) ? kept : [...kept, tick]),
      [],
    );
  const stops = axis.stops?.map((at) => ({ at, label: axis.tick(at) }));
  if (stops && stops.length <= count * 2) return thinned(stops);
  for (let wanted = count; ; wanted--) {
    const all = ticksOf(axis, domain, wanted);
    const kept = thinned(all);
    if (kept.length === all.length || wanted <= 2) {
      return kept.length > 1 ? kept : thinned(ticksOf(axis, domain, count + 2));
    }
  }
}
