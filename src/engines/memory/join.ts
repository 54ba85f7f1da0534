import { lazy } from '../../lazy/lazy.ts';
import type { Join, KeyPair } from '../../plan/plan.ts';
import { rowsOf, type Bitset } from '../../table/bitset.ts';
import { idOf } from '../../table/identity.ts';
import type { Cache } from './cache.ts';
import { keysOf, type Keys } from './keys.ts';
import { columnsAt, narrowed, withColumns, type Relation } from './relation.ts';
import { bitsByCode, countByCode } from './scan-loops.ts';

const pairing = lazy(() => import('./pairs.ts'));

function keysFor(cache: Cache, input: Relation, other: Relation, on: readonly KeyPair[]): Keys {
  return keysOf(
    cache,
    on.map(([own]) => input.column(own)),
    on.map(([, theirs]) => other.column(theirs)),
    input.length,
  );
}

/** How many kept rows of the other side have each key. */
function partners(cache: Cache, keys: Keys, other: Relation): Float64Array {
  return cache.get(`partners ${idOf(keys)} ${idOf(other.mask)}`, () =>
    countByCode(keys.other, keys.count, other.mask).fill(0, 0, 1),
  );
}

/** The rows of `input`, kept or not, that match a kept row of `other`. */
export function matching(cache: Cache, input: Relation, other: Relation, on: readonly KeyPair[]): Bitset {
  const keys = keysFor(cache, input, other, on);
  return cache.get(`matching ${idOf(keys)} ${idOf(other.mask)}`, () => {
    const counts = partners(cache, keys, other);
    return bitsByCode(
      keys.own,
      new Uint8Array(keys.count).map((_, key) => +(counts[key] > 0)),
    );
  });
}

/** For each row, the kept row of the other side that has its key, or -1. */
function lookupIndex(cache: Cache, keys: Keys, other: Relation): Int32Array {
  return cache.get(`lookup ${idOf(keys)} ${idOf(other.mask)}`, () => {
    const rowOfKey = new Int32Array(keys.count).fill(-1);
    for (const row of rowsOf(other.mask)) if (keys.other[row]) rowOfKey[keys.other[row]] = row;
    return new Int32Array(keys.own.length).map((_, row) => rowOfKey[keys.own[row]]);
  });
}

export function join(cache: Cache, step: Join, input: Relation, other: Relation): Relation {
  const { kind, on, take, unique } = step;
  const keys = keysFor(cache, input, other, on);
  const counts = partners(cache, keys, other);
  const ownCounts = () => countByCode(keys.own, keys.count, input.mask);
  const anyRepeat = cache.get(`repeats ${idOf(counts)}`, () => counts.some((count) => count > 1));
  const otherRepeats = anyRepeat && ownCounts().some((count, key) => count > 0 && counts[key] > 1);
  const ownRepeats = () => ownCounts().some((count, key) => count > 1 && counts[key] > 0);
  const side = unique?.side;
  if (side === 'either' ? otherRepeats && ownRepeats() : side && (otherRepeats || (side === 'both' && ownRepeats()))) {
    throw new Error(unique?.otherwise);
  }

  if (!otherRepeats && kind !== 'full') {
    const rows = kind === 'inner' ? narrowed(cache, input, matching(cache, input, other, on)) : input;
    return withColumns(rows, columnsAt(cache, other, take, lookupIndex(cache, keys, other)));
  }
  return pairing().joinPairs(cache, step, input, other, keys, counts);
}
