/** One bit a row: row `r` is bit `r & 31` of word `r >>> 5`. Bits past the last row are always 0. */
export type Bitset = Int32Array;

export const emptyBits = (length: number): Bitset => new Int32Array((length + 31) >>> 5);

export function fullBits(length: number): Bitset {
  const bits = emptyBits(length).fill(-1);
  if (length & 31) bits[bits.length - 1] = -1 >>> (32 - (length & 31));
  return bits;
}

export const hasBit = (bits: Bitset, row: number) => (bits[row >>> 5] >>> (row & 31)) & 1;

/** Where `b` takes nothing away, this is `a` itself, so that what is known about `a` is found again. */
export function bothBits(a: Bitset, b: Bitset): Bitset {
  let word = 0;
  while (word < a.length && (a[word] & ~b[word]) === 0) word++;
  if (word === a.length) return a;
  const bits = a.slice();
  for (; word < bits.length; word++) bits[word] &= b[word];
  return bits;
}

export function eitherBits(a: Bitset, b: Bitset): Bitset {
  const bits = new Int32Array(a.length);
  for (let word = 0; word < bits.length; word++) bits[word] = a[word] | b[word];
  return bits;
}

export function countBits(bits: Bitset): number {
  let count = 0;
  for (let word = 0; word < bits.length; word++) {
    let x = bits[word];
    x = (x - ((x >>> 1) & 0x55555555)) | 0;
    x = (x & 0x33333333) + ((x >>> 2) & 0x33333333);
    count += Math.imul((x + (x >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
  }
  return count;
}

/** The rows whose bits are set, ascending. */
export function rowsOf(bits: Bitset): Int32Array {
  const rows = new Int32Array(countBits(bits));
  let next = 0;
  for (let word = 0; word < bits.length; word++) {
    for (let x = bits[word]; x !== 0; x &= x - 1) rows[next++] = (word << 5) + 31 - Math.clz32(x & -x);
  }
  return rows;
}
