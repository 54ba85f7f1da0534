// Finds the header among the first rows of a file. An export often starts with titles:
//
//   Sales by region
//   Exported on 1 March,by Ana
//
//   region,year,units,revenue     <- the header
//   North,2024,310,9120

/** One of the first rows of a file. */
export interface SampleRow {
  /** The offset of its first byte. */
  start: number;
  cells: string[];
  /** The number of cells up to the last that is not empty. It is 0 for a blank row. */
  filledWidth: number;
}

const MAX_TITLE_ROWS = 20;

const isNumeric = (cell: string) => /^[-+]?[\d.,]+$/.test(cell);
const isYear = (cell: string) => /^(19|20)\d\d$/.test(cell);

export const firstFilledRow = (rows: SampleRow[]) => rows.find(({ filledWidth }) => filledWidth > 0);

/** The header is the first filled row, unless short rows stand above one that looks like names and heads wide rows. */
export function findHeader(rows: SampleRow[]): SampleRow | undefined {
  const filled = rows.filter(({ filledWidth }) => filledWidth > 0);
  const [first] = filled;
  const isWidest = (row: SampleRow) => row.filledWidth <= first.filledWidth && row.cells.length <= first.cells.length;
  if (!first || rows.every(isWidest)) return first;

  const followsBlankRow = (row: SampleRow) => rows[rows.indexOf(row) - 1]?.filledWidth === 0;
  const maxWidth = Math.max(...filled.map(({ filledWidth }) => filledWidth));
  const candidate = firstRowBelowTitles(filled.slice(0, MAX_TITLE_ROWS), maxWidth, followsBlankRow);
  if (!candidate || candidate === first) return first;

  // One wide row among narrow ones is a row with too many cells, and not a header. A blank row above it breaks a tie.
  const isSetApart = followsBlankRow(candidate);
  const below = filled.slice(filled.indexOf(candidate) + 1);
  const wideRows = below.filter(({ cells }) => cells.length >= candidate.filledWidth).length;
  const headsWideRows = isSetApart ? wideRows * 2 >= below.length : wideRows * 2 > below.length;
  if (!wideRows || !headsWideRows) return first;
  if (isSetApart) return candidate;

  // In two columns of nothing but text, every row looks like names, and the first may just lack its second name.
  const isTwoTextColumns =
    maxWidth === 2 && first.cells.length === 2 && !filled.some(({ cells }) => cells.some(isNumeric));
  return looksLikeNames(candidate) && !isTwoTextColumns ? candidate : first;
}

/** The first of some filled rows that is too wide to be a title. */
function firstRowBelowTitles(
  rows: SampleRow[],
  maxWidth: number,
  followsBlankRow: (row: SampleRow) => boolean,
): SampleRow | undefined {
  const belowGap = rows.findIndex((row, index) => index > 0 && followsBlankRow(row));
  const isTitle = ({ cells, filledWidth }: SampleRow, index: number) => {
    const isAboveGap = index < belowGap;
    if (filledWidth === 1 && maxWidth > 1) return true;
    // A half-empty row with all its delimiters may be a header with blank names, unless a gap sets it apart.
    if (filledWidth <= maxWidth / 2 && (cells.length < maxWidth || isAboveGap)) return true;
    return isAboveGap && cells.length < rows[belowGap].cells.length;
  };
  return rows.find((row, index) => !isTitle(row, index));
}

/** Names are not numbers, except for years beside at least one word, as in `country,2023,2024`. */
function looksLikeNames({ cells }: SampleRow): boolean {
  const numbers = cells.filter(isNumeric);
  if (!numbers.length) return true;
  return numbers.every(isYear) && cells.some((cell) => cell && !isNumeric(cell));
}
