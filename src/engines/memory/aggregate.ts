import { BAD_WEIGHT, NOT_SOLE } from '../../plan/error-messages.ts';
import type { Measure } from '../../plan/plan.ts';
import { keepsTimeType, type Statistic } from '../../plan/statistics.ts';
import { bitsToRows, type Bitset } from '../../table/bitset.ts';
import { DAY } from '../../table/time.ts';
import { isTemporal, type CodedVector, type Vector } from '../../table/types.ts';
import { asCoded, asNumbers, gather } from '../../table/vector.ts';
import { idOf, optionalId } from '../../util/identity.ts';
import type { Cache } from './cache.ts';
import { rowsWhere, rowsWithValue } from './conditions.ts';
import { findGroups, sortByGroup, type Groups } from './groups.ts';
import { cachedGather, relationFromVectors, withColumns, type NamedVector, type Relation } from './relation.ts';
import { RowMask } from './row-mask.ts';
import { SAMPLE_STATISTICS, samplesByGroup, type Sample, type SampleStatistic } from './sample.ts';
import { bitsWithin, extremeByCode } from './scan-loops.ts';
import { tally } from './tally.ts';

/** One row for each group. */
export function aggregate(
  cache: Cache,
  input: Relation,
  by: readonly string[],
  measures: readonly Measure[],
): Relation {
  const aggregator = new Aggregator(cache, input, by);
  const { groups } = aggregator;
  const keyColumns = by.map((name, index): NamedVector => [name, groups.keys[index]]);
  const measureColumns = measures.map((measure): NamedVector => [measure.name, aggregator.compute(measure)]);
  const allGroups = relationFromVectors(groups.count, [...keyColumns, ...measureColumns]);
  if (by.length === 0) return allGroups;

  // The groups were found without regard to filters, so mask those that have no kept row.
  const sizes = tally(cache, groups, input.mask);
  return { ...allGroups, mask: new RowMask(bitsWithin(sizes, 1, Infinity)) };
}

/** The input's rows, each with the measures of its group. */
export function windowed(cache: Cache, input: Relation, by: readonly string[], measures: readonly Measure[]): Relation {
  const aggregator = new Aggregator(cache, input, by);
  const { groups } = aggregator;
  const groupOfRow = cache.get(`group of row ${idOf(groups)}`, () => Int32Array.from(groups.codes));
  const added = new Map<string, () => Vector>();
  for (const measure of measures) {
    const byGroup = aggregator.compute(measure);
    added.set(measure.name, () => cachedGather(cache, byGroup, groupOfRow));
  }
  return withColumns(input, added);
}

/** Removes the rows whose weight is missing or zero. Throws if a kept row has a negative or infinite weight. */
export function keepWeightedRows(cache: Cache, mask: RowMask, weight: Vector): RowMask {
  const weights = asNumbers(weight);
  const rowsBetween = (min: number, max: number) => {
    const bits = cache.get(`weight ${idOf(weight)} ${min}`, () => bitsWithin(weights, min, max));
    return mask.and(cache, bits);
  };
  const hasRowBetween = (min: number, max: number) => {
    const oneGroup = findGroups(cache, [], weights.length);
    return tally(cache, oneGroup, rowsBetween(min, max))[0] > 0;
  };

  if (hasRowBetween(-Infinity, -Number.MIN_VALUE) || hasRowBetween(Infinity, Infinity)) throw new Error(BAD_WEIGHT);
  return rowsBetween(Number.MIN_VALUE, Number.MAX_VALUE);
}

/** Computes the measures of one step. They share its groups and, as the quartiles of a box do, its sorted samples. */
class Aggregator {
  readonly groups: Groups;
  readonly #samples = new Map<string, Sample[]>();

  constructor(
    readonly cache: Cache,
    readonly input: Relation,
    by: readonly string[],
  ) {
    this.groups = findGroups(cache, by.map(input.column), input.length);
  }

  /** Returns a vector with one value for each group. */
  compute({ stat, of, weight: weightName, only, otherwise }: Measure): Vector {
    const { cache, input } = this;
    const vector = of === undefined ? undefined : input.column(of);
    const weight = weightName === undefined ? undefined : input.column(weightName);

    // Find the rows that take part.
    let { mask } = input;
    if (only) mask = mask.and(cache, rowsWhere(cache, only, input));
    if (vector && stat !== 'sole') mask = mask.and(cache, rowsWithValue(cache, vector));
    if (weight) mask = keepWeightedRows(cache, mask, weight);

    // Only `count` can lack a column, and it does not read one.
    if (stat === 'sole') return soleValues(this.groups, mask.bits(cache), vector as Vector, otherwise);
    const numbers = this.#statistic(stat, mask, vector as Vector, weight);
    if (!vector || !isTemporal(vector.type) || !keepsTimeType(stat)) return { type: 'number', numbers };

    // The mean of some dates is the day in which it falls.
    const unit = vector.type === 'date' ? DAY : 1;
    return { type: vector.type, numbers: numbers.map((time) => Math.floor(time / unit) * unit) };
  }

  #statistic(stat: Statistic, mask: RowMask, vector: Vector, weight?: Vector): Float64Array {
    const { cache, groups } = this;
    const weights = weight && asNumbers(weight);
    switch (stat) {
      case 'count':
        return tally(cache, groups, mask, weights);
      case 'sum':
        return this.#sums(mask, vector, weights);
      case 'mean': {
        const sums = this.#sums(mask, vector, weights);
        const sizes = tally(cache, groups, mask, weights);
        return sums.map((sum, group) => sum / sizes[group]);
      }
      case 'distinct':
      case 'min':
      case 'max':
        if (groups.count === 1 && 'codes' in vector) return Float64Array.of(this.#fromDictionary(stat, mask, vector));
        if (stat === 'distinct') return countDistinct(groups, mask.bits(cache), vector);
        return extremeByCode(groups.codes, groups.count, mask.bits(cache), asNumbers(vector), stat === 'min' ? -1 : 1);
      default: {
        const samples = this.#samplesFor(mask.bits(cache), vector, weight);
        return Float64Array.from(samples, SAMPLE_STATISTICS[stat as SampleStatistic]);
      }
    }
  }

  #sums(mask: RowMask, vector: Vector, weights?: Float64Array): Float64Array {
    const { cache, groups } = this;
    if (!weights) return tally(cache, groups, mask, asNumbers(vector));

    const products = cache.get(`product ${idOf(vector)} ${idOf(weights)}`, () =>
      asNumbers(vector).map((number, row) => number * weights[row]),
    );
    return tally(cache, groups, mask, products);
  }

  /** With one group, these statistics need only know which values occur, and `tally` can often tell without a scan. */
  #fromDictionary(stat: 'distinct' | 'min' | 'max', mask: RowMask, { codes, cells }: CodedVector): number {
    const counts = tally(this.cache, { codes, count: cells.length }, mask);
    const occurring = cells.filter((_, code) => counts[code] > 0) as number[];
    if (stat === 'distinct') return occurring.length;
    return occurring.reduce((a, b) => Math[stat](a, b), occurring[0] ?? NaN);
  }

  #samplesFor(bits: Bitset, vector: Vector, weight?: Vector): Sample[] {
    const key = `${idOf(bits)} ${optionalId(vector)} ${optionalId(weight)}`;
    let samples = this.#samples.get(key);
    if (!samples) {
      const { sample } = samplesByGroup(this.groups, bits, vector, weight);
      samples = Array.from({ length: this.groups.count }, (_, group) => sample(group));
      this.#samples.set(key, samples);
    }
    return samples;
  }
}

/** Visits one group at a time, so one array that notes where each value was last seen replaces a set for each group. */
function countDistinct(groups: Groups, bits: Bitset, vector: Vector): Float64Array {
  const { codes, cells } = asCoded(vector);
  const { rows, starts } = sortByGroup(groups, bitsToRows(bits));
  const lastGroupOfCode = new Int32Array(cells.length).fill(-1);
  return new Float64Array(groups.count).map((_, group) => {
    let count = 0;
    for (let i = starts[group]; i < starts[group + 1]; i++) {
      const code = codes[rows[i]];
      if (lastGroupOfCode[code] !== group) count++;
      lastGroupOfCode[code] = group;
    }
    return count;
  });
}

/** The value in each group's only row. Throws `message` if a group has several. */
function soleValues({ codes, count }: Groups, bits: Bitset, vector: Vector, message = NOT_SOLE): Vector {
  const rowOfGroup = new Int32Array(count).fill(-1);
  for (const row of bitsToRows(bits)) {
    if (rowOfGroup[codes[row]] >= 0) throw new Error(message);
    rowOfGroup[codes[row]] = row;
  }
  return gather(vector, rowOfGroup);
}
