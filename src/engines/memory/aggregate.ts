import type { Measure } from '../../plan/plan.ts';
import { BAD_WEIGHT } from '../../plan/refusals.ts';
import type { Statistic } from '../../plan/statistics.ts';
import { rowsOf, type Bitset } from '../../table/bitset.ts';
import { DAY } from '../../table/time.ts';
import { isTemporal, type Vector } from '../../table/types.ts';
import { codedOf, gather, numbersOf } from '../../table/vector.ts';
import { idOf } from '../../util/identity.ts';
import type { Cache } from './cache.ts';
import { present, truth } from './evaluate.ts';
import { bucket, groupsOf, type Groups } from './groups.ts';
import { relationOf, withColumns, type Relation } from './relation.ts';
import { RowMask } from './row-mask.ts';
import type { Sample } from './sample.ts';
import { OF_SAMPLE, samplesOf, soleValues } from './sample.ts';
import { bitsWithin, extremeByCode } from './scan-loops.ts';
import { tally } from './tally.ts';

/** The rows that carry weight. A missing or zero weight leaves its row out. */
export function weighted(cache: Cache, kept: RowMask, weight: Vector): RowMask {
  const numbers = numbersOf(weight);
  const between = (min: number, max: number) =>
    kept.and(
      cache,
      cache.get(`weight ${idOf(weight)} ${min}`, () => bitsWithin(numbers, min, max)),
    );
  const hasAny = (min: number, max: number) =>
    tally(cache, groupsOf(cache, [], numbers.length), between(min, max))[0] > 0;
  if (hasAny(-Infinity, -Number.MIN_VALUE) || hasAny(Infinity, Infinity)) throw new Error(BAD_WEIGHT);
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
  readonly groups: Groups;

  constructor(
    readonly cache: Cache,
    readonly input: Relation,
    by: readonly string[],
  ) {
    this.groups = groupsOf(cache, by.map(input.column), input.length);
  }

  /** A vector with one figure for each group. */
  measure({ stat, of: ofName, weight: weightName, only, otherwise }: Measure): Vector {
    const { cache, input } = this;
    const [of, weight] = [ofName, weightName].map((name) => (name === undefined ? undefined : input.column(name)));
    let { kept } = input;
    if (only) kept = kept.and(cache, truth(cache, only, input));
    if (of && stat !== 'sole') kept = kept.and(cache, present(cache, of));
    if (weight) kept = weighted(cache, kept, weight);
    if (stat === 'sole') return soleValues(this.groups, kept.bits(cache), of as Vector, otherwise);
    const numbers = this.#figures(stat, kept, of as Vector, weight);
    if (!of || !isTemporal(of.type) || ['count', 'distinct', 'sum', 'sd', 'se', 'ci'].includes(stat)) {
      return { type: 'number', numbers };
    }
    // The mean of some dates is the day in which it falls.
    const unit = of.type === 'date' ? DAY : 1;
    return { type: of.type, numbers: numbers.map((time) => Math.floor(time / unit) * unit) };
  }

  #figures(stat: Statistic, kept: RowMask, of: Vector, weight?: Vector): Float64Array {
    const { cache, groups } = this;
    const weights = weight && numbersOf(weight);
    if (stat === 'count') return tally(cache, groups, kept, weights);
    if (stat === 'sum' || stat === 'mean') {
      const amounts = weights
        ? cache.get(`product ${idOf(of)} ${idOf(weights)}`, () => numbersOf(of).map((x, row) => x * weights[row]))
        : numbersOf(of);
      const sums = tally(cache, groups, kept, amounts);
      const sizes = stat === 'mean' && tally(cache, groups, kept, weights);
      return sizes ? sums.map((total, group) => total / sizes[group]) : sums;
    }
    if (groups.count === 1 && 'codes' in of && (stat === 'distinct' || stat === 'min' || stat === 'max')) {
      // These need only know which of a dictionary's values occur.
      const counts = tally(cache, { codes: of.codes, count: of.cells.length }, kept);
      const occurring = of.cells.filter((_, code) => counts[code] > 0) as number[];
      return Float64Array.of(
        stat === 'distinct' ? occurring.length : occurring.reduce((a, b) => Math[stat](a, b), occurring[0] ?? NaN),
      );
    }
    const mask = kept.bits(cache);
    if (stat === 'distinct') return countDistinct(groups, mask, of);
    if (stat === 'min' || stat === 'max') {
      return extremeByCode(groups.codes, groups.count, mask, numbersOf(of), stat === 'min' ? -1 : 1);
    }
    const key = [mask, of, weight].map((part) => part && idOf(part)).join();
    let samples = this.#samples.get(key);
    if (!samples) {
      const { sample } = samplesOf(groups, mask, of, weight);
      this.#samples.set(key, (samples = Array.from({ length: groups.count }, (_, group) => sample(group))));
    }
    return Float64Array.from(samples, OF_SAMPLE[stat as keyof typeof OF_SAMPLE]);
  }
}

export function aggregate(
  cache: Cache,
  input: Relation,
  by: readonly string[],
  measures: readonly Measure[],
): Relation {
  const measurer = new Measurer(cache, input, by);
  const { groups } = measurer;
  const all = relationOf(groups.count, [
    ...by.map((name, index) => [name, groups.keys[index]] as const),
    ...measures.map((measure) => [measure.name, measurer.measure(measure)] as const),
  ]);
  return by.length ? { ...all, kept: new RowMask(bitsWithin(tally(cache, groups, input.kept), 1, Infinity)) } : all;
}

export function windowed(cache: Cache, input: Relation, by: readonly string[], measures: readonly Measure[]): Relation {
  const measurer = new Measurer(cache, input, by);
  const groupOfRow = cache.get(`rows ${idOf(measurer.groups)}`, () => Int32Array.from(measurer.groups.codes));
  const figures = measures.map((measure) => [measure.name, measurer.measure(measure)] as const);
  const spread = (vector: Vector) => () =>
    cache.get(`spread ${idOf(vector)} ${idOf(groupOfRow)}`, () => gather(vector, groupOfRow));
  return withColumns(input, new Map(figures.map(([name, vector]) => [name, spread(vector)])));
}
