import type { Cell, Vector } from '../table/types.ts';
import { allocateCodes } from '../table/vector.ts';
import { inferType } from './infer.ts';

const POWERS = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

/**
 * Collects one column of a delimited file.
 *
 * While every cell is a short plain decimal, it is parsed from the text in place into `numbers`, and `places` keeps its
 * count of decimals so that its spelling can be given back. At the first other cell the column turns into `codes` over
 * a dictionary of texts, and its type is inferred from that dictionary at the end.
 */
export class CsvColumn {
  #length = 0;
  #numbers: Float64Array | undefined = new Float64Array(16);
  #places = new Uint8Array(16);
  #codes = new Uint32Array(0);
  #known = new Map<Cell, number>([[null, 0]]);
  #anyNumber = false;
  #anyUnquoted = false;

  addUnquoted(text: string, start: number, end: number): void {
    const missing = start === end || (end - start === 2 && text.startsWith('NA', start));
    if (!missing) this.#anyUnquoted = true;
    if (this.#numbers && (missing ? this.#addNumber(NaN, 0) : this.#addDecimal(text, start, end))) return;
    this.#addText(missing ? null : text.slice(start, end));
  }

  addQuoted(text: string): void {
    this.#addText(text);
  }

  /** Whether any value stood without quotes. */
  get anyUnquoted(): boolean {
    return this.#anyUnquoted;
  }

  /** @param quotesMeanText whether the file quotes text only, so that quoted digits are no number */
  finish(quotesMeanText: boolean): Vector {
    if (this.#numbers && this.#anyNumber) return { type: 'number', numbers: this.#numbers.slice(0, this.#length) };
    this.#turnToText();
    const cells = [...this.#known.keys()];
    const codes = allocateCodes(this.#length, cells.length);
    codes.set(this.#codes.subarray(0, this.#length));
    const text = { type: 'text', codes, cells } as const;
    const inferred = inferType(text);
    return inferred.type === 'number' && quotesMeanText && !this.#anyUnquoted ? text : inferred;
  }

  #addDecimal(text: string, start: number, end: number): boolean {
    const negative = text.charCodeAt(start) === 45;
    const first = negative ? start + 1 : start;
    if (first === end || end - first > 15) return false;
    let digits = 0;
    let point = -1;
    for (let i = first; i < end; i++) {
      const digit = text.charCodeAt(i) - 48;
      if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
      else if (digit === -2 && point < 0 && i > first && i < end - 1) point = i;
      else return false;
    }
    const leadingZero = text.charCodeAt(first) === 48 && end - first > 1 && point !== first + 1;
    if (leadingZero || (negative && digits === 0)) return false;
    const places = point < 0 ? 0 : end - point - 1;
    this.#anyNumber = true;
    // Both operands are exact, so the quotient is the correctly rounded double.
    return this.#addNumber((negative ? -digits : digits) / POWERS[places], places);
  }

  #addNumber(number: number, places: number): true {
    let numbers = this.#numbers as Float64Array;
    if (this.#length === numbers.length) {
      numbers = this.#numbers = grown(numbers, new Float64Array(this.#length * 2));
      this.#places = grown(this.#places, new Uint8Array(this.#length * 2));
    }
    this.#places[this.#length] = places;
    numbers[this.#length++] = number;
    return true;
  }

  #turnToText(): void {
    const numbers = this.#numbers;
    if (!numbers) return;
    const length = this.#length;
    this.#numbers = undefined;
    this.#codes = new Uint32Array(numbers.length);
    this.#length = 0;
    for (let row = 0; row < length; row++) {
      this.#addText(Number.isNaN(numbers[row]) ? null : numbers[row].toFixed(this.#places[row]));
    }
  }

  #addText(cell: string | null): void {
    if (this.#numbers) this.#turnToText();
    let code = this.#known.get(cell);
    // A slice would keep the whole chunk of the file alive, so the dictionary gets a copy.
    if (code === undefined) this.#known.set(` ${cell}`.slice(1), (code = this.#known.size));
    if (this.#length === this.#codes.length) this.#codes = grown(this.#codes, new Uint32Array(this.#length * 2));
    this.#codes[this.#length++] = code;
  }
}

function grown<T extends Float64Array | Uint32Array | Uint8Array>(from: T, larger: T): T {
  larger.set(from);
  return larger;
}
