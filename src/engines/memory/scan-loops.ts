// The loops that turn a column into a bitset. Each fills one 32-bit word at a time, without a branch for each row.
import { emptyBits, fullBits, type Bitset } from '../../table/bitset.ts';
import type { Codes } from '../../table/types.ts';

/** The rows whose number lies from `min` to `max`. NaN lies nowhere. */
export function bitsWithin(numbers: Float64Array, min: number, max: number): Bitset {
  const bits = emptyBits(numbers.length);
  for (let word = 0, row = 0; word < bits.length; word++) {
    let x = 0;
    for (const end = Math.min(row + 32, numbers.length); row < end; row++) {
      x |= (+(numbers[row] >= min) & +(numbers[row] <= max)) << row;
    }
    bits[word] = x;
  }
  return bits;
}

/** The rows whose code has a 1 in `wanted`. */
export function bitsByCode(codes: Codes, wanted: Uint8Array): Bitset {
  const isUniform =
    wanted.length > 1 && !wanted.includes(1 - wanted[1], 1) && (wanted[0] === wanted[1] || !codes.includes(0));
  if (isUniform) return (wanted[1] ? fullBits : emptyBits)(codes.length);
  const bits = emptyBits(codes.length);
  for (let word = 0, row = 0; word < bits.length; word++) {
    let x = 0;
    for (const end = Math.min(row + 32, codes.length); row < end; row++) x |= wanted[codes[row]] << row;
    bits[word] = x;
  }
  return bits;
}

/** How many kept rows have each code. */
export function countByCode(codes: Codes, count: number, mask: Bitset): Float64Array {
  const counts = new Int32Array(count);
  for (let word = 0; word < mask.length; word++) {
    const base = word << 5;
    let x = mask[word];
    if (x === -1) for (let row = base; row < base + 32; row++) counts[codes[row]]++;
    else for (; x !== 0; x &= x - 1) counts[codes[base + 31 - Math.clz32(x & -x)]]++;
  }
  return Float64Array.from(counts);
}

/** The sum of the kept rows' numbers for each code, with Neumaier's compensation for rounding. */
export function sumByCode(codes: Codes, count: number, mask: Bitset, numbers: Float64Array): Float64Array {
  const sums = new Float64Array(count);
  const lost = new Float64Array(count);
  for (let word = 0; word < mask.length; word++) {
    for (let x = mask[word]; x !== 0; x &= x - 1) {
      const row = (word << 5) + 31 - Math.clz32(x & -x);
      const code = codes[row];
      const before = sums[code];
      const number = numbers[row];
      const sum = (sums[code] = before + number);
      const part = sum - before;
      lost[code] += before - (sum - part) + (number - part);
    }
  }
  return sums.map((sum, code) => (Number.isFinite(sum) ? sum + lost[code] : sum));
}

/** The greatest of the kept rows' numbers for each code or, with `sign` -1, the least. NaN where there is none. */
export function extremeByCode(
  codes: Codes,
  count: number,
  mask: Bitset,
  numbers: Float64Array,
  sign: 1 | -1,
): Float64Array {
  const best = new Float64Array(count).fill(NaN);
  for (let word = 0; word < mask.length; word++) {
    for (let x = mask[word]; x !== 0; x &= x - 1) {
      const row = (word << 5) + 31 - Math.clz32(x & -x);
      if (!(sign * best[codes[row]] >= sign * numbers[row])) best[codes[row]] = numbers[row];
    }
  }
  return best;
}
