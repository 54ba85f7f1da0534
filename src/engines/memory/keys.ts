import type { Cell, Codes, Vector } from '../../table/types.ts';
import { parseNumber, toValue } from '../../table/values.ts';
import { allocateCodes, codedOf } from '../../table/vector.ts';
import { idOf } from '../../util/identity.ts';
import type { Cache } from './cache.ts';
import { pairUp, type Numbering } from './groups.ts';

/** A link, resolved: rows on the two sides match where they have the same number. 0 is a missing key. */
export interface Keys {
  own: Codes;
  other: Codes;
  count: number;
}

/** A cell in the form in which it is compared with the other side, so that 701 matches "701" and "0701". */
function comparable(cell: Cell, vector: Vector, partner: Vector): Cell {
  if (cell === null || vector.type === partner.type) return cell;
  if (vector.type === 'text' && partner.type === 'number') {
    const number = parseNumber((cell as string).trim());
    return Math.abs(number) <= Number.MAX_SAFE_INTEGER ? number : cell;
  }
  return partner.type === 'text' && vector.type !== 'number' ? String(toValue(cell, vector.type)) : cell;
}

/** One numbering for the rows of two vectors, laid end to end. */
function numberTogether(a: Vector, b: Vector, missingMatches?: boolean): Numbering {
  const known = new Map<Cell, number>([[missingMatches ? NaN : null, 0]]);
  const sides = [
    [a, b],
    [b, a],
  ].map(([vector, partner]) => {
    const { codes, cells } = codedOf(vector);
    const shared = Uint32Array.from(cells, (cell) => {
      const key = comparable(cell, vector, partner);
      if (!known.has(key)) known.set(key, known.size);
      return known.get(key) as number;
    });
    return { codes, shared };
  });
  const all = allocateCodes(sides[0].codes.length + sides[1].codes.length, known.size);
  let at = 0;
  for (const { codes, shared } of sides) for (let row = 0; row < codes.length; row++) all[at++] = shared[codes[row]];
  return { codes: all, count: known.size };
}

/** Resolves a link once, for both directions. */
export function keysOf(
  cache: Cache,
  own: Vector[],
  other: Vector[],
  ownLength: number,
  missingMatches?: boolean,
): Keys {
  const [ownKey, otherKey] = [own, other].map((vectors) => vectors.map(idOf).join() + missingMatches);
  const swapped = ownKey > otherKey;
  const { codes, count } = cache.get(swapped ? `keys ${otherKey} ${ownKey}` : `keys ${ownKey} ${otherKey}`, () => {
    const columns = own.map((vector, i) =>
      swapped ? numberTogether(other[i], vector, missingMatches) : numberTogether(vector, other[i], missingMatches),
    );
    const { codes, count } = columns.reduce((a, b) => pairUp(a, b, true));
    return { codes, count };
  });
  return cache.get(`sides ${idOf(codes)} ${swapped}`, () => {
    const cut = swapped ? codes.length - ownLength : ownLength;
    const first = codes.subarray(0, cut);
    const second = codes.subarray(cut);
    return swapped ? { own: second, other: first, count } : { own: first, other: second, count };
  });
}
