import { checkLimit, type FileOptions } from '../options.ts';
import { Entries } from './entries.ts';

const LF = 10;
const CR = 13;
const SPACE = 32;
const QUOTE = 34;
const PRIME = 16777619;
/** Set in the hash of a cell that does not fit into the other 31 bits. */
const LONG = 1 << 31;

/** Splits bytes into cells, a slice at a time. Row 0 is the header, whose cells are kept apart as `names`. */
export class Scanner {
  readonly columns: Entries[] = [];
  readonly names: [start: number, end: number][] = [];
  rows = -1;
  at: number;
  /** How many cells the last row had. */
  lastWidth = 0;
  #room = 0;
  /** 1 for each byte that ends an unquoted cell. */
  readonly #ends = new Uint8Array(256);

  constructor(
    readonly bytes: Uint8Array,
    readonly delimiter: number,
    start: number,
    readonly options: FileOptions,
  ) {
    this.at = start;
    this.#ends[delimiter] = this.#ends[LF] = this.#ends[CR] = 1;
  }

  /** Reads the rows that start before a place. */
  scanTo(stop: number): void {
    const { bytes, columns, delimiter } = this;
    const ends = this.#ends;
    const { length } = bytes;
    const padding = delimiter === SPACE ? -1 : SPACE;
    let { at, rows } = this;
    while (at < stop) {
      if (rows === this.#room) this.#reserve(rows, at);
      let index = 0;
      let filled = 0;
      for (let byte = delimiter; byte === delimiter; index++) {
        while (at < length && bytes[at] === padding) at++;
        const start = at;
        let hash = -2128831035;
        let end: number;
        if (at < length && bytes[at] === QUOTE) {
          at = this.#afterQuote(start);
          for (let each = start; each < at; each++) hash = Math.imul(hash ^ bytes[each], PRIME) | LONG;
          end = at - start === 2 ? start : at;
          while (at < length && bytes[at] === padding) at++;
          if (at < length && !ends[bytes[at]]) {
            throw this.#error(start, 'has text after a closing quote. Write a quote inside a cell twice.');
          }
        } else {
          let packed = 0;
          for (let next; at < length && ends[(next = bytes[at])] === 0; at++) {
            hash = Math.imul(hash ^ next, PRIME);
            packed = (packed << 8) | next;
          }
          hash = at - start <= 4 && bytes[start] !== 0 && packed >= 0 ? packed : hash | LONG;
          end = at;
        }
        if (rows < 0) this.#name(start, end);
        else if (end > start) {
          if (index >= columns.length) {
            throw this.#error(
              start,
              `has more cells than the header's ${columns.length}. Quote text that holds the delimiter, or set delimiter.`,
            );
          }
          const column = columns[index];
          filled = column.codes[rows] = column.codeOf(start, end, hash, rows);
        }
        byte = at < length ? bytes[at] : LF;
        at += byte === CR && at + 1 < length && bytes[at + 1] === LF ? 2 : 1;
      }
      // An empty row is passed over. In a file of one column, it is a missing value.
      if (filled !== 0 || rows < 0 || columns.length === 1) {
        rows++;
        this.lastWidth = index;
      }
    }
    this.at = at;
    this.rows = rows;
  }

  #name(start: number, end: number): void {
    checkLimit(this.options, 'columns', this.names.push([start, end]));
    this.columns.push(new Entries(this.bytes));
  }

  #afterQuote(start: number): number {
    const { bytes } = this;
    for (let at = start + 1; at < bytes.length; at++) {
      if (bytes[at] === QUOTE && (++at === bytes.length || bytes[at] !== QUOTE)) return at;
    }
    throw this.#error(start, 'opens a quote that is never closed. The file may be cut off.');
  }

  /** Makes room for the rows that the file seems to have, going by those so far. */
  #reserve(rows: number, at: number): void {
    const likely = rows < 1000 ? 0 : (1.02 * rows * this.bytes.length) / at;
    this.#room = Math.ceil(Math.max(Math.min(likely, rows * 200), rows < 1000 ? rows * 4 + 4 : rows * 1.25));
    checkLimit(this.options, 'cells', (rows + 1) * this.columns.length);
    for (const column of this.columns) column.reserve(this.#room);
  }

  #error(place: number, what: string): Error {
    const { bytes } = this;
    let line = 1;
    for (let at = 0; at < place; at++) if (bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF)) line++;
    return new Error(`Line ${line} ${what}`);
  }
}
