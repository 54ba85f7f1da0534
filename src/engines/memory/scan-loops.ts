// The loops that read every row of a column. They take only typed arrays and numbers, and allocate nothing for a row.
// table/bitset.ts explains the layout of a bitset, and the loop over its set bits.
import { emptyBits, fullBits, lowestRow, WORD_BITS, type Bitset } from '../../table/bitset.ts';
import type { Codes } from '../../table/types.ts';

/** A word in which all 32 bits are set. */
const FULL_WORD = -1;

/** The rows whose number is from `min` to `max`, inclusive. NaN is in no range. */
export function bitsWithin(numbers: Float64Array, min: number, max: number): Bitset {
  const bits = emptyBits(numbers.length);
  let row = 0;
  for (let word = 0; word < bits.length; word++) {
    const end = Math.min(row + WORD_BITS, numbers.length);
    let packed = 0;
    for (; row < end; row++) {
      // Arithmetic in place of `&&` and `if`: on unsorted data, the processor would often mispredict a branch.
      const passes = +(numbers[row] >= min) & +(numbers[row] <= max);
      packed |= passes << row;
    }
    bits[word] = packed;
  }
  return bits;
}

/** Whether every row has the same entry in `wanted`. Code 0, for missing values, matters only if it occurs. */
function isSameForAllRows(codes: Codes, wanted: Uint8Array): boolean {
  if (wanted.length <= 1) return false;
  const opposite = 1 - wanted[1];
  if (wanted.includes(opposite, 1)) return false;
  return wanted[0] === wanted[1] || !codes.includes(0);
}

/** The rows whose code has a 1 in `wanted`. */
export function bitsByCode(codes: Codes, wanted: Uint8Array): Bitset {
  if (isSameForAllRows(codes, wanted)) return wanted[1] ? fullBits(codes.length) : emptyBits(codes.length);

  const bits = emptyBits(codes.length);
  let row = 0;
  for (let word = 0; word < bits.length; word++) {
    const end = Math.min(row + WORD_BITS, codes.length);
    let packed = 0;
    for (; row < end; row++) packed |= wanted[codes[row]] << row;
    bits[word] = packed;
  }
  return bits;
}

/** How many rows of the mask have each code. */
export function countByCode(codes: Codes, codeCount: number, mask: Bitset): Float64Array {
  const counts = new Int32Array(codeCount);
  for (let word = 0; word < mask.length; word++) {
    let rest = mask[word];
    if (rest === FULL_WORD) {
      const start = word * WORD_BITS;
      const end = start + WORD_BITS;
      for (let row = start; row < end; row++) counts[codes[row]]++;
    } else {
      for (; rest !== 0; rest &= rest - 1) counts[codes[lowestRow(word, rest)]]++;
    }
  }
  return Float64Array.from(counts);
}

/**
 * The sum of the numbers in the mask, for each code. It uses Neumaier's compensated summation: the rounding error of
 * each addition is recovered exactly, summed apart, and added back at the end.
 */
export function sumByCode(codes: Codes, codeCount: number, mask: Bitset, numbers: Float64Array): Float64Array {
  const sums = new Float64Array(codeCount);
  const errors = new Float64Array(codeCount);
  for (let word = 0; word < mask.length; word++) {
    for (let rest = mask[word]; rest !== 0; rest &= rest - 1) {
      const row = lowestRow(word, rest);
      const code = codes[row];
      const before = sums[code];
      const number = numbers[row];
      const sum = before + number;
      sums[code] = sum;
      const added = sum - before;
      errors[code] += before - (sum - added) + (number - added);
    }
  }
  // The error of an infinite sum is NaN.
  return sums.map((sum, code) => (Number.isFinite(sum) ? sum + errors[code] : sum));
}

/** The greatest number in the mask for each code or, with `sign` -1, the least. NaN for a code with no rows. */
export function extremeByCode(
  codes: Codes,
  codeCount: number,
  mask: Bitset,
  numbers: Float64Array,
  sign: 1 | -1,
): Float64Array {
  const best = new Float64Array(codeCount).fill(NaN);
  for (let word = 0; word < mask.length; word++) {
    for (let rest = mask[word]; rest !== 0; rest &= rest - 1) {
      const row = lowestRow(word, rest);
      // The test is negated so that any number replaces the initial NaN.
      if (!(sign * best[codes[row]] >= sign * numbers[row])) best[codes[row]] = numbers[row];
    }
  }
  return best;
}
