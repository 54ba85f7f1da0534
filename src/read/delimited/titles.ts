const MOST_TITLES = 20;

export interface Record {
  start: number;
  cells: string[];
  /** The cells up to the last that holds something. */
  extent: number;
}

const isFigure = (cell: string) => /^[-+]?[\d.,]+$/.test(cell);

/** The header is the first record, unless short lines stand above one that looks like names and heads wide rows. */
export function headerBelowTitles(records: Record[]): Record | undefined {
  const filled = records.filter(({ extent }) => extent);
  const widest = Math.max(...filled.map(({ extent }) => extent));
  const followsGap = (record: Record) => records[records.indexOf(record) - 1]?.extent === 0;
  const afterGap = filled.slice(0, MOST_TITLES).findIndex((record, index) => index > 0 && followsGap(record));
  const isShort = ({ cells, extent }: Record, index: number) =>
    (extent === 1 && widest > 1) ||
    (extent <= widest / 2 && (cells.length < widest || index < afterGap)) ||
    (index < afterGap && cells.length < filled[afterGap].cells.length);
  const first = filled.slice(0, MOST_TITLES).find((record, index) => !isShort(record, index));
  if (!first || first === filled[0]) return filled[0];
  // One wide row among narrow ones is a row with too many cells, and no header.
  const below = filled.slice(filled.indexOf(first) + 1);
  const wide = below.filter(({ cells }) => cells.length >= first.extent).length;
  if (!wide || wide * 2 + +followsGap(first) <= below.length) return filled[0];
  const isLastOfTwo = widest === 2 && filled[0].cells.length === 2 && !filled.some(({ cells }) => cells.some(isFigure));
  const isNames =
    !first.cells.some(isFigure) ||
    (first.cells.some((cell) => cell && !isFigure(cell)) &&
      first.cells.filter(isFigure).every((cell) => /^(19|20)\d\d$/.test(cell)));
  return followsGap(first) || (isNames && !isLastOfTwo) ? first : filled[0];
}
