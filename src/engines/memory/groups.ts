// Grouping gives each row a small integer, so that an aggregate can index an array and needs no hash table.
import type { Codes, Vector } from '../../table/types.ts';
import { allocateCodes, asCoded, gather } from '../../table/vector.ts';
import { idOf } from '../../util/identity.ts';
import type { Cache } from './cache.ts';

/** A group number for every row, kept or not. Some numbers below `count` may have no row. */
export interface Grouping {
  codes: Codes;
  count: number;
}

export interface Groups extends Grouping {
  /** For each of the vectors that were grouped by, its value in each group. */
  keys: Vector[];
}

/** Rows in the order of their groups. Group `g` is `rows.subarray(starts[g], starts[g + 1])`. */
export interface GroupedRows {
  rows: Int32Array;
  starts: Int32Array;
}

/** Up to this many possible pairs are looked up in an array, of 16 MB. More need a `Map`, which is slower. */
const MAX_DENSE_PAIRS = 2 ** 22;

/** Groups rows by their values in some vectors. The groups do not depend on any filter, so they are found once. */
export function findGroups(cache: Cache, vectors: Vector[], length: number): Groups {
  return cache.get(`groups ${length} ${vectors.map(idOf)}`, () => {
    if (vectors.length === 0) return { codes: new Uint8Array(length), count: 1, keys: [] };
    return vectors.length === 1 ? groupByOne(vectors[0]) : groupBySeveral(vectors);
  });
}

function groupingByValue(vector: Vector): Grouping {
  const { codes, cells } = asCoded(vector);
  return { codes, count: cells.length };
}

/** The vector's codes are the group numbers, and its dictionary holds the keys. */
function groupByOne(vector: Vector): Groups {
  const { codes, count } = groupingByValue(vector);
  const everyCode = new Uint32Array(count).map((_, code) => code);
  return { codes, count, keys: [{ ...asCoded(vector), codes: everyCode }] };
}

function groupBySeveral(vectors: Vector[]): Groups {
  const [first, second, ...others] = vectors.map(groupingByValue);
  let combined = combineGroupings(first, second);
  for (const other of others) combined = combineGroupings(combined, other);

  const firstRows = Int32Array.from(combined.firstRows);
  return { codes: combined.codes, count: combined.count, keys: vectors.map((vector) => gather(vector, firstRows)) };
}

/**
 * Numbers the pairs of codes that occur, in the order in which they first do. `firstRows` has that row for each pair.
 *
 *     a        1  2  1  2
 *     b        5  5  5  6
 *     result   0  1  0  2
 *
 * @param reserveZero whether 0 is the code for all pairs that contain a 0, and for no others. A join needs this,
 * because a key with one missing part is missing.
 */
export function combineGroupings(a: Grouping, b: Grouping, reserveZero = false): Grouping & { firstRows: number[] } {
  const { length } = a.codes;
  const wideCodes = new Uint32Array(length);
  const firstRows = reserveZero ? [-1] : [];

  // One of these two maps a pair to its code.
  const possiblePairs = a.count * b.count;
  const dense = possiblePairs <= MAX_DENSE_PAIRS ? new Int32Array(possiblePairs).fill(-1) : undefined;
  const sparse = new Map<number, number>();

  for (let row = 0; row < length; row++) {
    if (reserveZero && (a.codes[row] === 0 || b.codes[row] === 0)) continue;
    const pair = a.codes[row] * b.count + b.codes[row];
    let code = dense ? dense[pair] : (sparse.get(pair) ?? -1);
    if (code < 0) {
      code = firstRows.length;
      firstRows.push(row);
      if (dense) dense[pair] = code;
      else sparse.set(pair, code);
    }
    wideCodes[row] = code;
  }

  // Only now is it known how narrow the codes can be.
  const codes = allocateCodes(length, firstRows.length);
  codes.set(wideCodes);
  return { codes, count: firstRows.length, firstRows };
}

/** A counting sort of some rows by their groups. It is stable: within a group, the rows keep their order. */
export function sortByGroup({ codes, count }: Grouping, unsorted: Int32Array): GroupedRows {
  // Count the rows of each group, and accumulate the counts into offsets.
  const starts = new Int32Array(count + 1);
  for (let i = 0; i < unsorted.length; i++) starts[codes[unsorted[i]] + 1]++;
  for (let group = 0; group < count; group++) starts[group + 1] += starts[group];

  // Put each row in the next free slot of its group.
  const nextSlots = starts.slice();
  const rows = new Int32Array(unsorted.length);
  for (let i = 0; i < unsorted.length; i++) {
    const row = unsorted[i];
    rows[nextSlots[codes[row]]++] = row;
  }
  return { rows, starts };
}
