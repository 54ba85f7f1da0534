import type { Limit } from '../../plan/plan.ts';
import { asCoded } from '../../table/vector.ts';
import type { Cache } from './cache.ts';
import { keptRows, takeRows, type Relation } from './relation.ts';

export function limit(cache: Cache, input: Relation, { count, offset = 0, of, last }: Limit): Relation {
  const rows = keptRows(cache, input);
  if (of === undefined) {
    const page = last ? rows.slice(Math.max(0, rows.length - count)) : rows.slice(offset, offset + count);
    return takeRows(cache, input, page);
  }

  // The limit counts the distinct values of a column, in the order in which they first appear.
  const { codes } = asCoded(input.column(of));
  const distinctCodes = [...new Set(Array.from(rows, (row) => codes[row]))];
  const wanted = new Set(distinctCodes.slice(offset, offset + count));
  const page = rows.filter((row) => wanted.has(codes[row]));
  return takeRows(cache, input, page);
}
