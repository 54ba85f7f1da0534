import type { Cell, Codes, ColumnType, Vector } from '../table/types.ts';
import { recoded } from '../table/vector.ts';

/** A column whose type is not known yet: for each row, a code into `texts`. A text can stand there more than once. */
export interface Texts {
  name: string;
  codes: Codes;
  /** The first is the empty cell's. */
  texts: (string | null)[];
  /** 1 for each text that stood in quotes, which makes an `NA` a value. */
  quoted?: Uint8Array;
}

/** Up to this many distinct numbers are stored as codes, which take one or two bytes a row in place of eight. */
const MOST_CODED = 1 << 16;

/** The vector whose row has the cell of its code. NaN is missing. */
export function vectorFrom(type: ColumnType, codes: Codes, cells: ArrayLike<Cell>): Vector {
  if (type !== 'text' && type !== 'boolean' && cells.length > MOST_CODED) {
    const byCode =
      cells instanceof Float64Array ? cells : Float64Array.from(cells, (cell) => (cell as number | null) ?? NaN);
    const numbers = new Float64Array(codes.length);
    for (let row = 0; row < codes.length; row++) numbers[row] = byCode[codes[row]];
    return { type, numbers };
  }
  return recoded(type, codes, cells);
}

/** A column's texts, in which an unquoted `NA` is missing. */
export const withoutNa = ({ texts, quoted }: Texts) =>
  texts.map((text, code) => (text === 'NA' && !quoted?.[code] ? null : text));
