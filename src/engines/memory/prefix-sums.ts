import { hasBit, type Bitset } from '../../table/bitset.ts';
import type { Vector } from '../../table/types.ts';
import { numbersOf } from '../../table/vector.ts';
import { bucket, type Numbering } from './groups.ts';

const MOST_VALUES = 4096;
const RUNGS = 512;

/**
 * A column's rows in rungs of ascending value. `codes` gives each row's rung, and `order` the rungs from the lowest up,
 * each holding the values from its `lows` to its `highs`. Missing values have a code that is not in `order`. A column
 * with few values has a rung for each. Otherwise a rung holds several, and `rows` lists its rows for a range that ends
 * inside it.
 */
export interface BucketIndex extends Numbering {
  order: Int32Array;
  lows: Float64Array;
  highs: Float64Array;
  inside?: { numbers: Float64Array; rows: Int32Array; starts: Int32Array };
}

/** The first index from which a test holds. */
function firstWhere(length: number, holds: (index: number) => boolean): number {
  let low = 0;
  for (let high = length; low < high;) {
    const middle = (low + high) >>> 1;
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** @param rungs the most rungs for a column with many values */
export function buildBucketIndex(vector: Vector, rungs = RUNGS): BucketIndex {
  if ('codes' in vector && vector.cells.length <= (MOST_VALUES * rungs) / RUNGS) {
    const cells = vector.cells as number[];
    const order = Int32Array.from(cells.keys())
      .slice(1)
      .sort((a, b) => (cells[a] < cells[b] ? -1 : 1));
    const values = Float64Array.from(order, (code) => cells[code]);
    return { codes: vector.codes, count: cells.length, order, lows: values, highs: values };
  }
  const numbers = numbersOf(vector);
  const sample = Float64Array.from(
    { length: rungs * 16 },
    (_, index) => numbers[Math.floor((index * numbers.length) / (rungs * 16))],
  )
    .filter((x) => !Number.isNaN(x))
    .sort();
  const cuts = Float64Array.from(new Set(sample.filter((_, index) => index % 16 === 15)));
  const codes = new Uint16Array(numbers.length);
  const [least, greatest] = [Infinity, -Infinity].map((start) => new Float64Array(cuts.length + 2).fill(start));
  for (let row = 0; row < numbers.length; row++) {
    const number = numbers[row];
    if (Number.isNaN(number)) continue;
    let rung = 0;
    for (let high = cuts.length; rung < high;) {
      const middle = (rung + high) >>> 1;
      if (cuts[middle] > number) high = middle;
      else rung = middle + 1;
    }
    codes[row] = ++rung;
    if (number < least[rung]) least[rung] = number;
    if (number > greatest[rung]) greatest[rung] = number;
  }
  const count = cuts.length + 2;
  const order = Int32Array.from(least.keys()).filter((rung) => least[rung] <= greatest[rung]);
  const inside = {
    numbers,
    ...bucket(
      { codes, count },
      new Int32Array(numbers.length).map((_, row) => row),
    ),
  };
  return {
    codes,
    count,
    order,
    lows: Float64Array.from(order, (rung) => least[rung]),
    highs: Float64Array.from(order, (rung) => greatest[rung]),
    inside,
  };
}

/**
 * For each group, the total of some rows over all rungs below each rung: `totals[rung * groups + group]`. The total over
 * a range is then a difference, plus the rows of the two rungs in which it ends. Amounts must be whole numbers with a
 * total that a double holds, so that the difference is exact.
 */
export class PrefixSums {
  readonly totals: Float64Array;

  /** @param amounts what each row adds, where that is not 1 */
  constructor(
    readonly ladder: BucketIndex,
    readonly groups: Numbering,
    readonly mask: Bitset,
    readonly amounts?: Float64Array,
  ) {
    const { codes, count } = groups;
    const rungs = ladder.codes;
    const sums = new Float64Array(ladder.count * count);
    for (let word = 0; word < mask.length; word++) {
      for (let x = mask[word]; x !== 0; x &= x - 1) {
        const row = (word << 5) + 31 - Math.clz32(x & -x);
        sums[rungs[row] * count + codes[row]] += amounts ? amounts[row] : 1;
      }
    }
    const totals = (this.totals = new Float64Array((ladder.order.length + 1) * count));
    ladder.order.forEach((rung, step) => {
      for (let group = 0; group < count; group++) {
        totals[(step + 1) * count + group] = totals[step * count + group] + sums[rung * count + group];
      }
    });
  }

  within(min: number, max: number): Float64Array {
    const { order, lows, highs, inside } = this.ladder;
    const { totals, groups, mask, amounts } = this;
    const { codes, count } = groups;
    const first = firstWhere(order.length, (step) => lows[step] >= min);
    const end = firstWhere(order.length, (step) => highs[step] > max);
    const result = new Float64Array(count);
    for (let group = 0; group < count && first < end; group++) {
      result[group] = totals[end * count + group] - totals[first * count + group];
    }
    for (const step of new Set([first - 1, end])) {
      if (!inside || !(highs[step] >= min && lows[step] <= max)) continue;
      const { numbers, rows, starts } = inside;
      for (let at = starts[order[step]]; at < starts[order[step] + 1]; at++) {
        const row = rows[at];
        if (numbers[row] >= min && numbers[row] <= max && hasBit(mask, row)) {
          result[codes[row]] += amounts ? amounts[row] : 1;
        }
      }
    }
    return result;
  }
}
