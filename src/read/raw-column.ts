import type { Cell, Codes, ColumnType, Vector } from '../table/types.ts';
import { codedVector } from '../table/vector.ts';

/**
 * A column of texts whose type is not known yet. Row `r` holds `texts[codes[r]]`, so inference parses each text once
 * and not once for each row. The same text can have several codes.
 */
export interface RawColumn {
  name: string;
  codes: Codes;
  /** Code 0 is the empty cell. */
  texts: (string | null)[];
  /** For each code, 1 if its text was in quotes. A quoted `NA` is a value, and a bare one is missing. */
  quoted?: Uint8Array;
}

/** Up to this many distinct numbers are stored as codes, which take one or two bytes a row in place of eight. */
const MAX_CODED_NUMBERS = 1 << 16;

export const isRaw = (column: Vector | RawColumn): column is RawColumn => 'texts' in column;

/** The vector whose row `r` holds `cells[codes[r]]`. NaN is missing. */
export function vectorFromCodes(type: ColumnType, codes: Codes, cells: ArrayLike<Cell>): Vector {
  if (type === 'text' || type === 'boolean' || cells.length <= MAX_CODED_NUMBERS) {
    return codedVector(type, codes, cells);
  }

  const byCode =
    cells instanceof Float64Array ? cells : Float64Array.from(cells, (cell) => (cell as number | null) ?? NaN);
  const numbers = new Float64Array(codes.length);
  for (let row = 0; row < codes.length; row++) numbers[row] = byCode[codes[row]];
  return { type, numbers };
}

export const hasBareNa = ({ texts, quoted }: RawColumn) => texts.some((text, code) => text === 'NA' && !quoted?.[code]);

/** A column's texts, with each bare `NA` missing. */
export const withoutBareNa = ({ texts, quoted }: RawColumn) =>
  texts.map((text, code) => (text === 'NA' && !quoted?.[code] ? null : text));
