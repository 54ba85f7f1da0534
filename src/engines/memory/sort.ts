import type { SortKey } from '../../plan/plan.ts';
import { hasBit, type Bitset } from '../../table/bitset.ts';
import { inCalendarOrder, naturalComparison } from '../../table/natural-order.ts';
import type { Cell, CodedVector, ColumnType, Value, Vector } from '../../table/types.ts';
import { compareCells, tryCell } from '../../table/values.ts';
import { asCoded, sequence } from '../../table/vector.ts';
import { idOf, optionalId } from '../../util/identity.ts';
import { firstAtLeast } from './binary-search.ts';
import type { Cache } from './cache.ts';
import { sortByGroup, type Grouping } from './groups.ts';
import type { Relation } from './relation.ts';

/**
 * A stable sort. All rows, kept or not, are ordered once, so a change of filter only has to pick from them.
 *
 * It is a radix sort: each key's values become ranks, and the rows get one counting sort for each key. The last key
 * goes first. Each pass keeps the order of ties, so the first key ends up deciding.
 */
export function sort(cache: Cache, input: Relation, keys: readonly SortKey[]): Relation {
  const bits = input.mask.bits(cache);
  const vectors = keys.map(({ name }) => input.column(name));
  const by = keys.map((key, index) => withCalendarOrder(key, vectors[index], bits));
  const allRows = cache.get(`order ${optionalId(input.order)} ${vectors.map(idOf)} ${JSON.stringify(by)}`, () => {
    let rows = input.order ?? sequence(input.length);
    for (let index = by.length - 1; index >= 0; index--) {
      rows = sortByGroup(rankRows(cache, vectors[index], by[index]), rows).rows;
    }
    return rows;
  });

  return { ...input, order: allRows.filter((row) => hasBit(bits, row)) };
}

/** The distinct texts of the kept rows, apart from those that are listed. */
function* unlistedTexts({ codes, cells }: CodedVector, kept: Bitset, listed: readonly Value[]): Generator<string> {
  const listedTexts = new Set(listed.map(String));
  const isSeen = new Uint8Array(cells.length).fill(1, 0, 1);
  for (let row = 0; row < codes.length; row++) {
    if (isSeen[codes[row]] || !hasBit(kept, row)) continue;
    isSeen[codes[row]] = 1;
    const text = cells[codes[row]] as string;
    if (!listedTexts.has(text)) yield text;
  }
}

/**
 * Lists a key's values if they are months or weekdays. The kept rows decide that, and not the dictionary, because a
 * database returns nothing else.
 */
function withCalendarOrder(key: SortKey, vector: Vector, kept: Bitset): SortKey {
  if (vector.type !== 'text' || key.plain) return key;
  const { first = [] } = key;
  const names = inCalendarOrder(unlistedTexts(asCoded(vector), kept, first));
  return names?.length ? { ...key, first: [...first, ...names] } : key;
}

/** Each row's rank under one key. Equal values share a rank, and missing values have the last. */
function rankRows(cache: Cache, vector: Vector, { descending, first = [], plain }: SortKey): Grouping {
  if ('numbers' in vector && first.length === 0) return rankNumbers(vector.numbers, descending);

  const { codes, cells } = asCoded(vector);
  const rankOfCode = cache.get(`ranks ${idOf(cells)} ${descending} ${plain} ${JSON.stringify(first)}`, () =>
    rankDictionary(cells, vector.type, { descending, first, plain }),
  );
  return { codes: new Uint32Array(codes.length).map((_, row) => rankOfCode[codes[row]]), count: cells.length };
}

/** Uses a native sort and a binary search, because a dictionary of a million numbers would be slow to build. */
function rankNumbers(numbers: Float64Array, descending?: boolean): Grouping {
  const sorted = numbers.filter((number) => !Number.isNaN(number)).sort();
  const ranks = new Uint32Array(numbers.length).fill(sorted.length);
  for (let row = 0; row < numbers.length; row++) {
    if (Number.isNaN(numbers[row])) continue;
    const rank = firstAtLeast(sorted, numbers[row]);
    ranks[row] = descending ? sorted.length - 1 - rank : rank;
  }
  return { codes: ranks, count: sorted.length + 1 };
}

/** The rank of each code. */
function rankDictionary(cells: readonly Cell[], type: ColumnType, key: Omit<SortKey, 'name'>): Uint32Array {
  const { descending, first = [], plain } = key;

  // The values in `first` take their position in that list. All others tie behind them.
  const listed = new Map<Cell | undefined, number>();
  first.forEach((value, position) => {
    const cell = tryCell(value, type);
    if (!listed.has(cell)) listed.set(cell, position);
  });
  const positions = Int32Array.from(cells, (cell) => listed.get(cell) ?? first.length);

  const compare =
    type === 'text' && !plain
      ? naturalComparison(cells as readonly (string | null)[])
      : (a: number, b: number) => compareCells(cells[a], cells[b]);

  // Code 0, for missing values, stays out of the sort, so it is last in both directions.
  const direction = descending ? -1 : 1;
  const sortedCodes = Array.from({ length: cells.length - 1 }, (_, index) => index + 1);
  sortedCodes.sort((a, b) => (positions[a] - positions[b] || compare(a, b)) * direction);

  const ranks = new Uint32Array(cells.length).fill(sortedCodes.length);
  for (let rank = 0; rank < sortedCodes.length; rank++) ranks[sortedCodes[rank]] = rank;
  return ranks;
}
