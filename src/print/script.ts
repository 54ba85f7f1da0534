// What a printer is given and must provide, and the parts of a script that are laid out alike in every language.
import type { Table } from '../table/table.ts';
import type { ColumnType } from '../table/types.ts';
import { comment } from './code.ts';
import type { LanguageTraits, Program, ProgramSource } from './program.ts';

/** How the texts in one column of a delimited file become its values. */
export interface Conversion {
  type: ColumnType;
  /** Texts that mean a missing value in this column, in addition to those of the file. */
  missing: string[];
  /** Whether numbers have characters to strip, such as a currency sign or thousands separators. */
  decorated?: boolean;
  decimalComma?: boolean;
  /** For a date or a time, a pattern of `%Y`, `%m`, `%d`, `%H`, `%M`, `%S` and `%f`. */
  format?: string;
  /** For a boolean, the texts that mean true. */
  trueTokens?: string[];
}

export interface DelimitedFile {
  kind: 'delimited';
  path: string;
  delimiter: string;
  /** The number of lines above the header. */
  skip: number;
  encoding: 'utf-8' | 'utf-8-bom' | 'latin1';
  header: string[];
  /** Texts that mean a missing value in every column. */
  missing: string[];
  columns: ReadonlyMap<string, Conversion>;
}

/** How a script reads one source. The `notes` are printed above that code, as comments. */
export type ReadMethod = (
  | DelimitedFile
  | { kind: 'json' | 'parquet' | 'xpt' | 'sav'; path: string }
  /** With Crossdeck's `readTable`. */
  | { kind: 'kit'; path: string; options: object }
  /** The values are written into the script. */
  | { kind: 'inline'; table: Table }
  | { kind: 'database'; table: string }
) & { notes: string[] };

export interface Script {
  program: Program;
  /** The lines of the comment at the top. */
  heading: string[];
  readMethodOf(source: ProgramSource): ReadMethod;
  /** With several results, the name of each in `result`. */
  keys?: string[];
}

export interface Printer extends LanguageTraits {
  extension: string;
  /** The read methods that the language supports. All support `delimited` and `inline`, which are not listed. */
  reads: readonly ReadMethod['kind'][];
  print(script: Script): string;
}

/** A block of code for each source: its notes, and then the statement that reads it. */
export function sourceBlocks(
  { program, readMethodOf }: Script,
  commentMarker: string,
  printRead: (source: ProgramSource, method: ReadMethod) => string,
): string[] {
  return program.sources.map((source) => {
    const method = readMethodOf(source);
    const notes = method.notes.map((note) => comment(commentMarker, note));
    return [...notes, printRead(source, method)].join('\n');
  });
}

/** Assigns a long constant to a variable above the current chain, and returns the variable's name. */
export type Hoist = (hint: string, code: string) => string;

/** A list with more values than this is hoisted. */
export const MAX_INLINE_VALUES = 6;

/** Creates a `Hoist` that calls `declare` once for each distinct constant. */
export function createHoist(program: Program, declare: (name: string, code: string) => void): Hoist {
  const names = new Map<string, string>();
  return (hint, code) => {
    let name = names.get(code);
    if (name === undefined) {
      name = program.uniqueName(hint);
      names.set(code, name);
      declare(name, code);
    }
    return name;
  };
}

/** The definitions of the helpers that some code calls, directly or through other helpers, in the table's order. */
export function usedHelpers(code: string, helpers: Readonly<Record<string, string>>): string[] {
  const names = Object.keys(helpers);
  const used = new Set<string>();
  const visit = (text: string) => {
    for (const name of names) {
      // `sum(` and `...sum(` call the helper, but `list_sum(` and `table.sum(` do not.
      if (used.has(name) || !new RegExp(`(?<!\\w|(?<!\\.)\\.)${name}\\(`).test(text)) continue;
      used.add(name);
      visit(helpers[name]);
    }
  };
  visit(code);
  return names.filter((name) => used.has(name)).map((name) => helpers[name].trim());
}

/** The complete text of a script: its heading, and then its sections with blank lines between them. */
export function joinSections({ heading }: Script, commentMarker: string, sections: string[]): string {
  const header = heading.map((line) => comment(commentMarker, line)).join('\n');
  return `${[header, ...sections].join('\n\n')}\n`;
}
