import { Table } from '../table/table.ts';
import { CsvColumn } from './csv-column.ts';
import { checkWidth } from './limits.ts';

const [LF, CR, QUOTE] = [10, 13, 34];
const DELIMITERS = [',', '\t', ';', '|'];

/** The delimiter that is most frequent, outside quotes, in the first line. */
function sniffDelimiter(text: string): number {
  const [line] = text
    .slice(0, 1 << 16)
    .replace(/"[^"]*"/g, '')
    .replace(/^[\r\n]+/, '')
    .split(/[\r\n]/, 1);
  const counts = DELIMITERS.map((delimiter) => line.split(delimiter).length);
  return DELIMITERS[counts.indexOf(Math.max(...counts))].charCodeAt(0);
}

/** Gives a blank name its position, and numbers the repeats of a name. */
function distinctNames(header: string[]): string[] {
  const written = new Set(header);
  const repeats = new Map<string, number>();
  return header.map((given, index) => {
    const name = given || `column ${index + 1}`;
    let count = repeats.get(name) ?? (given || !written.has(name) ? 0 : 1);
    do count++;
    while (count > 1 && written.has(`${name} ${count}`));
    repeats.set(name, count);
    return count > 1 ? `${name} ${count}` : name;
  });
}

/** Reads delimited text in slices, so that a caller can show progress and let a page breathe between them. */
export class CsvReader {
  readonly #text: string;
  readonly #delimiter: number;
  readonly #names: string[];
  readonly #columns: CsvColumn[];
  #at = 0;
  #rows = 0;

  constructor(text: string) {
    let end = text.length;
    while (end > 0 && (text[end - 1] === '\n' || text[end - 1] === '\r')) end--;
    if (!/\S/.test(text)) throw new Error('The file is empty.');
    this.#text = text.slice(0, end);
    this.#delimiter = sniffDelimiter(text);
    this.#at = text.search(/[^\r\n]/);
    const header: string[] = [];
    do {
      const start = this.#at;
      header.push((text.charCodeAt(start) === QUOTE ? this.#quoted() : text.slice(start, this.#skipCell())).trim());
      checkWidth(header.length);
    } while (this.#nextCell());
    this.#names = distinctNames(header);
    this.#columns = header.map(() => new CsvColumn());
  }

  /** Reads about so many characters, and gives the share of the text that is read: 1 at the end. */
  read(characters: number): number {
    const text = this.#text;
    const stop = Math.min(text.length, this.#at + characters);
    while (this.#at < stop) {
      const first = text.charCodeAt(this.#at);
      // In a file of one column, an empty line is a missing value.
      if ((first === LF || first === CR) && this.#columns.length > 1) this.#at++;
      else this.#readRow();
    }
    return Math.min(1, this.#at / text.length);
  }

  finish(): Table {
    const quotesMeanText = this.#columns.some((column) => column.anyUnquoted);
    const columns = this.#columns.map((column, index) => {
      const vector = column.finish(quotesMeanText);
      return { name: this.#names[index], type: vector.type, vector };
    });
    return new Table(this.#rows, columns);
  }

  #readRow(): void {
    const text = this.#text;
    const columns = this.#columns;
    let index = 0;
    do {
      const start = this.#at;
      const column = columns[index++];
      if (!column) {
        if (this.#skipCell() === start) continue;
        throw this.#error(
          start,
          `has more cells than the header's ${columns.length}. Quote text that holds the delimiter.`,
        );
      }
      if (text.charCodeAt(start) !== QUOTE) column.addUnquoted(text, start, this.#skipCell());
      else {
        const cell = this.#quoted();
        if (cell) column.addQuoted(cell);
        else column.addUnquoted('', 0, 0);
      }
    } while (this.#nextCell());
    while (index < columns.length) columns[index++].addUnquoted('', 0, 0);
    this.#rows++;
  }

  /** Moves to the end of an unquoted cell, and gives that place. */
  #skipCell(): number {
    const text = this.#text;
    const delimiter = this.#delimiter;
    let at = this.#at;
    for (; at < text.length; at++) {
      const char = text.charCodeAt(at);
      if (char === delimiter || char === LF || char === CR) break;
    }
    return (this.#at = at);
  }

  #quoted(): string {
    const text = this.#text;
    const start = this.#at;
    let close = text.indexOf('"', start + 1);
    let escapes = false;
    for (; close >= 0 && text.charCodeAt(close + 1) === QUOTE; escapes = true) close = text.indexOf('"', close + 2);
    if (close < 0) throw this.#error(start, 'opens a quote that is never closed.');
    this.#at = close + 1;
    if (this.#skipCell() > close + 1 && text.slice(close + 1, this.#at).trim()) {
      throw this.#error(start, 'has text after a closing quote. Write a quote inside a cell twice.');
    }
    const cell = text.slice(start + 1, close);
    return escapes ? cell.replaceAll('""', '"') : cell;
  }

  /** Steps over a delimiter or a line end, and says whether the row goes on. */
  #nextCell(): boolean {
    const char = this.#text.charCodeAt(this.#at++);
    if (char === CR && this.#text.charCodeAt(this.#at) === LF) this.#at++;
    return char === this.#delimiter;
  }

  #error(at: number, what: string): Error {
    return new Error(`Line ${this.#text.slice(0, at).split(/\r\n|\r|\n/).length} ${what}`);
  }
}
