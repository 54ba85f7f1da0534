import type { Codes, Vector } from '../../table/types.ts';
import { allocateCodes, codedOf, gather } from '../../table/vector.ts';
import { idOf } from '../../util/identity.ts';
import type { Cache } from './cache.ts';

/** A group number for every row, kept or not. Some numbers below `count` may have no row. */
export interface Numbering {
  codes: Codes;
  count: number;
}

export interface Groups extends Numbering {
  /** For each grouping vector, its value in each group. */
  keys: Vector[];
}

type Pairs = Numbering & { firstRows: number[] };

/** Numbers the pairs of codes that occur. With `zeroStays`, a pair that holds a 0 is 0, and no other pair is. */
export function pairUp(a: Numbering, b: Numbering, zeroStays = false): Pairs {
  const { length } = a.codes;
  const wide = new Uint32Array(length);
  const firstRows = zeroStays ? [-1] : [];
  const dense = a.count * b.count <= 1 << 22 ? new Int32Array(a.count * b.count).fill(-1) : undefined;
  const sparse = new Map<number, number>();
  for (let row = 0; row < length; row++) {
    if (zeroStays && (a.codes[row] === 0 || b.codes[row] === 0)) continue;
    const pair = a.codes[row] * b.count + b.codes[row];
    let code = dense ? dense[pair] : (sparse.get(pair) ?? -1);
    if (code < 0) {
      code = firstRows.push(row) - 1;
      if (dense) dense[pair] = code;
      else sparse.set(pair, code);
    }
    wide[row] = code;
  }
  const codes = allocateCodes(length, firstRows.length);
  codes.set(wide);
  return { codes, count: firstRows.length, firstRows };
}

function numberingOf(vector: Vector): Numbering {
  const { codes, cells } = codedOf(vector);
  return { codes, count: cells.length };
}

/** The groups of some vectors. They do not depend on the filters, so they are found once. */
export function groupsOf(cache: Cache, vectors: Vector[], length: number): Groups {
  return cache.get(`groups ${length} ${vectors.map(idOf)}`, () => {
    if (vectors.length === 0) return { codes: new Uint8Array(length), count: 1, keys: [] };
    const [first, ...others] = vectors.map(numberingOf);
    if (vectors.length === 1) {
      return {
        ...first,
        keys: [{ ...codedOf(vectors[0]), codes: new Uint32Array(first.count).map((_, code) => code) }],
      };
    }
    const { codes, count, firstRows } = others.slice(1).reduce<Pairs>((a, b) => pairUp(a, b), pairUp(first, others[0]));
    const rows = Int32Array.from(firstRows);
    return { codes, count, keys: vectors.map((vector) => gather(vector, rows)) };
  });
}

/** Rows sorted into their groups: those of group `g` are `rows[starts[g]]` up to `rows[starts[g + 1]]`. */
export function bucket({ codes, count }: Numbering, kept: Int32Array): { rows: Int32Array; starts: Int32Array } {
  const starts = new Int32Array(count + 1);
  for (let i = 0; i < kept.length; i++) starts[codes[kept[i]] + 1]++;
  for (let group = 0; group < count; group++) starts[group + 1] += starts[group];
  const next = starts.slice();
  const rows = new Int32Array(kept.length);
  for (let i = 0; i < kept.length; i++) rows[next[codes[kept[i]]]++] = kept[i];
  return { rows, starts };
}
