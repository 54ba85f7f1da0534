// Joins that give rows of their own, and not only more columns.
import type { Join } from '../../plan/plan.ts';
import type { Vector } from '../../table/types.ts';
import { toValue, tryCell } from '../../table/values.ts';
import { buildVector, cellAt } from '../../table/vector.ts';
import { idOf } from '../../util/identity.ts';
import type { Cache } from './cache.ts';
import { bucket } from './groups.ts';
import type { Keys } from './keys.ts';
import { columnsAt, gathered, keptRows, taken, withColumns, type Relation } from './relation.ts';
import { countByCode } from './scan-loops.ts';

const MAX_JOINED_ROWS = 50_000_000;

/** Each pair of matching rows, and by the kind of join the rows that match nothing, beside -1. */
function pairs(
  cache: Cache,
  { kind }: Join,
  input: Relation,
  other: Relation,
  keys: Keys,
  counts: Float64Array,
): [Int32Array, Int32Array] {
  const kept = keptRows(cache, input);
  const seen = countByCode(keys.own, keys.count, input.kept.bits(cache)).fill(0, 0, 1);
  const lone = kind === 'full' ? keptRows(cache, other).filter((row) => !seen[keys.other[row]]) : new Int32Array(0);
  const size = kept.reduce((sum, row) => sum + (counts[keys.own[row]] || +(kind !== 'inner')), lone.length);
  if (size > MAX_JOINED_ROWS) {
    throw new Error(`This join would give ${size.toLocaleString('en')} rows. The most is 50,000,000.`);
  }
  const { rows, starts } = bucket({ codes: keys.other, count: keys.count }, keptRows(cache, other));
  const own = new Int32Array(size).fill(-1);
  const theirs = new Int32Array(size).fill(-1);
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

/** @param counts how many kept rows of `other` have each key */
export function joinPairs(
  cache: Cache,
  step: Join,
  input: Relation,
  other: Relation,
  keys: Keys,
  counts: Float64Array,
): Relation {
  const { kind, on, take } = step;
  const [own, theirs] = cache.get(
    `pairs ${kind} ${idOf(keys)} ${idOf(input.order ?? input.kept.bits(cache))} ${idOf(other.order ?? other.kept.bits(cache))}`,
    () => pairs(cache, step, input, other, keys, counts),
  );
  const left = taken(cache, input, own);
  const added = columnsAt(cache, other, take, theirs);
  for (const [name, otherName] of kind === 'full' ? on : []) {
    const key = mergedKey(left.column(name), gathered(cache, other.column(otherName), theirs), own.length);
    added.set(name, () => key);
  }
  return withColumns(left, added);
}
