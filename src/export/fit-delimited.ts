// Finds the options with which another program reads a delimited file just as Crossdeck did. Crossdeck's reader is
// lenient, and those of R, DuckDB and Arquero differ from it. So the file is parsed again here, strictly, and every
// cell of the needed columns is compared with the loaded table. If anything differs, there are no such options.
import type { Conversion, DelimitedFile } from '../print/script.ts';
import { detectDialect } from '../read/delimited/dialect.ts';
import type { FileOptions } from '../read/options.ts';
import type { Table } from '../table/table.ts';
import type { Cell } from '../table/types.ts';
import { cellAt } from '../table/vector.ts';
import { createPacer } from '../util/scheduling.ts';
import { fitColumn } from './fit-column.ts';

const CHAR_QUOTE = 0x22;
const CHAR_NEWLINE = 0x0a;
const UTF8_BOM = [0xef, 0xbb, 0xbf];
const ROWS_BETWEEN_PAUSES = 4096;

/** Latin-1 and Windows-1252 disagree about these bytes, and programs disagree about which of the two "latin1" is. */
const isAmbiguousLatin1 = (byte: number) => byte >= 0x80 && byte < 0xa0;

function decode(bytes: Uint8Array): { text: string; encoding: DelimitedFile['encoding'] } | undefined {
  try {
    const text = new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    const hasBom = bytes[0] === UTF8_BOM[0] && bytes[1] === UTF8_BOM[1];
    return { text, encoding: hasBom ? 'utf-8-bom' : 'utf-8' };
  } catch {
    if (bytes.some(isAmbiguousLatin1)) return undefined;
    return { text: new TextDecoder('latin1').decode(bytes), encoding: 'latin1' };
  }
}

/** Whether the text has no NUL, and its lines all end in LF or all in CRLF. */
function isRegularText(text: string): boolean {
  if (/\0|\r(?!\n)/.test(text)) return false;
  return !text.includes('\r') || !/(?<!\r)\n/.test(text);
}

/** A strict CSV parser: a cell is either quoted as a whole, or has no quote. */
class StrictRecords {
  /** Matches a quoted cell or a bare one, and then what ends it. Its `lastIndex` is the parser's offset. */
  readonly #cell: RegExp;

  constructor(
    readonly text: string,
    readonly delimiter: string,
    skipLines: number,
  ) {
    const quotedCell = '"([^"\\r]*(?:""[^"\\r]*)*)"';
    const bareCell = `([^"${delimiter}\\r\\n]*)`;
    this.#cell = new RegExp(`(?:${quotedCell}|${bareCell})([${delimiter}]|\\r?\\n|$)`, 'y');
    for (let line = 0; line < skipLines; line++) this.#cell.lastIndex = text.indexOf('\n', this.#cell.lastIndex) + 1;
  }

  get isAtEnd(): boolean {
    return this.#cell.lastIndex >= this.text.length;
  }

  /** Returns the cells of the next record, or none if it is malformed. */
  next(): string[] {
    const cells: string[] = [];
    for (let match = this.#cell.exec(this.text); match; match = this.#cell.exec(this.text)) {
      cells.push(match[1]?.replaceAll('""', '"') ?? match[2]);
      if (match[3] !== this.delimiter) return cells;
    }
    return [];
  }
}

function isHeaderOf(table: Table, header: string[]): boolean {
  return (
    header.length === table.stored.length &&
    header.every((name, index) => name === table.stored[index].name && !name.includes('\n'))
  );
}

/**
 * For each named column, maps each text in the file to the table's cell. Returns undefined if the records are not the
 * table's rows, or if one text was read in two ways.
 */
async function matchCells(records: StrictRecords, header: string[], table: Table, names: readonly string[]) {
  const columns = names.map((name) => ({
    index: header.indexOf(name),
    vector: table.vector(name),
    cells: new Map<string, Cell>(),
  }));
  const pace = createPacer();
  for (let row = 0; row < table.length; row++) {
    const texts = records.next();
    const isBlankLine = header.length === 1 && !texts[0];
    if (texts.length !== header.length || isBlankLine) return undefined;
    for (const { index, vector, cells } of columns) {
      const known = cells.get(texts[index]);
      if (known === undefined) cells.set(texts[index], cellAt(vector, row));
      else if (known !== cellAt(vector, row)) return undefined;
    }
    if (row % ROWS_BETWEEN_PAUSES === 0) await pace();
  }
  return records.isAtEnd ? columns.map(({ cells }) => cells) : undefined;
}

function fitColumns(
  table: Table,
  names: readonly string[],
  cellsByColumn: Map<string, Cell>[],
): Pick<DelimitedFile, 'missing' | 'columns'> | undefined {
  const columns = new Map<string, Conversion>();
  for (const [index, name] of names.entries()) {
    const conversion = fitColumn(table.vector(name).type, cellsByColumn[index]);
    if (!conversion) return undefined;
    columns.set(name, conversion);
  }

  // A token that is a value in no column is stated once, for the whole file.
  const tokens = new Set(['', ...[...columns.values()].flatMap(({ missing }) => missing)]);
  const missing = [...tokens].filter((token) => cellsByColumn.every((cells) => (cells.get(token) ?? null) === null));
  for (const conversion of columns.values()) {
    conversion.missing = conversion.missing.filter((token) => !missing.includes(token));
  }
  return { missing, columns };
}

/** Returns how a script reads the named columns of `table` from `bytes`, or undefined if it cannot. */
export async function fitDelimited(
  bytes: Uint8Array,
  table: Table,
  names: readonly string[],
  options: FileOptions,
): Promise<Omit<DelimitedFile, 'path'> | undefined> {
  const { text, encoding } = decode(bytes) ?? {};
  if (!text || !encoding || !isRegularText(text)) return undefined;

  // Find the delimiter, and the lines above the header.
  const content = bytes.subarray(encoding === 'utf-8-bom' ? UTF8_BOM.length : 0);
  const { delimiter, start = 0 } = detectDialect(content, options);
  const preamble = content.subarray(0, start);
  if (preamble.includes(CHAR_QUOTE) || !/^[,;|\t]$/.test(delimiter)) return undefined;
  const skip = preamble.filter((byte) => byte === CHAR_NEWLINE).length;

  // Parse the file again, and compare it with the table.
  const records = new StrictRecords(text, delimiter, skip);
  const header = records.next();
  if (!isHeaderOf(table, header)) return undefined;
  const cellsByColumn = await matchCells(records, header, table, names);
  const fitted = cellsByColumn && fitColumns(table, names, cellsByColumn);
  return fitted && { kind: 'delimited', delimiter, skip, encoding, header, ...fitted };
}
