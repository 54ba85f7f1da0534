// SAS has no missing text, only blanks. A reader stores them as missing values, and marks the column with `blanks`.
import type { Column, ColumnInfo } from './types.ts';
import { asCoded } from './vector.ts';

/** The one value that a flag has besides blanks. */
export const FLAG_VALUE = 'Y';

/** In CDISC data, the name of a flag ends in FL. */
export const hasFlagName = ({ name }: ColumnInfo) => /FL$/i.test(name);

/** Marks a text column as one whose missing values are blanks. If it has no value at all, its name tells a flag. */
export function withBlanks(column: Column): Column {
  if (column.type !== 'text') return column;
  const { cells } = asCoded(column.vector);
  const hasOnlyFlagValues = cells.every((cell) => cell === null || cell === FLAG_VALUE);
  const isFlag = hasOnlyFlagValues && (cells.includes(FLAG_VALUE) || hasFlagName(column));
  return { ...column, blanks: isFlag ? 'flag' : 'text' };
}

/** The `blanks` of a column that has the values of several others. */
export function sharedBlanks(columns: readonly Pick<ColumnInfo, 'blanks'>[]): ColumnInfo['blanks'] {
  if (!columns.every(({ blanks }) => blanks)) return undefined;
  return columns.every(({ blanks }) => blanks === 'flag') ? 'flag' : 'text';
}
