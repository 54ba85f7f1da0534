// Joins and semijoins. "Left" is a step's `input`, and "right" is its `other`.
import type { Join, Uniqueness } from '../../plan/plan.ts';
import { bitsToRows, type Bitset } from '../../table/bitset.ts';
import { idOf } from '../../util/identity.ts';
import type { Cache } from './cache.ts';
import { expandingJoin } from './expanding-join.ts';
import { encodeJoinKeys, type JoinKeys } from './join-keys.ts';
import { filterRows, gatherColumns, withColumns, type Relation } from './relation.ts';
import { bitsByCode } from './scan-loops.ts';
import { tally } from './tally.ts';

type JoinCondition = Pick<Join, 'on' | 'missingMatches'>;

/**
 * If no left row has more than one match, the join is a lookup. The left side then keeps its vectors, with all that is
 * cached for them, and only gains columns. Any other join needs new rows, and is left to `expandingJoin`.
 */
export function join(cache: Cache, step: Join, left: Relation, right: Relation): Relation {
  const { kind, take, unique } = step;
  const keys = keysFor(cache, left, right, step);
  const rightCounts = countRightRows(cache, keys, right);

  // A repeated key matters only if the other side has it too. Counting the left side is avoided where possible.
  const leftCounts = () => tally(cache, { codes: keys.left, count: keys.count }, left.mask);
  const hasRepeatedKey = cache.get(`repeats ${idOf(rightCounts)}`, () => rightCounts.some((count) => count > 1));
  const rightRepeats = hasRepeatedKey && leftCounts().some((count, key) => count > 0 && rightCounts[key] > 1);
  const leftRepeats = () => leftCounts().some((count, key) => count > 1 && rightCounts[key] > 0);
  if (unique && violates(unique, rightRepeats, leftRepeats)) throw new Error(unique.otherwise);

  if (rightRepeats || kind === 'full') return expandingJoin(cache, step, { left, right, keys, rightCounts });
  const rows = kind === 'inner' ? filterRows(cache, left, rowsWithMatch(cache, left, right, step)) : left;
  return withColumns(rows, gatherColumns(cache, right, take, lookUpRightRows(cache, keys, right)));
}

/** The left rows, kept or not, that match a kept right row. This is how a filter travels along a link. */
export function rowsWithMatch(cache: Cache, left: Relation, right: Relation, condition: JoinCondition): Bitset {
  const keys = keysFor(cache, left, right, condition);
  const rightCounts = countRightRows(cache, keys, right);
  return cache.get(`matching ${idOf(keys)} ${idOf(rightCounts)}`, () => {
    const wanted = new Uint8Array(keys.count);
    for (let key = 0; key < wanted.length; key++) wanted[key] = Number(rightCounts[key] > 0);

    // A brush on a child table often leaves the same parents. Returning the same bitset then makes every later step a
    // cache hit. This entry remembers the last result, and is the only one in the cache that changes.
    const last = cache.get(`last match ${idOf(keys)}`, (): { wanted?: Uint8Array; bits?: Bitset } => ({}));
    const isUnchanged = last.wanted?.every((flag, key) => flag === wanted[key]);
    if (!isUnchanged) {
      last.bits = bitsByCode(keys.left, wanted);
      last.wanted = wanted;
    }
    return last.bits as Bitset;
  });
}

function violates({ side }: Uniqueness, rightRepeats: boolean, leftRepeats: () => boolean): boolean {
  switch (side) {
    case 'other':
      return rightRepeats;
    case 'either':
      return rightRepeats && leftRepeats();
    case 'both':
      return rightRepeats || leftRepeats();
  }
}

function keysFor(cache: Cache, left: Relation, right: Relation, { on, missingMatches }: JoinCondition): JoinKeys {
  // With no key, every row matches every row.
  if (on.length === 0) {
    const sameKey = ({ length }: Relation) => new Uint8Array(length).fill(1);
    return { left: sameKey(left), right: sameKey(right), count: 2 };
  }
  const leftVectors = on.map(([name]) => left.column(name));
  const rightVectors = on.map(([, name]) => right.column(name));
  return encodeJoinKeys(cache, leftVectors, rightVectors, left.length, missingMatches);
}

/** How many kept right rows have each key. The missing key gets 0, because it matches nothing. */
function countRightRows(cache: Cache, keys: JoinKeys, right: Relation): Float64Array {
  const counts = tally(cache, { codes: keys.right, count: keys.count }, right.mask);
  return cache.get(`right counts ${idOf(counts)}`, () => {
    const withoutMissing = counts.slice();
    withoutMissing[0] = 0;
    return withoutMissing;
  });
}

/** For each left row, the kept right row that has its key, or -1. */
function lookUpRightRows(cache: Cache, keys: JoinKeys, right: Relation): Int32Array {
  return cache.get(`lookup ${idOf(keys)} ${idOf(right.mask)}`, () => {
    const rowOfKey = new Int32Array(keys.count).fill(-1);
    for (const row of bitsToRows(right.mask.bits(cache))) {
      const key = keys.right[row];
      if (key !== 0) rowOfKey[key] = row;
    }
    return new Int32Array(keys.left.length).map((_, row) => rowOfKey[keys.left[row]]);
  });
}
