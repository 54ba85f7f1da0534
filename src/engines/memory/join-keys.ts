import type { Cell, Codes, Vector } from '../../table/types.ts';
import { parseNumber, toValue } from '../../table/values.ts';
import { allocateCodes, asCoded } from '../../table/vector.ts';
import { idOf } from '../../util/identity.ts';
import type { Cache } from './cache.ts';
import { combineGroupings, type Grouping } from './groups.ts';

/**
 * The keys of both sides of a join, as small integers. Two rows match if they have the same code, so a join only
 * indexes arrays and never compares values. Code 0 is a missing key, which matches nothing.
 *
 *     left values    "A"  "B"  null        right values   "B"  "C"  "B"
 *     left            1    2    0          right           2    3    2
 */
export interface JoinKeys {
  left: Codes;
  right: Codes;
  /** Every code is below this. */
  count: number;
}

/** Encodes the key columns of a link. The codes do not depend on any filter, and serve both of its directions. */
export function encodeJoinKeys(
  cache: Cache,
  left: Vector[],
  right: Vector[],
  leftLength: number,
  missingMatches?: boolean,
): JoinKeys {
  // Put the sides in a fixed order, so that the opposite direction finds the same cache entry.
  const cacheKey = (vectors: Vector[]) => `${vectors.map(idOf)}${missingMatches}`;
  const isSwapped = cacheKey(left) > cacheKey(right);
  const first = isSwapped ? right : left;
  const second = isSwapped ? left : right;

  const { codes, count } = cache.get(`keys ${cacheKey(first)} ${cacheKey(second)}`, () => {
    const columns = first.map((vector, index) => encodeTogether(vector, second[index], missingMatches));
    const combined = columns.reduce((a, b) => combineGroupings(a, b, true));
    return { codes: combined.codes, count: combined.count };
  });

  // The two halves are cached as well, because their ids are part of other cache keys.
  return cache.get(`sides ${idOf(codes)} ${isSwapped}`, () => {
    const firstLength = isSwapped ? codes.length - leftLength : leftLength;
    const head = codes.subarray(0, firstLength);
    const tail = codes.subarray(firstLength);
    return isSwapped ? { left: tail, right: head, count } : { left: head, right: tail, count };
  });
}

/** Codes from one dictionary for the rows of `a`, followed by those of `b`. */
function encodeTogether(a: Vector, b: Vector, missingMatches?: boolean): Grouping {
  // If missing keys match, `null` gets an ordinary code. NaN, which no cell is, then occupies code 0.
  const dictionary = new Map<Cell, number>([[missingMatches ? NaN : null, 0]]);
  const addToDictionary = (vector: Vector, partner: Vector) => {
    const { codes, cells } = asCoded(vector);
    const sharedCodes = Uint32Array.from(cells, (cell) => {
      const key = comparableCell(cell, vector, partner);
      if (!dictionary.has(key)) dictionary.set(key, dictionary.size);
      return dictionary.get(key) as number;
    });
    return { codes, sharedCodes };
  };
  const sides = [addToDictionary(a, b), addToDictionary(b, a)];

  const allCodes = allocateCodes(sides[0].codes.length + sides[1].codes.length, dictionary.size);
  let offset = 0;
  for (const { codes, sharedCodes } of sides) {
    for (let row = 0; row < codes.length; row++) allCodes[offset++] = sharedCodes[codes[row]];
  }
  return { codes: allCodes, count: dictionary.size };
}

/** A cell in the form in which it is compared with a column of another type, so that 701 matches "701" and "0701". */
function comparableCell(cell: Cell, vector: Vector, partner: Vector): Cell {
  if (cell === null || vector.type === partner.type) return cell;
  if (vector.type === 'text' && partner.type === 'number') {
    const number = parseNumber((cell as string).trim());
    return Math.abs(number) <= Number.MAX_SAFE_INTEGER ? number : cell;
  }
  if (partner.type === 'text' && vector.type !== 'number') return String(toValue(cell, vector.type));
  return cell;
}
