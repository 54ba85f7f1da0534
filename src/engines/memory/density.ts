import { column, isFinite } from '../../expr/expr.ts';
import type { Density } from '../../plan/plan.ts';
import { hasBit } from '../../table/bitset.ts';
import { gather } from '../../table/vector.ts';
import { weighted } from './aggregate.ts';
import type { Cache } from './cache.ts';
import { truth } from './evaluate.ts';
import { groupsOf } from './groups.ts';
import { relationOf, type Relation } from './relation.ts';
import { Sample, samplesOf } from './sample.ts';

export const POINTS = 512;
/** Values are first spread over a grid this many times finer than the curve's points. */
export const FINER = 16;
const MAX_CURVES = 2000;

/** R's `bw.nrd0`. As in R, it takes no notice of weights. */
export function bandwidthOf(count: number, sd: number, iqr: number, any: number): number {
  return 0.9 * (Math.min(sd, iqr / 1.34) || sd || Math.abs(any) || 1) * count ** -0.2;
}

export function checkCurves(count: number): void {
  if (count > MAX_CURVES) throw new Error(`There are ${count} groups, and at most ${MAX_CURVES} can have a curve.`);
}

/** The sum of the kernels of some values at each point of the curve. They stand for `count` rows. */
export function kernelSums(
  values: Float64Array,
  weightOf: (index: number) => number,
  from: number,
  step: number,
  width: number,
  count = values.length,
) {
  const sums = new Float64Array(POINTS);
  const add = (value: number, weight: number) => {
    const last = Math.min(POINTS - 1, Math.floor((value + 8 * width - from) / step));
    for (let point = Math.max(0, Math.ceil((value - 8 * width - from) / step)); point <= last; point++) {
      sums[point] += weight * Math.exp(-0.5 * ((from + point * step - value) / width) ** 2);
    }
  };
  if (count <= POINTS * FINER) values.forEach((value, index) => add(value, weightOf(index)));
  else {
    const grid = new Float64Array(POINTS * FINER);
    for (let index = 0; index < values.length; index++) {
      const place = ((values[index] - from) / step) * FINER;
      grid[Math.floor(place)] += weightOf(index) * (1 - (place % 1));
      grid[Math.floor(place) + 1] += weightOf(index) * (place % 1);
    }
    grid.forEach((weight, place) => weight && add(from + (place * step) / FINER, weight));
  }
  return sums;
}

/** A curve for each group that has at least two finite values. */
export function density(cache: Cache, { by, of, weight, part }: Density, input: Relation): Relation {
  const groups = groupsOf(cache, by.map(input.column), input.length);
  const weights = weight === undefined ? undefined : input.column(weight);
  const finite = input.kept.and(cache, truth(cache, isFinite(of), input));
  const { rows, sample } = samplesOf(
    groups,
    (weights ? weighted(cache, finite, weights) : finite).bits(cache),
    input.column(of),
    weights,
  );
  const drawn = Array.from({ length: groups.count }, (_, group) => group).filter((group) => rows(group).length > 1);
  checkCurves(drawn.length);
  const inPart = part === undefined ? undefined : truth(cache, column(part), input);
  const [at, heights, parts] = [0, 1, 2].map(() => new Float64Array(drawn.length * POINTS));

  for (const [curve, group] of drawn.entries()) {
    const { values, weights: each, min, max, size } = sample(group);
    const plain = new Sample(values);
    const width = bandwidthOf(values.length, plain.sd, plain.quantile(0.75) - plain.quantile(0.25), min);
    const from = min - 3 * width;
    const step = (max + 3 * width - from) / (POINTS - 1);
    const share = (index: number) => (each ? each[index] : 1) / (size * width * Math.sqrt(2 * Math.PI));
    const members = rows(group);
    for (let point = 0; point < POINTS; point++) at[curve * POINTS + point] = from + point * step;
    heights.set(kernelSums(values, share, from, step, width), curve * POINTS);
    if (inPart) {
      parts.set(
        kernelSums(values, (index) => hasBit(inPart, members[index]) * share(index), from, step, width),
        curve * POINTS,
      );
    }
  }

  const groupOfRow = new Int32Array(at.length).map((_, row) => drawn[Math.floor(row / POINTS)]);
  const figures = Object.entries({ at, density: heights, ...(inPart && { part: parts }) });
  return relationOf(at.length, [
    ...by.map((name, index) => [name, gather(groups.keys[index], groupOfRow)] as const),
    ...figures.map(([name, numbers]) => [name, { type: 'number', numbers }] as const),
  ]);
}
