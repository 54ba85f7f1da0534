// The statistics that need all the values of a group at once. docs/statistics.md defines them.
import type { Statistic } from '../../plan/statistics.ts';
import { bitsToRows, type Bitset } from '../../table/bitset.ts';
import type { Vector } from '../../table/types.ts';
import { asNumbers, gather } from '../../table/vector.ts';
import { sortByGroup, type Groups } from './groups.ts';
import { studentQuantile } from '../../util/student.ts';

/** Whiskers reach at most this many interquartile ranges beyond the box. */
const WHISKER_REACH = 1.5;
/** A cumulative weight that is this close to a target, relatively, counts as equal to it. */
const WEIGHT_TOLERANCE = 1e-12;

interface SortedValues {
  values: Float64Array;
  /** For each value, the total weight up to and including it. */
  cumulativeWeights?: Float64Array;
}

/** The values of one group, with their frequency weights. No value is missing, and every weight is above 0. */
export class Sample {
  #sorted?: SortedValues;

  constructor(
    readonly values: Float64Array,
    readonly weights?: Float64Array,
  ) {}

  /** The number of values, or their total weight. */
  get size(): number {
    return this.weights ? this.#weightedSum(() => 1) : this.values.length;
  }

  get min(): number {
    return this.values.length ? this.values.reduce((a, b) => (b < a ? b : a)) : NaN;
  }

  get max(): number {
    return this.values.length ? this.values.reduce((a, b) => (b > a ? b : a)) : NaN;
  }

  /** The sample standard deviation. */
  get sd(): number {
    const { size } = this;
    if (this.values.length === 0 || size <= 1) return NaN;
    // Measuring from the first value keeps precision when all values are large, and yields exactly 0 for a constant.
    const origin = this.values[0];
    const mean = this.#weightedSum((value) => value - origin) / size;
    return Math.sqrt(this.#weightedSum((value) => (value - origin - mean) ** 2) / (size - 1));
  }

  /** The standard error of the mean. */
  get se(): number {
    return this.sd / Math.sqrt(this.size);
  }

  /** Half the width of the 95% confidence interval of the mean. */
  get ci(): number {
    return this.se * studentQuantile(this.size - 1);
  }

  /**
   * With no weights or integer weights, this is R's type 7, as if each value were repeated by its weight: the values
   * 10 and 20 with weights 3 and 1 stand for 10, 10, 10, 20, whose upper quartile is 12.5.
   *
   * Fractional weights cannot be read as repeats. The quantile is then the first value at which the cumulative weight
   * reaches the share `p`, or halfway to the next value if it reaches it exactly. Rescaling them does not change that.
   */
  quantile(p: number): number {
    const { values, cumulativeWeights } = this.#sort();
    if (values.length === 0) return NaN;
    const size = cumulativeWeights?.at(-1) ?? values.length;

    if (this.weights?.some((weight) => !Number.isInteger(weight))) {
      // These are the same value, unless the target falls on the boundary between two.
      const before = this.#valueAfter(p * size * (1 - WEIGHT_TOLERANCE));
      const after = this.#valueAfter(p * size * (1 + WEIGHT_TOLERANCE));
      return (before + after) / 2;
    }

    const position = (size - 1) * p;
    const below = this.#valueAfter(Math.floor(position));
    const above = this.#valueAfter(Math.ceil(position));
    const fraction = position % 1;
    return below === above ? below : (1 - fraction) * below + fraction * above;
  }

  /** The most extreme value on one side that is not an outlier. */
  whisker(side: 'low' | 'high'): number {
    const q1 = this.quantile(0.25);
    const q3 = this.quantile(0.75);
    const reach = WHISKER_REACH * (q3 - q1);
    const { values } = this.#sort();
    if (side === 'low') return values.find((value) => value >= q1 - reach) ?? NaN;
    return values.findLast((value) => value <= q3 + reach) ?? NaN;
  }

  #weightedSum(term: (value: number) => number): number {
    const { values, weights } = this;
    let sum = 0;
    for (let i = 0; i < values.length; i++) sum += term(values[i]) * (weights ? weights[i] : 1);
    return sum;
  }

  /** The first value whose cumulative weight exceeds `weight`, or else the last value. */
  #valueAfter(weight: number): number {
    const { values, cumulativeWeights } = this.#sort();
    const last = values.length - 1;
    if (!cumulativeWeights) return values[Math.min(weight, last)];
    const index = cumulativeWeights.findIndex((total) => total > weight);
    return values[index < 0 ? last : index];
  }

  #sort(): SortedValues {
    const { values, weights } = this;
    this.#sorted ??= weights ? sortWeighted(values, weights) : { values: values.slice().sort() };
    return this.#sorted;
  }
}

function sortWeighted(values: Float64Array, weights: Float64Array): SortedValues {
  // Subtracting would yield NaN for two equal infinities.
  const order = Array.from(values.keys()).sort((a, b) => {
    if (values[a] < values[b]) return -1;
    return values[a] > values[b] ? 1 : 0;
  });

  const cumulativeWeights = new Float64Array(order.length);
  let total = 0;
  for (let i = 0; i < order.length; i++) {
    total += weights[order[i]];
    cumulativeWeights[i] = total;
  }
  return { values: Float64Array.from(order, (index) => values[index]), cumulativeWeights };
}

export type SampleStatistic = Exclude<
  Statistic,
  'count' | 'distinct' | 'sum' | 'mean' | 'min' | 'max' | 'sole' | 'outliers'
>;

export const SAMPLE_STATISTICS: Record<SampleStatistic, (sample: Sample) => number> = {
  sd: (sample) => sample.sd,
  se: (sample) => sample.se,
  ci: (sample) => sample.ci,
  q1: (sample) => sample.quantile(0.25),
  median: (sample) => sample.quantile(0.5),
  q3: (sample) => sample.quantile(0.75),
  'low-whisker': (sample) => sample.whisker('low'),
  'high-whisker': (sample) => sample.whisker('high'),
};

/** Copies the values in a mask once, group by group. Each group's rows and sample are then views, and cost no copy. */
export function samplesByGroup(groups: Groups, bits: Bitset, vector: Vector, weight?: Vector) {
  const { rows, starts } = sortByGroup(groups, bitsToRows(bits));
  const values = asNumbers(gather(vector, rows));
  const weights = weight && asNumbers(gather(weight, rows));
  return {
    rows: (group: number) => rows.subarray(starts[group], starts[group + 1]),
    sample(group: number) {
      const start = starts[group];
      const end = starts[group + 1];
      return new Sample(values.subarray(start, end), weights?.subarray(start, end));
    },
  };
}
