// The Matrix Market exchange format, for general matrices of real, integer or pattern entries.

/** A matrix whose rows can be had one at a time. */
export interface Matrix {
  height: number;
  width: number;
  row(index: number): Float64Array;
}

const MAX_SIDE = 5e6;
const MAX_ENTRIES = 2e8;
const LINE_FEED = 10;
const SPACE = 32;
const DOT = 46;
const ZERO = 48;

export const isMarket = (bytes: Uint8Array) =>
  /^\uFEFF?%%MatrixMarket/i.test(new TextDecoder().decode(bytes.subarray(0, 20)));

class Scanner {
  at = 0;

  constructor(readonly bytes: Uint8Array) {}

  line(): string {
    const end = this.bytes.indexOf(LINE_FEED, this.at);
    return new TextDecoder()
      .decode(this.bytes.subarray(this.at, (this.at = end < 0 ? this.bytes.length : end + 1)))
      .trim();
  }

  /** Passes over blanks, and says whether anything is left. */
  hasMore(): boolean {
    while (this.bytes[this.at] <= SPACE) this.at++;
    return this.at < this.bytes.length;
  }

  /** Whether the line ends here. */
  get isAtEnd(): boolean {
    while (this.bytes[this.at] <= SPACE && this.bytes[this.at] !== LINE_FEED) this.at++;
    return this.at >= this.bytes.length || this.bytes[this.at] === LINE_FEED;
  }

  fail(what: string): never {
    const line = this.bytes.subarray(0, this.at).reduce((count, byte) => count + +(byte === LINE_FEED), 1);
    throw new Error(`Line ${line.toLocaleString('en')} ${what}`);
  }

  number(): number {
    if (this.isAtEnd) this.fail('has too few numbers.');
    const { bytes, at: start } = this;
    let digits = 0;
    let point = -1;
    let isPlain = true;
    let at = start;
    for (; bytes[at] > SPACE; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
      else if (bytes[at] === DOT && point < 0 && at > start) point = at;
      else isPlain = false;
    }
    this.at = at;
    // Up to 15 digits, and a power of ten, are exact, and so is their quotient's rounding.
    if (isPlain && at - start <= 15) return point < 0 ? digits : digits / 10 ** (at - point - 1);
    const word = new TextDecoder().decode(bytes.subarray(start, Math.min(at, start + 400)));
    const number = Number(word.replace(/inf(inity)?$/i, 'Infinity').replace(/(?<=\d)d(?=[-+\d])/i, 'e'));
    return Number.isNaN(number) && !/^-?nan?$/i.test(word)
      ? this.fail(`has "${word.slice(0, 20)}", which is no number.`)
      : number;
  }
}

/** Entries that are not listed are 0, and those that are listed twice add up. */
export async function readMarket(
  bytes: Uint8Array,
  isTransposed: boolean,
  progress: (share: number) => Promise<void>,
): Promise<Matrix> {
  const scanner = new Scanner(bytes);
  const banner = scanner.line().toLowerCase().split(/\s+/).slice(1).join(' ');
  const [, format, field] = /^matrix (coordinate|array) (real|double|integer|pattern) general$/.exec(banner) ?? [];
  if (!format) {
    throw new Error(
      `It is a "${banner.slice(0, 60)}". Only general matrices of real, integer or pattern entries are read.`,
    );
  }
  while (scanner.hasMore() && bytes[scanner.at] === 37) scanner.line();
  const isSparse = format === 'coordinate';
  const rows = scanner.number();
  const columns = scanner.number();
  const count = isSparse ? scanner.number() : rows * columns;
  if (![rows, columns, count].every((size) => Number.isInteger(size) && size >= 0) || !scanner.isAtEnd) {
    scanner.fail('is not the size of a matrix.');
  }
  if (Math.max(rows, columns) > MAX_SIDE || count > MAX_ENTRIES) {
    throw new Error('It is past the limit of 5 million rows or columns, and 200 million entries.');
  }
  const cutOff = () => new Error(`It is cut off: it has fewer than its ${count.toLocaleString('en')} entries.`);
  if (count * 2 > bytes.length) throw cutOff();
  const [height, width] = isTransposed ? [columns, rows] : [rows, columns];

  // The entries of each row are chained, which takes one pass and no sorting.
  const last = new Int32Array(height).fill(-1);
  const before = new Int32Array(count);
  const places = new Int32Array(count);
  const values = new Float64Array(count);
  for (let entry = 0; entry < count; entry++) {
    if (entry % 32_768 === 0) await progress(entry / count);
    if (!scanner.hasMore()) throw cutOff();
    const row = isSparse ? scanner.number() - 1 : entry % rows;
    const column = isSparse ? scanner.number() - 1 : Math.floor(entry / rows);
    if (row >>> 0 !== row || column >>> 0 !== column || row >= rows || column >= columns) {
      scanner.fail(`lies outside the ${rows} rows and ${columns} columns.`);
    }
    values[entry] = field === 'pattern' ? 1 : scanner.number();
    if (!scanner.isAtEnd) scanner.fail('has too many numbers.');
    places[entry] = isTransposed ? row : column;
    before[entry] = last[isTransposed ? column : row];
    last[isTransposed ? column : row] = entry;
  }
  if (scanner.hasMore()) scanner.fail(`is one more than its ${count.toLocaleString('en')} entries.`);
  return {
    height,
    width,
    row(index) {
      const row = new Float64Array(width);
      for (let entry = last[index]; entry >= 0; entry = before[entry]) row[places[entry]] += values[entry];
      return row;
    },
  };
}
