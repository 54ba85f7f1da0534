import { checkLimit, type FileOptions } from '../options.ts';
import { CellDictionary } from './cell-dictionary.ts';

// These are not shared with other files, because V8 folds a module's own constants into a hot loop, and not imports.
const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const SPACE = 0x20;
const QUOTE = 0x22;
const NO_BYTE = -1;

// The 32-bit FNV-1a hash.
const FNV_OFFSET_BASIS = 0x811c9dc5 | 0;
const FNV_PRIME = 0x01000193;
/** A cell of up to this many bytes is packed into an integer, which then serves as its hash. */
const MAX_PACKED_BYTES = 4;
/** The sign bit, which marks a hash as not being a packed cell. */
const NOT_PACKED = 1 << 31;

const HEADER_ROW = -1;
/** From this many rows on, their average length predicts how many rows the file has. */
const ROWS_FOR_ESTIMATE = 1000;

/**
 * Splits the bytes of a delimited file into cells, and puts each into its column's `CellDictionary`. It reads a slice
 * of the file at each call, so that the caller can yield in between. It makes no strings.
 *
 * The format is RFC 4180: a cell in quotes can hold delimiters and line breaks, and a quote inside it is doubled. Beyond
 * that, a line may end in LF, CR or CRLF, a row may have fewer cells than the header, and spaces may pad a cell.
 */
export class Scanner {
  readonly columns: CellDictionary[] = [];
  readonly headerCells: [start: number, end: number][] = [];
  /** The number of rows below the header so far, which is also the index of the next one. */
  rows = HEADER_ROW;
  /** Where the next row starts. */
  offset: number;
  /** How many cells the last row had. */
  lastRowWidth = 0;
  /** How many rows the columns have room for. */
  #capacity = 0;
  /** For each byte, 1 if it ends an unquoted cell. */
  readonly #endsCell = new Uint8Array(256);

  constructor(
    readonly bytes: Uint8Array,
    readonly delimiter: number,
    headerOffset: number,
    readonly options: FileOptions,
  ) {
    this.offset = headerOffset;
    for (const byte of [delimiter, LINE_FEED, CARRIAGE_RETURN]) this.#endsCell[byte] = 1;
  }

  /** Reads the rows that start before an offset. This is the hot loop, so its state is in local variables. */
  scanTo(stop: number): void {
    const { bytes, columns, delimiter } = this;
    const { length } = bytes;
    const endsCell = this.#endsCell;
    const padding = delimiter === SPACE ? NO_BYTE : SPACE;
    let { offset, rows } = this;

    while (offset < stop) {
      if (rows === this.#capacity) this.#reserveRows(rows, offset);
      let index = 0;
      let isBlankRow = true;
      for (let terminator = delimiter; terminator === delimiter; index++) {
        // Find the cell's start and end, and hash it on the way.
        while (offset < length && bytes[offset] === padding) offset++;
        const start = offset;
        let end: number;
        let hash = FNV_OFFSET_BASIS;
        if (offset < length && bytes[offset] === QUOTE) {
          offset = this.#endOfQuotedCell(start);
          hash = hashQuotedCell(bytes, start, offset);
          // Two quotes and nothing else are an empty cell.
          end = offset - start === 2 ? start : offset;
          while (offset < length && bytes[offset] === padding) offset++;
          if (offset < length && !endsCell[bytes[offset]]) throw this.#textAfterQuoteError(start);
        } else {
          let packed = 0;
          for (; offset < length; offset++) {
            const byte = bytes[offset];
            if (endsCell[byte] !== 0) break;
            hash = Math.imul(hash ^ byte, FNV_PRIME);
            packed = (packed << 8) | byte;
          }
          end = offset;
          // Packing would lose a leading zero byte, and must leave the sign bit clear.
          const isPacked = end - start <= MAX_PACKED_BYTES && bytes[start] !== 0 && packed >= 0;
          hash = isPacked ? packed : hash | NOT_PACKED;
        }

        // Store it. An empty cell needs no storing, since codes start as 0.
        if (rows < 0) {
          this.#addColumn(start, end);
        } else if (end > start) {
          if (index >= columns.length) throw this.#tooManyCellsError(start);
          const column = columns[index];
          column.codes[rows] = column.intern(start, end, hash, rows);
          isBlankRow = false;
        }

        // Step over the delimiter or the line break.
        terminator = offset < length ? bytes[offset] : LINE_FEED;
        offset += terminator === CARRIAGE_RETURN && offset + 1 < length && bytes[offset + 1] === LINE_FEED ? 2 : 1;
      }

      // A blank row is skipped, except in a file of one column, where it is a missing value.
      if (!isBlankRow || rows < 0 || columns.length === 1) {
        rows++;
        this.lastRowWidth = index;
      }
    }
    this.offset = offset;
    this.rows = rows;
  }

  #addColumn(start: number, end: number): void {
    this.headerCells.push([start, end]);
    checkLimit(this.options, 'columns', this.headerCells.length);
    this.columns.push(new CellDictionary(this.bytes));
  }

  /** The offset after the closing quote. */
  #endOfQuotedCell(start: number): number {
    const { bytes } = this;
    for (let offset = start + 1; offset < bytes.length; offset++) {
      if (bytes[offset] !== QUOTE) continue;
      // A quote closes the cell, unless a second one follows.
      offset++;
      if (offset === bytes.length || bytes[offset] !== QUOTE) return offset;
    }
    throw this.#errorAt(start, 'opens a quote that is never closed. The file may be cut off.');
  }

  /** Makes room for all the rows that the file seems to have, so that the columns are seldom copied. */
  #reserveRows(rows: number, offset: number): void {
    if (rows < ROWS_FOR_ESTIMATE) {
      this.#capacity = rows * 4 + 4;
    } else {
      // Add 2% to the estimate. Grow by at least a quarter, and at most 200-fold in case the first rows are unusual.
      const estimate = (1.02 * rows * this.bytes.length) / offset;
      this.#capacity = Math.ceil(Math.max(Math.min(estimate, rows * 200), rows * 1.25));
    }
    checkLimit(this.options, 'cells', (rows + 1) * this.columns.length);
    for (const column of this.columns) column.reserveRows(this.#capacity);
  }

  #textAfterQuoteError(offset: number): Error {
    return this.#errorAt(offset, 'has text after a closing quote. Write a quote inside a cell twice.');
  }

  #tooManyCellsError(offset: number): Error {
    const advice = 'Quote text that holds the delimiter, or set delimiter.';
    return this.#errorAt(offset, `has more cells than the header's ${this.columns.length}. ${advice}`);
  }

  /** Lines are counted only when there is an error, which keeps the counting out of the hot loop. */
  #errorAt(errorOffset: number, problem: string): Error {
    const { bytes } = this;
    let line = 1;
    for (let offset = 0; offset < errorOffset; offset++) {
      const isLoneReturn = bytes[offset] === CARRIAGE_RETURN && bytes[offset + 1] !== LINE_FEED;
      if (bytes[offset] === LINE_FEED || isLoneReturn) line++;
    }
    return new Error(`Line ${line} ${problem}`);
  }
}

function hashQuotedCell(bytes: Uint8Array, start: number, end: number): number {
  let hash = FNV_OFFSET_BASIS;
  for (let offset = start; offset < end; offset++) hash = Math.imul(hash ^ bytes[offset], FNV_PRIME);
  return hash | NOT_PACKED;
}
