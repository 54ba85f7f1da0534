import type { CodedVector, Vector } from '../../table/types.ts';
import { asNumbers, sequence } from '../../table/vector.ts';
import { firstAbove } from './binary-search.ts';
import { sortByGroup, type GroupedRows, type Grouping } from './groups.ts';

const DEFAULT_BUCKETS = 512;
/** A dictionary can have up to this many times more values than the wanted buckets, and still get a bucket for each. */
const DICTIONARY_ALLOWANCE = 8;
const SAMPLES_PER_BUCKET = 16;

/**
 * The rows of a column, divided into buckets of values that do not overlap. `codes` has the bucket of each row.
 * Missing values have code 0, which is in no bucket.
 *
 * `order`, `lows` and `highs` are parallel arrays, indexed by a bucket's rank, from the lowest values up:
 *
 *     values   7  1  3  -  9  1        rank    0  1  2
 *     codes    2  1  1  0  3  1        order   1  2  3
 *                                      lows    1  7  9
 *                                      highs   3  7  9
 */
export interface BucketIndex extends Grouping {
  /** The code of each bucket that has rows. */
  order: Int32Array;
  /** The least value in each bucket. */
  lows: Float64Array;
  /** The greatest value in each bucket. */
  highs: Float64Array;
  /** If a bucket can hold several values: its rows and the column's numbers, for a range that ends inside it. */
  contents?: GroupedRows & { numbers: Float64Array };
}

/** @param buckets about how many buckets a column with many distinct values gets */
export function buildBucketIndex(vector: Vector, buckets = DEFAULT_BUCKETS): BucketIndex {
  const hasFewValues = 'codes' in vector && vector.cells.length <= buckets * DICTIONARY_ALLOWANCE;
  return hasFewValues ? bucketsByValue(vector) : bucketsByQuantile(asNumbers(vector), buckets);
}

/** One bucket for each distinct value. The vector's own codes serve as bucket codes, so no row is read. */
function bucketsByValue(vector: CodedVector): BucketIndex {
  const cells = vector.cells as number[];
  const presentCodes = sequence(cells.length).slice(1);
  const order = presentCodes.sort((a, b) => (cells[a] < cells[b] ? -1 : 1));
  const values = Float64Array.from(order, (code) => cells[code]);
  return { codes: vector.codes, count: cells.length, order, lows: values, highs: values };
}

/** Buckets with roughly equal numbers of rows. */
function bucketsByQuantile(numbers: Float64Array, buckets: number): BucketIndex {
  const cuts = estimateCuts(numbers, buckets);
  // n cuts make n + 1 buckets, and code 0 is for missing values.
  const count = cuts.length + 2;

  // Assign each row to a bucket, and track the extent of each bucket.
  const codes = new Uint16Array(numbers.length);
  const least = new Float64Array(count).fill(Infinity);
  const greatest = new Float64Array(count).fill(-Infinity);
  for (let row = 0; row < numbers.length; row++) {
    const number = numbers[row];
    if (Number.isNaN(number)) continue;
    const code = firstAbove(cuts, number) + 1;
    codes[row] = code;
    if (number < least[code]) least[code] = number;
    if (number > greatest[code]) greatest[code] = number;
  }

  // Leave out the empty buckets, so that `lows` and `highs` ascend.
  const order = sequence(count).filter((code) => least[code] <= greatest[code]);
  return {
    codes,
    count,
    order,
    lows: Float64Array.from(order, (code) => least[code]),
    highs: Float64Array.from(order, (code) => greatest[code]),
    contents: { numbers, ...sortByGroup({ codes, count }, sequence(numbers.length)) },
  };
}

/** Distinct, ascending quantiles of evenly spaced rows. A poor estimate costs speed, but never changes a result. */
function estimateCuts(numbers: Float64Array, buckets: number): Float64Array {
  const size = buckets * SAMPLES_PER_BUCKET;
  const sample = Float64Array.from(
    { length: size },
    (_, index) => numbers[Math.floor((index * numbers.length) / size)],
  );
  const sorted = sample.filter((number) => !Number.isNaN(number)).sort();
  const quantiles = sorted.filter((_, index) => (index + 1) % SAMPLES_PER_BUCKET === 0);
  return Float64Array.from(new Set(quantiles));
}
