import type { ColumnType } from '../table/types.ts';
import { suggest } from '../util/suggest.ts';

export interface Limits {
  /** The size of a file. */
  bytes: number;
  /** Its size after unpacking. */
  unpackedBytes: number;
  columns: number;
  /** Rows times columns. */
  cells: number;
  /** The levels of nesting in JSON. */
  depth: number;
}

/** What a page can say about a file, in place of what would be inferred. */
export interface FileOptions {
  /** A type for each of some columns. */
  types?: Readonly<Record<string, ColumnType>>;
  /** The texts that stand for a missing value, for all columns or for each of some. An empty cell always does. */
  missing?: readonly string[] | Readonly<Record<string, readonly string[]>>;
  encoding?: string;
  /** One character, or `tab`. */
  delimiter?: string;
  decimal?: '.' | ',';
  /** The order of day, month and year: `dmy`, `mdy` or `ymd`, or a pattern such as `DD/MM/YYYY`. */
  dateFormat?: string;
  /** The number of lines above the header. */
  skip?: number;
  /** A workbook's sheet, or a SAS library's member, by name or position. */
  sheet?: string | number;
  limits?: Partial<Limits>;
}

export interface ReadOptions extends FileOptions {
  signal?: AbortSignal;
  /** Hears the share that is read, from 0 to 1. */
  progress?: (share: number) => void;
}

const DEFAULTS: Limits = { bytes: 1e9, unpackedBytes: 1e9, columns: 100_000, cells: 5e8, depth: 64 };

/** Throws where an amount is past its limit. Readers call it before they take the memory. */
export function checkLimit({ limits = {} }: FileOptions, name: keyof Limits, amount: number): void {
  const most = limits[name] ?? DEFAULTS[name];
  if (!(amount <= most)) {
    throw new Error(
      `It is past the limit of ${most.toLocaleString('en')} for ${name}. Raise it with limits='{"${name}": …}'.`,
    );
  }
}

export function checkShape(options: FileOptions, rows: number, columns: number): void {
  checkLimit(options, 'columns', columns);
  checkLimit(options, 'cells', rows * columns);
}

export const cutOff = (format: string) =>
  new Error(`This ${format} file is cut off or damaged. Get a whole copy of it.`);

/** The place of the sheet that is asked for, if one is. */
export function sheetIndex({ sheet }: FileOptions, names: readonly string[]): number | undefined {
  if (sheet == null || sheet === '') return undefined;
  const named = names.findIndex((name) => name.toLowerCase() === String(sheet).toLowerCase());
  if (named >= 0 || names[Number(sheet) - 1] !== undefined) return named >= 0 ? named : Number(sheet) - 1;
  throw new Error(`It has no sheet "${sheet}". ${suggest(String(sheet), names)}`);
}
