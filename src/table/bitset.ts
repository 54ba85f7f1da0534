/**
 * A set of rows, with one bit for each, packed into 32-bit words. Row `r` is bit `r & 31` of word `r >>> 5`. A million
 * rows take 125 kB, and two sets are combined 32 rows at a time. Bits past the last row are always 0.
 *
 * JavaScript takes a shift count modulo 32, so `1 << row` is the row's bit within its word.
 *
 * Hot loops visit the rows of a set like this, where `rest &= rest - 1` clears the lowest set bit:
 *
 *     for (let word = 0; word < bits.length; word++) {
 *       for (let rest = bits[word]; rest !== 0; rest &= rest - 1) visit(lowestRow(word, rest));
 *     }
 */
export type Bitset = Int32Array;

export const WORD_BITS = 32;

export function emptyBits(length: number): Bitset {
  return new Int32Array(Math.ceil(length / WORD_BITS));
}

export function fullBits(length: number): Bitset {
  // In two's complement, -1 has every bit set.
  const bits = emptyBits(length).fill(-1);
  const rowsInLastWord = length % WORD_BITS;
  if (rowsInLastWord > 0) bits[bits.length - 1] = -1 >>> (WORD_BITS - rowsInLastWord);
  return bits;
}

/** Returns 1 or 0. */
export const hasBit = (bits: Bitset, row: number): number => (bits[row >>> 5] >>> (row & 31)) & 1;

export const setBit = (bits: Bitset, row: number): void => {
  bits[row >>> 5] |= 1 << row;
};

/** The row of the lowest set bit in `rest`, which is from the word with this index. `rest & -rest` isolates that bit. */
export const lowestRow = (word: number, rest: number): number => (word << 5) + 31 - Math.clz32(rest & -rest);

/** The intersection. If `b` removes no row, this returns `a` itself, so that what is cached for `a` is found again. */
export function andBits(a: Bitset, b: Bitset): Bitset {
  let word = 0;
  while (word < a.length && (a[word] & ~b[word]) === 0) word++;
  if (word === a.length) return a;

  const bits = a.slice();
  for (; word < bits.length; word++) bits[word] &= b[word];
  return bits;
}

/** The union. */
export function orBits(a: Bitset, b: Bitset): Bitset {
  const bits = new Int32Array(a.length);
  for (let word = 0; word < bits.length; word++) bits[word] = a[word] | b[word];
  return bits;
}

/** The number of rows in the set. */
export function countBits(bits: Bitset): number {
  let count = 0;
  for (let word = 0; word < bits.length; word++) {
    // The parallel population count: sum the bits within each 2, then each 4, then each 8 bits of the word.
    const ones = bits[word];
    const twos = (ones - ((ones >>> 1) & 0x55555555)) | 0;
    const fours = (twos & 0x33333333) + ((twos >>> 2) & 0x33333333);
    const eights = (fours + (fours >>> 4)) & 0x0f0f0f0f;
    // The multiplication adds all four bytes into the top one.
    count += Math.imul(eights, 0x01010101) >>> 24;
  }
  return count;
}

/** The indexes of the rows in the set, ascending. */
export function bitsToRows(bits: Bitset): Int32Array {
  const rows = new Int32Array(countBits(bits));
  let next = 0;
  for (let word = 0; word < bits.length; word++) {
    for (let rest = bits[word]; rest !== 0; rest &= rest - 1) rows[next++] = lowestRow(word, rest);
  }
  return rows;
}
