import type { SortKey, Step } from '../../plan/plan.ts';
import { hasBit } from '../../table/bitset.ts';
import type { Cell, Vector } from '../../table/types.ts';
import { compareCells, toCell, tryCell } from '../../table/values.ts';
import { buildVector, cellAt, codedOf } from '../../table/vector.ts';
import { idOf } from '../../util/identity.ts';
import type { Cache } from './cache.ts';
import { bucket, groupsOf, type Numbering } from './groups.ts';
import { keptRows, relationOf, taken, type Relation } from './relation.ts';

/** The ranks of plain numbers, by a native sort and a binary search: a dictionary of a million would be slow. */
function numberRanks(numbers: Float64Array, descending?: boolean): Numbering {
  const sorted = numbers.filter((number) => !Number.isNaN(number)).sort();
  const codes = new Uint32Array(numbers.length).fill(sorted.length);
  for (let row = 0; row < numbers.length; row++) {
    if (Number.isNaN(numbers[row])) continue;
    let low = 0;
    for (let high = sorted.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (sorted[middle] < numbers[row]) low = middle + 1;
      else high = middle;
    }
    codes[row] = descending ? sorted.length - 1 - low : low;
  }
  return { codes, count: sorted.length + 1 };
}

/** Each row's rank among the values of a vector. */
function ranksOf(cache: Cache, vector: Vector, { descending, first = [] }: SortKey): Numbering {
  if ('numbers' in vector && !first.length) return numberRanks(vector.numbers, descending);
  const { codes, cells } = codedOf(vector);
  const rankOfCode = cache.get(`ranks ${idOf(cells)} ${descending} ${JSON.stringify(first)}`, () => {
    const places = new Map(
      [...first.entries()].reverse().map(([place, value]) => [tryCell(value, vector.type), place]),
    );
    const placeOf = Int32Array.from(cells, (cell) => places.get(cell) ?? first.length);
    const sorted = Array.from({ length: cells.length - 1 }, (_, index) => index + 1);
    sorted.sort((a, b) => (placeOf[a] - placeOf[b] || compareCells(cells[a], cells[b])) * (descending ? -1 : 1));
    const ranks = new Uint32Array(cells.length).fill(sorted.length);
    sorted.forEach((code, rank) => (ranks[code] = rank));
    return ranks;
  });
  return { codes: new Uint32Array(codes.length).map((_, row) => rankOfCode[codes[row]]), count: cells.length };
}

/** A stable sort. All rows are ordered once, by counting sorts, so a change of filter only has to pick from them. */
export function sort(cache: Cache, input: Relation, by: readonly SortKey[]): Relation {
  const vectors = by.map(({ name }) => input.column(name));
  const all = cache.get(`order ${input.order && idOf(input.order)} ${vectors.map(idOf)} ${JSON.stringify(by)}`, () =>
    by.reduceRight(
      (rows, key, index) => bucket(ranksOf(cache, vectors[index], key), rows).rows,
      input.order ?? new Int32Array(input.length).map((_, row) => row),
    ),
  );
  const mask = input.kept.bits(cache);
  return { ...input, order: all.filter((row) => hasBit(mask, row)) };
}

export function limit(cache: Cache, input: Relation, { count, offset = 0, of, last }: Step<'limit'>): Relation {
  const rows = keptRows(cache, input);
  if (of === undefined) {
    return taken(
      cache,
      input,
      last ? rows.slice(Math.max(0, rows.length - count)) : rows.slice(offset, offset + count),
    );
  }
  const { codes } = codedOf(input.column(of));
  const leading = new Set([...new Set(Array.from(rows, (row) => codes[row]))].slice(offset, offset + count));
  return taken(
    cache,
    input,
    rows.filter((row) => leading.has(codes[row])),
  );
}

export function complete(cache: Cache, input: Relation, { by, name, values, zero }: Step<'complete'>): Relation {
  const vector = input.column(name);
  const groups = groupsOf(cache, by.map(input.column), input.length);
  const kept = keptRows(cache, input);
  const seen = new Map<number, { row: number; cells: Set<Cell> }>(
    by.length ? [] : [[0, { row: -1, cells: new Set() }]],
  );
  for (const row of kept) {
    const group = seen.get(groups.codes[row]) ?? { row, cells: new Set() };
    seen.set(groups.codes[row], group);
    group.cells.add(cellAt(vector, row));
  }
  const wanted = values.map((value) => toCell(value, vector.type));
  const added = [...seen.values()].flatMap(({ row, cells }) =>
    wanted.filter((cell) => !cells.has(cell)).map((cell) => ({ row, cell })),
  );
  const length = kept.length + added.length;
  const columns = input.names().map((each) => {
    const from = input.column(each);
    const fill = ({ row, cell }: (typeof added)[0]) =>
      each === name ? cell : by.includes(each) ? cellAt(from, row) : zero.includes(each) ? 0 : null;
    return [
      each,
      buildVector(from.type, length, (at) =>
        at < kept.length ? cellAt(from, kept[at]) : fill(added[at - kept.length]),
      ),
    ] as const;
  });
  return relationOf(length, columns);
}
