// What a script is told about its sources, beside its plans.
import type { Table } from '../table/table.ts';
import type { ColumnType } from '../table/types.ts';
import type { Program, ProgramSource, LanguageTraits } from './program.ts';

/** How the texts of one column of a file become its values. */
export interface Conversion {
  type: ColumnType;
  /** Texts that are missing in this column, beside those of the whole file. */
  missing: string[];
  /** Whether a number has more than digits, a sign and its mark. */
  decorated?: boolean;
  decimalComma?: boolean;
  /** For a time, a pattern of `%Y`, `%m`, `%d`, `%H`, `%M`, `%S` and `%f`. */
  format?: string;
  /** For a boolean, the texts that are true. */
  trueTokens?: string[];
}

export interface DelimitedFile {
  kind: 'delimited';
  path: string;
  delimiter: string;
  /** The lines above the header. */
  skip: number;
  encoding: 'utf-8' | 'utf-8-bom' | 'latin1';
  header: string[];
  missing: string[];
  columns: ReadonlyMap<string, Conversion>;
}

export type ReadMethod = (
  | DelimitedFile
  | { kind: 'json' | 'parquet' | 'xpt' | 'sav'; path: string }
  /** By Crossdeck's own reader. */
  | { kind: 'kit'; path: string; options: object }
  | { kind: 'inline'; table: Table }
  | { kind: 'database'; table: string }
) & { notes: string[] };

export interface Script {
  program: Program;
  /** What it is of, for the comment at its top. */
  heading: string[];
  readMethodOf(source: ProgramSource): ReadMethod;
  /** With several results, what each is called in `result`. */
  keys?: string[];
}

export interface Printer extends LanguageTraits {
  extension: string;
  /** The ways of reading that it has, beside delimited and inline. */
  reads: readonly ReadMethod['kind'][];
  print(script: Script): string;
}
