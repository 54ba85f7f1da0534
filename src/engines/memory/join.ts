import type { Join, KeyPair } from '../../plan/plan.ts';
import { rowsOf, type Bitset } from '../../table/bitset.ts';
import type { Vector } from '../../table/types.ts';
import { toValue, tryCell } from '../../table/values.ts';
import { buildVector, cellAt } from '../../table/vector.ts';
import { idOf } from '../../table/identity.ts';
import type { Cache } from './cache.ts';
import { bucket } from './groups.ts';
import { keysOf, type Keys } from './keys.ts';
import { gathered, keptRows, narrowed, taken, withColumns, type Relation } from './relation.ts';
import { bitsByCode, countByCode } from './scan-loops.ts';

const MAX_JOINED_ROWS = 50_000_000;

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

/** Each pair of matching rows, and by the kind of join the rows that match nothing, beside -1. */
function pairs(
  { kind }: Join,
  input: Relation,
  other: Relation,
  keys: Keys,
  counts: Float64Array,
): [Int32Array, Int32Array] {
  const kept = keptRows(input);
  const seen = countByCode(keys.own, keys.count, input.mask).fill(0, 0, 1);
  const lone = kind === 'full' ? keptRows(other).filter((row) => !seen[keys.other[row]]) : new Int32Array(0);
  const size = kept.reduce((sum, row) => sum + (counts[keys.own[row]] || +(kind !== 'inner')), lone.length);
  if (size > MAX_JOINED_ROWS)
    throw new Error(`This join would give ${size.toLocaleString('en')} rows. The most is 50,000,000.`);
  const { rows, starts } = bucket({ codes: keys.other, count: keys.count }, keptRows(other));
  const [own, theirs] = [new Int32Array(size).fill(-1), new Int32Array(size).fill(-1)];
  let at = 0;
  for (const row of kept) {
    const key = keys.own[row];
    if (!counts[key] && kind !== 'inner') own[at++] = row;
    for (let i = 0; i < counts[key]; i++, at++) [own[at], theirs[at]] = [row, rows[starts[key] + i]];
  }
  theirs.set(lone, at);
  return [own, theirs];
}

/** A key of a full join: where a row has only the other side, it takes that side's key. */
function mergedKey(own: Vector, theirs: Vector, length: number): Vector {
  const type = own.type === theirs.type ? own.type : 'text';
  const cell = (vector: Vector, row: number) => tryCell(toValue(cellAt(vector, row), vector.type), type);
  return buildVector(type, length, (row) => cell(own, row) ?? cell(theirs, row) ?? null);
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

  const columnsAt = (rows: Int32Array) =>
    new Map(take.map(([from, to]) => [to, () => gathered(cache, other.column(from), rows)]));
  if (!otherRepeats && kind !== 'full') {
    const rows = kind === 'inner' ? narrowed(cache, input, matching(cache, input, other, on)) : input;
    return withColumns(rows, columnsAt(lookupIndex(cache, keys, other)));
  }
  const [own, theirs] = cache.get(
    `pairs ${kind} ${idOf(keys)} ${idOf(input.order ?? input.mask)} ${idOf(other.order ?? other.mask)}`,
    () => pairs(step, input, other, keys, counts),
  );
  const left = taken(cache, input, own);
  const added = columnsAt(theirs);
  for (const [name, otherName] of kind === 'full' ? on : []) {
    const key = mergedKey(left.column(name), gathered(cache, other.column(otherName), theirs), own.length);
    added.set(name, () => key);
  }
  return withColumns(left, added);
}
