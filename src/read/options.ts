import type { ColumnType } from '../table/types.ts';
import { suggest } from '../util/suggest.ts';

/** The most that a file may hold. Reading stops with an error at a limit. */
export interface Limits {
  /** The size of a file. */
  bytes: number;
  /** Its size after decompression. */
  unpackedBytes: number;
  columns: number;
  /** Rows times columns. */
  cells: number;
  /** The levels of nesting in JSON. */
  depth: number;
}

/** What a page can state about a file. Anything that it leaves out is inferred. */
export interface FileOptions {
  /** The types of some columns, by name. */
  types?: Readonly<Record<string, ColumnType>>;
  /** The texts that mean a missing value: one list for all columns, or lists by column. An empty cell is always missing. */
  missing?: readonly string[] | Readonly<Record<string, readonly string[]>>;
  /** A label for each value, for each column. `missing` can name a value by its label. */
  valueLabels?: Readonly<Record<string, Readonly<Record<string, string>>>>;
  encoding?: string;
  /** One character, or `tab`. */
  delimiter?: string;
  decimal?: '.' | ',';
  /** The order of day, month and year: `dmy`, `mdy` or `ymd`, or a pattern such as `DD/MM/YYYY`. */
  dateFormat?: string;
  /** The number of lines above the header. */
  skip?: number;
  /** A workbook's sheet, or a SAS library's member, by name or by position from 1. */
  sheet?: string | number;
  limits?: Partial<Limits>;
}

export interface ReadOptions extends FileOptions {
  signal?: AbortSignal;
  /** Is called with the fraction that has been read, from 0 to 1. */
  progress?: (share: number) => void;
  /** @internal Called whenever bytes have arrived, also if their total is not known. */
  onBytes?: () => void;
}

const DEFAULT_LIMITS: Limits = { bytes: 1e9, unpackedBytes: 1e9, columns: 100_000, cells: 5e8, depth: 64 };

/** Throws if an amount is over its limit, or is NaN. A reader calls it before it allocates the memory. */
export function checkLimit({ limits = {} }: FileOptions, name: keyof Limits, amount: number): void {
  const limit = limits[name] ?? DEFAULT_LIMITS[name];
  if (amount <= limit) return;
  throw new Error(
    `It is past the limit of ${limit.toLocaleString('en')} for ${name}. Raise it with limits='{"${name}": …}'.`,
  );
}

export function checkTableSize(options: FileOptions, rows: number, columns: number): void {
  checkLimit(options, 'columns', columns);
  checkLimit(options, 'cells', rows * columns);
}

export const damagedFileError = (format: string) =>
  new Error(`This ${format} file is cut off or damaged. Get a whole copy of it.`);

/** The index of the sheet that the options name, if they name one. A name wins over a position. */
export function requestedSheet({ sheet }: FileOptions, names: readonly string[]): number | undefined {
  if (sheet == null || sheet === '') return undefined;

  const byName = names.findIndex((name) => name.toLowerCase() === String(sheet).toLowerCase());
  if (byName >= 0) return byName;

  const byPosition = Number(sheet) - 1;
  if (names[byPosition] !== undefined) return byPosition;
  throw new Error(`It has no sheet "${sheet}". ${suggest(String(sheet), names)}`);
}
