import { NOT_SOLE } from '../../plan/refusals.ts';
import type { Statistic } from '../../plan/statistics.ts';
import { rowsOf, type Bitset } from '../../table/bitset.ts';
import type { Vector } from '../../table/types.ts';
import { gather, numbersOf } from '../../table/vector.ts';
import { bucket, type Groups } from './groups.ts';
import { studentQuantile } from './student.ts';

/** The values of one group, with their frequency weights, which are all above 0. */
export class Sample {
  #sorted?: { values: Float64Array; upTo?: Float64Array };

  constructor(
    readonly values: Float64Array,
    readonly weights?: Float64Array,
  ) {}

  #sum(term: (value: number) => number): number {
    const { values, weights } = this;
    let sum = 0;
    for (let i = 0; i < values.length; i++) sum += term(values[i]) * (weights ? weights[i] : 1);
    return sum;
  }

  get size(): number {
    return this.weights ? this.#sum(() => 1) : this.values.length;
  }

  get min(): number {
    return this.values.length ? this.values.reduce((a, b) => (b < a ? b : a)) : NaN;
  }

  get max(): number {
    return this.values.length ? this.values.reduce((a, b) => (b > a ? b : a)) : NaN;
  }

  get sd(): number {
    const { size } = this;
    if (this.values.length === 0 || size <= 1) return NaN;
    // Working from the first value keeps the digits that a large offset would take, and gives exactly 0 for a constant.
    const origin = this.values[0];
    const mean = this.#sum((value) => value - origin) / size;
    return Math.sqrt(this.#sum((value) => (value - origin - mean) ** 2) / (size - 1));
  }

  get se(): number {
    return this.sd / Math.sqrt(this.size);
  }

  get ci(): number {
    return this.se * studentQuantile(this.size - 1);
  }

  #sort() {
    const { values, weights } = this;
    if (!weights) return (this.#sorted ??= { values: values.slice().sort() });
    if (this.#sorted) return this.#sorted;
    const order = Array.from(values.keys()).sort((a, b) => (values[a] < values[b] ? -1 : +(values[a] > values[b])));
    let total = 0;
    const upTo = Float64Array.from(order, (index) => (total += weights[index]));
    return (this.#sorted = { values: Float64Array.from(order, (index) => values[index]), upTo });
  }

  /**
   * R's type 7, where whole weights repeat their rows. With fractional weights it is the first value at which the share
   * of the weight is reached (halfway to the next, where it is reached exactly), which no rescaling of them changes.
   */
  quantile(p: number): number {
    const { values, upTo } = this.#sort();
    if (values.length === 0) return NaN;
    const past = (weight: number) =>
      values.at(upTo ? upTo.findIndex((sum) => sum > weight) : Math.min(weight, values.length - 1)) as number;
    const size = upTo?.at(-1) ?? values.length;
    if (this.weights?.some((weight) => !Number.isInteger(weight))) {
      return (past(p * size * (1 - 1e-12)) + past(p * size * (1 + 1e-12))) / 2;
    }
    const position = (size - 1) * p;
    const below = past(Math.floor(position));
    const above = past(Math.ceil(position));
    const share = position % 1;
    return below === above ? below : (1 - share) * below + share * above;
  }

  whisker(side: 'low' | 'high'): number {
    const q1 = this.quantile(0.25);
    const q3 = this.quantile(0.75);
    const reach = 1.5 * (q3 - q1);
    const { values } = this.#sort();
    return (
      (side === 'low'
        ? values.find((value) => value >= q1 - reach)
        : values.findLast((value) => value <= q3 + reach)) ?? NaN
    );
  }
}

type SampleStatistic = Exclude<Statistic, 'count' | 'distinct' | 'sum' | 'mean' | 'min' | 'max' | 'sole' | 'outliers'>;

export const OF_SAMPLE: Record<SampleStatistic, (sample: Sample) => number> = {
  sd: (sample) => sample.sd,
  se: (sample) => sample.se,
  ci: (sample) => sample.ci,
  q1: (sample) => sample.quantile(0.25),
  median: (sample) => sample.quantile(0.5),
  q3: (sample) => sample.quantile(0.75),
  'low-whisker': (sample) => sample.whisker('low'),
  'high-whisker': (sample) => sample.whisker('high'),
};

/** The kept rows of each group, and a way to read a group as a sample. */
export function samplesOf(groups: Groups, mask: Bitset, of: Vector, weight?: Vector) {
  const { rows, starts } = bucket(groups, rowsOf(mask));
  const [values, weights] = [of, weight].map((vector) => vector && numbersOf(gather(vector, rows)));
  const part = <T extends Float64Array | Int32Array>(all: T, group: number) =>
    all.subarray(starts[group], starts[group + 1]) as T;
  return {
    rows: (group: number) => part(rows, group),
    sample: (group: number) => new Sample(part(values as Float64Array, group), weights && part(weights, group)),
  };
}

/** Each group's one value. */
export function soleValues({ codes, count }: Groups, mask: Bitset, of: Vector, otherwise = NOT_SOLE): Vector {
  const rowOfGroup = new Int32Array(count).fill(-1);
  for (const row of rowsOf(mask)) {
    if (rowOfGroup[codes[row]] >= 0) throw new Error(otherwise);
    rowOfGroup[codes[row]] = row;
  }
  return gather(of, rowOfGroup);
}
