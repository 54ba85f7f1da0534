import type { Join } from '../../plan/plan.ts';
import { rowsOf, type Bitset } from '../../table/bitset.ts';
import { idOf } from '../../util/identity.ts';
import type { Cache } from './cache.ts';
import { keysOf, type Keys } from './keys.ts';
import { joinPairs } from './pairs.ts';
import { columnsAt, narrowed, withColumns, type Relation } from './relation.ts';
import { bitsByCode } from './scan-loops.ts';
import { tally } from './tally.ts';

type Match = Pick<Join, 'on' | 'missingMatches'>;

function keysFor(cache: Cache, input: Relation, other: Relation, { on, missingMatches }: Match): Keys {
  return keysOf(
    cache,
    on.map(([own]) => input.column(own)),
    on.map(([, theirs]) => other.column(theirs)),
    input.length,
    missingMatches,
  );
}

/** How many kept rows of the other side have each key. A missing key has none. */
function partners(cache: Cache, keys: Keys, other: Relation): Float64Array {
  const counts = tally(cache, { codes: keys.other, count: keys.count }, other.kept);
  return cache.get(`partners ${idOf(counts)}`, () => counts.slice().fill(0, 0, 1));
}

/** The rows of `input`, kept or not, that match a kept row of `other`. */
export function matching(cache: Cache, input: Relation, other: Relation, match: Match): Bitset {
  const keys = keysFor(cache, input, other, match);
  const counts = partners(cache, keys, other);
  return cache.get(`matching ${idOf(keys)} ${idOf(counts)}`, () => {
    const wanted = new Uint8Array(keys.count);
    for (let key = 0; key < wanted.length; key++) wanted[key] = +(counts[key] > 0);
    // A brush on a child often leaves the same parents, and then all that follows from those is already known.
    const before = cache.get(`matched ${idOf(keys)}`, (): { wanted?: Uint8Array; bits?: Bitset } => ({}));
    if (!before.wanted?.every((each, key) => each === wanted[key])) {
      Object.assign(before, { wanted, bits: bitsByCode(keys.own, wanted) });
    }
    return before.bits as Bitset;
  });
}

/** For each row, the kept row of the other side that has its key, or -1. */
function lookupIndex(cache: Cache, keys: Keys, other: Relation): Int32Array {
  return cache.get(`lookup ${idOf(keys)} ${idOf(other.kept)}`, () => {
    const rowOfKey = new Int32Array(keys.count).fill(-1);
    for (const row of rowsOf(other.kept.bits(cache))) if (keys.other[row]) rowOfKey[keys.other[row]] = row;
    return new Int32Array(keys.own.length).map((_, row) => rowOfKey[keys.own[row]]);
  });
}

export function join(cache: Cache, step: Join, input: Relation, other: Relation): Relation {
  const { kind, take, unique } = step;
  const keys = keysFor(cache, input, other, step);
  const counts = partners(cache, keys, other);
  const ownCounts = () => tally(cache, { codes: keys.own, count: keys.count }, input.kept);
  const anyRepeat = cache.get(`repeats ${idOf(counts)}`, () => counts.some((count) => count > 1));
  const otherRepeats = anyRepeat && ownCounts().some((count, key) => count > 0 && counts[key] > 1);
  const ownRepeats = () => ownCounts().some((count, key) => count > 1 && counts[key] > 0);
  const side = unique?.side;
  if (side === 'either' ? otherRepeats && ownRepeats() : side && (otherRepeats || (side === 'both' && ownRepeats()))) {
    throw new Error(unique?.otherwise);
  }

  if (!otherRepeats && kind !== 'full') {
    const rows = kind === 'inner' ? narrowed(cache, input, matching(cache, input, other, step)) : input;
    return withColumns(rows, columnsAt(cache, other, take, lookupIndex(cache, keys, other)));
  }
  return joinPairs(cache, step, input, other, keys, counts);
}
