import { lazy } from '../../lazy/lazy.ts';
import type { Measure, Statistic } from '../../plan/plan.ts';
import { countBits, emptyBits, rowsOf, type Bitset } from '../../table/bitset.ts';
import { DAY } from '../../table/time.ts';
import { isTemporal, type Vector } from '../../table/types.ts';
import { codedOf, gather, numbersOf } from '../../table/vector.ts';
import { idOf } from '../../table/identity.ts';
import type { Cache } from './cache.ts';
import { present, truth } from './evaluate.ts';
import { bucket, groupsOf, type Groups } from './groups.ts';
import { both, relationOf, withColumns, type Relation } from './relation.ts';
import type { Sample } from './sample.ts';
import { bitsWithin, countByCode, extremeByCode, sumByCode } from './scan-loops.ts';

const sampling = lazy(() => import('./sample.ts'));

/** The rows that carry weight. A missing or zero weight leaves its row out. */
export function weighted(cache: Cache, mask: Bitset, weight: Vector): Bitset {
  const between = (min: number, max: number) =>
    both(
      cache,
      mask,
      cache.get(`weight ${idOf(weight)} ${min}`, () => bitsWithin(numbersOf(weight), min, max)),
    );
  if (countBits(between(-Infinity, -Number.MIN_VALUE)) || countBits(between(Infinity, Infinity))) {
    throw new Error('A weight is negative or infinite. Leave such rows out with where.');
  }
  return between(Number.MIN_VALUE, Number.MAX_VALUE);
}

function countDistinct(groups: Groups, mask: Bitset, of: Vector): Float64Array {
  const { codes, cells } = codedOf(of);
  const { rows, starts } = bucket(groups, rowsOf(mask));
  const lastSeenIn = new Int32Array(cells.length).fill(-1);
  return new Float64Array(groups.count).map((_, group) => {
    let count = 0;
    for (let i = starts[group]; i < starts[group + 1]; i++) {
      if (lastSeenIn[codes[rows[i]]] !== group) count++;
      lastSeenIn[codes[rows[i]]] = group;
    }
    return count;
  });
}

/** Computes the measures of one step, and shares what two of them both need. */
class Measurer {
  readonly #samples = new Map<string, Sample[]>();

  constructor(
    readonly cache: Cache,
    readonly input: Relation,
    readonly groups: Groups,
  ) {}

  counts(mask: Bitset): Float64Array {
    const { codes, count } = this.groups;
    if (count === 1) return Float64Array.of(countBits(mask));
    return this.cache.get(`counts ${idOf(this.groups)} ${idOf(mask)}`, () => countByCode(codes, count, mask));
  }

  /** A vector with one figure for each group. */
  measure({ stat, of: ofName, weight: weightName, only }: Measure): Vector {
    const { cache, input } = this;
    const [of, weight] = [ofName, weightName].map((name) => (name === undefined ? undefined : input.column(name)));
    let { mask } = input;
    if (only) mask = both(cache, mask, truth(cache, only, input));
    if (of) mask = both(cache, mask, present(cache, of));
    if (weight) mask = weighted(cache, mask, weight);
    const numbers = this.#figures(stat, mask, of as Vector, weight);
    if (!of || !isTemporal(of.type) || ['count', 'distinct', 'sum', 'sd', 'se', 'ci'].includes(stat))
      return { type: 'number', numbers };
    // The mean of some dates is the day in which it falls.
    const unit = of.type === 'date' ? DAY : 1;
    return { type: of.type, numbers: numbers.map((time) => Math.floor(time / unit) * unit) };
  }

  #figures(stat: Statistic, mask: Bitset, of: Vector, weight?: Vector): Float64Array {
    const { cache, groups } = this;
    const sum = (numbers: Float64Array) => sumByCode(groups.codes, groups.count, mask, numbers);
    const sizes = () => (weight ? sum(numbersOf(weight)) : this.counts(mask));
    if (stat === 'count') return sizes();
    if (stat === 'distinct') return countDistinct(groups, mask, of);
    if (stat === 'sum' || stat === 'mean') {
      const weights = weight && numbersOf(weight);
      const sums = sum(
        weights
          ? cache.get(`product ${idOf(of)} ${idOf(weights)}`, () => numbersOf(of).map((x, row) => x * weights[row]))
          : numbersOf(of),
      );
      const divisors = stat === 'mean' && sizes();
      return divisors ? sums.map((total, group) => total / divisors[group]) : sums;
    }
    if (stat === 'min' || stat === 'max')
      return extremeByCode(groups.codes, groups.count, mask, numbersOf(of), stat === 'min' ? -1 : 1);
    const { OF_SAMPLE, samplesOf } = sampling();
    const key = [mask, of, weight].map((part) => part && idOf(part)).join();
    let samples = this.#samples.get(key);
    if (!samples) {
      const { sample } = samplesOf(groups, mask, of, weight);
      this.#samples.set(key, (samples = Array.from({ length: groups.count }, (_, group) => sample(group))));
    }
    return Float64Array.from(samples, OF_SAMPLE[stat]);
  }
}

const measurerFor = (cache: Cache, input: Relation, by: readonly string[]) =>
  new Measurer(cache, input, groupsOf(cache, by.map(input.column), input.length));

export function aggregate(
  cache: Cache,
  input: Relation,
  by: readonly string[],
  measures: readonly Measure[],
): Relation {
  const measurer = measurerFor(cache, input, by);
  const { count, keys } = measurer.groups;
  const all = relationOf(count, [
    ...by.map((name, index) => [name, keys[index]] as const),
    ...measures.map((measure) => [measure.name, measurer.measure(measure)] as const),
  ]);
  if (by.length === 0) return all;
  return { ...all, mask: count ? bitsWithin(measurer.counts(input.mask), 1, Infinity) : emptyBits(0) };
}

export function windowed(cache: Cache, input: Relation, by: readonly string[], measures: readonly Measure[]): Relation {
  const measurer = measurerFor(cache, input, by);
  const groupOfRow = Int32Array.from(measurer.groups.codes);
  const figures = measures.map((measure) => [measure.name, measurer.measure(measure)] as const);
  const spread = (vector: Vector) => () => cache.get(`spread ${idOf(vector)}`, () => gather(vector, groupOfRow));
  return withColumns(input, new Map(figures.map(([name, vector]) => [name, spread(vector)])));
}
