import type { Join } from '../../plan/plan.ts';
import type { Vector } from '../../table/types.ts';
import { toValue, tryCell } from '../../table/values.ts';
import { buildVector, cellAt } from '../../table/vector.ts';
import { idOf } from '../../util/identity.ts';
import type { Cache } from './cache.ts';
import { sortByGroup } from './groups.ts';
import type { JoinKeys } from './join-keys.ts';
import { cachedGather, gatherColumns, keptRows, takeRows, withColumns, type Relation } from './relation.ts';
import { countByCode } from './scan-loops.ts';

const MAX_JOINED_ROWS = 50_000_000;

interface JoinSides {
  left: Relation;
  right: Relation;
  keys: JoinKeys;
  /** How many kept right rows have each key. */
  rightCounts: Float64Array;
}

/** For each row of the result, the row that it takes from each side, or -1 if it has none there. */
interface RowPairs {
  leftRows: Int32Array;
  rightRows: Int32Array;
}

/** A join whose rows are not those of its left side: a full join, or one in which a left row has several matches. */
export function expandingJoin(cache: Cache, { kind, on, take }: Join, sides: JoinSides): Relation {
  const { left, right, keys } = sides;
  const rowsId = (side: Relation) => idOf(side.order ?? side.mask.bits(cache));
  const { leftRows, rightRows } = cache.get(`pairs ${kind} ${idOf(keys)} ${rowsId(left)} ${rowsId(right)}`, () =>
    pairRows(cache, kind, sides),
  );

  const joined = takeRows(cache, left, leftRows);
  const added = gatherColumns(cache, right, take, rightRows);
  if (kind === 'full') {
    for (const [leftName, rightName] of on) {
      const leftKey = joined.column(leftName);
      const rightKey = cachedGather(cache, right.column(rightName), rightRows);
      const key = coalesceKeys(leftKey, rightKey, leftRows.length);
      added.set(leftName, () => key);
    }
  }
  return withColumns(joined, added);
}

/** Lists each left row with its matches, in order. A full join ends with the right rows that match nothing. */
function pairRows(cache: Cache, kind: Join['kind'], sides: JoinSides): RowPairs {
  const { left, right, keys, rightCounts } = sides;
  const keptLeft = keptRows(cache, left);
  const unmatchedRight = kind === 'full' ? unmatchedRightRows(cache, sides) : new Int32Array(0);

  // Count the result before allocating it.
  const rowsIfUnmatched = kind === 'inner' ? 0 : 1;
  let size = unmatchedRight.length;
  for (let i = 0; i < keptLeft.length; i++) size += rightCounts[keys.left[keptLeft[i]]] || rowsIfUnmatched;
  if (size > MAX_JOINED_ROWS) {
    throw new Error(`This join would give ${size.toLocaleString('en')} rows. The most is 50,000,000.`);
  }

  // Once the right rows are sorted by key, the matches of a left row lie side by side.
  const { rows: rightByKey, starts } = sortByGroup({ codes: keys.right, count: keys.count }, keptRows(cache, right));
  const leftRows = new Int32Array(size).fill(-1);
  const rightRows = new Int32Array(size).fill(-1);
  let next = 0;
  for (const row of keptLeft) {
    const key = keys.left[row];
    if (!rightCounts[key] && kind !== 'inner') leftRows[next++] = row;
    for (let match = 0; match < rightCounts[key]; match++) {
      leftRows[next] = row;
      rightRows[next] = rightByKey[starts[key] + match];
      next++;
    }
  }
  rightRows.set(unmatchedRight, next);
  return { leftRows, rightRows };
}

function unmatchedRightRows(cache: Cache, { left, right, keys }: JoinSides): Int32Array {
  const leftCounts = countByCode(keys.left, keys.count, left.mask.bits(cache));
  // The missing key matches nothing.
  leftCounts[0] = 0;
  return keptRows(cache, right).filter((row) => !leftCounts[keys.right[row]]);
}

/** A key column of a full join: the left key, or the right one where that is missing. Mixed types become text. */
function coalesceKeys(left: Vector, right: Vector, length: number): Vector {
  const type = left.type === right.type ? left.type : 'text';
  const convert = (vector: Vector, row: number) => tryCell(toValue(cellAt(vector, row), vector.type), type);
  return buildVector(type, length, (row) => convert(left, row) ?? convert(right, row) ?? null);
}
