import { hasBit, lowestRow, type Bitset } from '../../table/bitset.ts';
import { firstAbove, firstAtLeast } from './binary-search.ts';
import type { BucketIndex } from './bucket-index.ts';
import type { Grouping } from './groups.ts';

/**
 * Finds each group's total over any range of one column, in a time that hardly depends on the number of rows. This is
 * what keeps a bar chart fast while a brush is dragged in another chart.
 *
 * `totals[rank * groups.count + group]` is the total of that group in all buckets below `rank`. For one group:
 *
 *     bucket   [1..3]  [4..6]  [7..9]
 *     count       5       2       4
 *     totals   0      5       7       11
 *
 * The range 2 to 9 covers the last two buckets, which hold 11 - 5 rows. It covers only part of the first, so the rows
 * of that bucket are checked one by one.
 *
 * Amounts must be integers whose total a double holds exactly. Otherwise the subtraction would round differently from
 * a scan, and a result would depend on how it was computed.
 */
export class PrefixSums {
  readonly totals: Float64Array;

  /**
   * @param mask the rows that count at all
   * @param amounts what each row adds, if that is not 1
   */
  constructor(
    readonly index: BucketIndex,
    readonly groups: Grouping,
    readonly mask: Bitset,
    readonly amounts?: Float64Array,
  ) {
    const { codes: groupOfRow, count: groupCount } = groups;
    const { codes: bucketOfRow, order } = index;

    // Total each group within each bucket.
    const sums = new Float64Array(index.count * groupCount);
    for (let word = 0; word < mask.length; word++) {
      for (let rest = mask[word]; rest !== 0; rest &= rest - 1) {
        const row = lowestRow(word, rest);
        sums[bucketOfRow[row] * groupCount + groupOfRow[row]] += amounts ? amounts[row] : 1;
      }
    }

    // Accumulate the buckets from the lowest up.
    const totals = new Float64Array((order.length + 1) * groupCount);
    order.forEach((bucket, rank) => {
      for (let group = 0; group < groupCount; group++) {
        totals[(rank + 1) * groupCount + group] = totals[rank * groupCount + group] + sums[bucket * groupCount + group];
      }
    });
    this.totals = totals;
  }

  /** Each group's total over the rows whose value is from `min` to `max`, inclusive. */
  within(min: number, max: number): Float64Array {
    const { totals, index } = this;
    const groupCount = this.groups.count;
    const result = new Float64Array(groupCount);

    // The buckets from `first` up to, but not including, `end` lie entirely in the range.
    const first = firstAtLeast(index.lows, min);
    const end = firstAbove(index.highs, max);
    if (first < end) {
      for (let group = 0; group < groupCount; group++) {
        result[group] = totals[end * groupCount + group] - totals[first * groupCount + group];
      }
    }

    // The bucket on either side may lie partly in it. For a narrow range, those two are the same bucket.
    this.#addPartOfBucket(result, first - 1, min, max);
    if (end !== first - 1) this.#addPartOfBucket(result, end, min, max);
    return result;
  }

  #addPartOfBucket(result: Float64Array, rank: number, min: number, max: number): void {
    const { order, lows, highs, contents } = this.index;
    const overlaps = rank >= 0 && rank < order.length && highs[rank] >= min && lows[rank] <= max;
    if (!contents || !overlaps) return;

    const { mask, amounts } = this;
    const groupOfRow = this.groups.codes;
    const { numbers, rows, starts } = contents;
    const bucket = order[rank];
    for (let i = starts[bucket]; i < starts[bucket + 1]; i++) {
      const row = rows[i];
      if (numbers[row] >= min && numbers[row] <= max && hasBit(mask, row)) {
        result[groupOfRow[row]] += amounts ? amounts[row] : 1;
      }
    }
  }
}
