import { nice, ticks } from 'd3-array';
import { MIN_TICKS_FOR_ROUNDING } from '../../../src/charts/axes.ts';
import type { Axis, ScaleAxis } from '../../../src/charts/model.ts';
import { nearestTimeStep, stepInterval, timeTicks } from '../../../src/table/calendar.ts';
import { DAY, fromWallTime, toWallTime } from '../../../src/table/time.ts';

type Domain = readonly [min: number, max: number];

export interface Tick {
  /** The position, in the units of the axis. */
  position: number;
  label: string;
}

/** A shorter domain is at the limits of floating point, and cannot be divided into steps. */
const MIN_DOMAIN_LENGTH = 1e-300;

/** The domain of an axis that will have about `tickCount` ticks. It is widened to round numbers if the axis allows. */
export function axisDomain(axis: Axis, tickCount: number): Domain {
  if (axis.kind === 'band') return [0, Math.max(1, axis.labels.length)];
  if (!axis.nice) return axis.domain;
  const [min, max] = nice(...axis.domain, Math.max(tickCount, MIN_TICKS_FOR_ROUNDING));
  return axis.whole ? [Math.floor(min), Math.ceil(max)] : [min, max];
}

function numberAxisTicks(axis: ScaleAxis, [min, max]: Domain, count: number): Tick[] {
  const values = axis.whole
    ? ticks(min, max, Math.min(count, Math.max(1, max - min))).filter(Number.isInteger)
    : ticks(min, max, count);
  return values.map((value) => ({ position: value, label: axis.tick(value) }));
}

const isMidnight = (wallTime: number) => wallTime % DAY === 0;
const isNewYear = (wallTime: number) => new Date(wallTime).toISOString().endsWith('-01-01T00:00:00.000Z');

/** The ticks are chosen in wall time, so that they fall on round hours and days in the axis' time zone. */
function timeAxisTicks(axis: ScaleAxis, [min, max]: Domain, count: number): Tick[] {
  const { zone = 'UTC', periods } = axis;
  const from = toWallTime(min, zone);
  const to = toWallTime(max, zone);
  const minStep = periods?.length ?? (axis.whole ? DAY : 0);
  const step = nearestTimeStep(Math.max((to - from) / count, minStep));
  // An hour that the clocks skip has no place on the axis.
  const exists = (wallTime: number) => step >= DAY || toWallTime(fromWallTime(wallTime, zone), zone) === wallTime;
  const positionOf = (wallTime: number) => {
    const time = fromWallTime(wallTime, zone);
    return periods ? periods.middleOf(time) : time;
  };
  const wallTimes = timeTicks(from, to, stepInterval(step)).filter(
    (wallTime) => exists(wallTime) && positionOf(wallTime) !== undefined,
  );

  // The first label is written in full, unless a tick on 1 January already shows the year.
  const showsYear = wallTimes.some(isNewYear) && wallTimes.every(isMidnight);
  // If short labels would repeat, months get their year, and times of day get their day.
  const repeats = new Set(wallTimes.map((wallTime) => axis.tick(wallTime))).size < wallTimes.length;
  const needsContext = (wallTime: number) => repeats && (step >= DAY || !isMidnight(wallTime));
  return wallTimes.map((wallTime, index) => ({
    position: positionOf(wallTime) as number,
    label:
      periods?.label?.(fromWallTime(wallTime, zone)) ??
      axis.tick(wallTime, (index === 0 && !showsYear) || needsContext(wallTime)),
  }));
}

/** About `count` ticks at round values, whether or not their labels fit. */
function roundTicks(axis: ScaleAxis, domain: Domain, count: number): Tick[] {
  const length = domain[1] - domain[0];
  if (!Number.isFinite(length) || length <= MIN_DOMAIN_LENGTH) return [];
  return axis.kind === 'linear' ? numberAxisTicks(axis, domain, count) : timeAxisTicks(axis, domain, count);
}

/** Leaves out each tick whose label would overlap that of the last tick kept. */
function dropOverlapping(candidates: Tick[], pixelsPerUnit: number, labelSize: (label: string) => number): Tick[] {
  const haveRoom = (first: Tick, second: Tick) =>
    (second.position - first.position) * pixelsPerUnit >= (labelSize(first.label) + labelSize(second.label)) / 2;

  const kept: Tick[] = [];
  for (const tick of candidates) {
    const previous = kept.at(-1);
    if (!previous || haveRoom(previous, tick)) kept.push(tick);
  }
  return kept;
}

/**
 * As many ticks as fit without overlapping labels, up to about `count`.
 *
 * @param length the length of the axis, in pixels
 * @param labelSize returns the pixels that a label needs along the axis
 */
export function fittingTicks(
  axis: ScaleAxis,
  domain: Domain,
  length: number,
  count: number,
  labelSize: (label: string) => number,
): Tick[] {
  const pixelsPerUnit = length / (domain[1] - domain[0]);
  const thin = (candidates: Tick[]) => dropOverlapping(candidates, pixelsPerUnit, labelSize);

  // Use the axis' fixed positions, such as the edges of bins, unless there are far too many.
  const stops = axis.stops?.map((value) => ({ position: value, label: axis.tick(value) }));
  if (stops && stops.length <= count * 2) return thin(stops);

  // Try fewer and fewer ticks until all of them fit, since dropping some would leave uneven gaps.
  for (let tried = count; ; tried--) {
    const candidates = roundTicks(axis, domain, tried);
    const kept = thin(candidates);
    if (kept.length < candidates.length && tried > 2) continue;
    // A single tick shows no scale, so then keep what fits of a finer set.
    return kept.length > 1 ? kept : thin(roundTicks(axis, domain, count + 2));
  }
}
