const LINE_FEED = 10;
/** This byte and all below it count as whitespace. */
const SPACE = 32;
const DOT = 46;
const DIGIT_ZERO = 48;

/** A double holds any integer of this many digits exactly. */
const MAX_EXACT_DIGITS = 15;
const MAX_NUMBER_LENGTH = 400;
const MAX_QUOTED_LENGTH = 20;

const decode = (bytes: Uint8Array) => new TextDecoder().decode(bytes);

/**
 * Reads lines and whitespace-separated numbers from the bytes of a text file. A file can have many millions of numbers,
 * so plain decimals are parsed straight from the bytes, and no string is created for them.
 *
 * Past the end, `bytes[offset]` is `undefined`. That fails every comparison, and so ends each loop.
 */
export class Scanner {
  #offset = 0;

  constructor(readonly bytes: Uint8Array) {}

  get nextByte(): number | undefined {
    return this.bytes[this.#offset];
  }

  /** Reads the rest of the current line, trimmed. */
  readLine(): string {
    const start = this.#offset;
    const lineFeed = this.bytes.indexOf(LINE_FEED, start);
    this.#offset = lineFeed < 0 ? this.bytes.length : lineFeed + 1;
    return decode(this.bytes.subarray(start, this.#offset)).trim();
  }

  /** Skips whitespace, including line breaks, and returns whether anything is left. */
  hasMore(): boolean {
    while (this.bytes[this.#offset] <= SPACE) this.#offset++;
    return this.#offset < this.bytes.length;
  }

  /** Skips whitespace within the line, and returns whether the line ends there. */
  isAtLineEnd(): boolean {
    while (this.bytes[this.#offset] <= SPACE && this.bytes[this.#offset] !== LINE_FEED) this.#offset++;
    return this.#offset >= this.bytes.length || this.bytes[this.#offset] === LINE_FEED;
  }

  /** Throws an error about the current line. `problem` completes a sentence that starts with "Line 12". */
  fail(problem: string): never {
    let lineNumber = 1;
    for (let offset = 0; offset < this.#offset; offset++) {
      if (this.bytes[offset] === LINE_FEED) lineNumber++;
    }
    throw new Error(`Line ${lineNumber.toLocaleString('en')} ${problem}`);
  }

  /** Reads the next number of the current line. */
  readNumber(): number {
    if (this.isAtLineEnd()) this.fail('has too few numbers.');

    // Find the end of the number, and collect its digits as an integer: 12.5 becomes 125.
    const { bytes } = this;
    const start = this.#offset;
    let digits = 0;
    let dotOffset = -1;
    let isPlainDecimal = true;
    let end = start;
    for (; bytes[end] > SPACE; end++) {
      const digit = bytes[end] - DIGIT_ZERO;
      if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
      else if (bytes[end] === DOT && dotOffset < 0 && end > start) dotOffset = end;
      else isPlainDecimal = false;
    }
    this.#offset = end;
    if (!isPlainDecimal || end - start > MAX_EXACT_DIGITS) return this.#parseAsText(start, end);

    // The digits and the power of ten are both exact, so their quotient is rounded correctly.
    return dotOffset < 0 ? digits : digits / 10 ** (end - dotOffset - 1);
  }

  /** The slow path, for signs, exponents (also Fortran's `1d3`), long numbers, `Inf`, `NaN` and `NA`. */
  #parseAsText(start: number, end: number): number {
    const word = decode(this.bytes.subarray(start, Math.min(end, start + MAX_NUMBER_LENGTH)));
    const value = Number(word.replace(/inf(inity)?$/i, 'Infinity').replace(/(?<=\d)d(?=[-+\d])/i, 'e'));
    if (Number.isNaN(value) && !/^-?nan?$/i.test(word)) {
      this.fail(`has "${word.slice(0, MAX_QUOTED_LENGTH)}", which is no number.`);
    }
    return value;
  }
}
