// Reads the Matrix Market exchange format, for general matrices of real, integer or pattern entries:
//
//   %%MatrixMarket matrix coordinate real general    the banner
//   % any number of comments
//   3 4 2                                            rows, columns and entries
//   1 1 0.5                                          row, column (both from 1) and value
//   3 2 7
//
// A `pattern` file has no values: each entry that it lists is 1. An `array` file has no positions and no count of
// entries: it lists every value, column by column.
import { Scanner } from './scanner.ts';

/** A matrix whose rows are computed one at a time, on demand. */
export interface Matrix {
  height: number;
  width: number;
  row(index: number): Float64Array;
}

interface Header {
  /** Whether each entry states its position. */
  isCoordinate: boolean;
  isPattern: boolean;
  rowCount: number;
  columnCount: number;
  entryCount: number;
}

const MAX_ROWS_OR_COLUMNS = 5e6;
const MAX_ENTRIES = 2e8;
/** One digit and a line feed. */
const MIN_BYTES_PER_ENTRY = 2;
const ENTRIES_PER_PROGRESS_REPORT = 32_768;

const SIGNATURE = /^\uFEFF?%%MatrixMarket/i;
const SIGNATURE_BYTES = 20;
const SUPPORTED_BANNER = /^matrix (coordinate|array) (real|double|integer|pattern) general$/;
const MAX_QUOTED_BANNER_LENGTH = 60;
const PERCENT_SIGN = 37;
const NO_ENTRY = -1;

/**
 * Stores the entries of each row as a linked list, which is built in one pass and needs no sorting. Entry `i` has the
 * column `columns[i]` and the value `values[i]`. A row's list starts at `lastInRow[row]` and follows `previousInRow`.
 */
class SparseMatrix implements Matrix {
  readonly #lastInRow: Int32Array;
  readonly #previousInRow: Int32Array;
  readonly #columns: Int32Array;
  readonly #values: Float64Array;
  #entryCount = 0;

  constructor(
    readonly height: number,
    readonly width: number,
    capacity: number,
  ) {
    this.#lastInRow = new Int32Array(height).fill(NO_ENTRY);
    this.#previousInRow = new Int32Array(capacity);
    this.#columns = new Int32Array(capacity);
    this.#values = new Float64Array(capacity);
  }

  add(row: number, column: number, value: number): void {
    const entry = this.#entryCount++;
    this.#columns[entry] = column;
    this.#values[entry] = value;
    this.#previousInRow[entry] = this.#lastInRow[row];
    this.#lastInRow[row] = entry;
  }

  row(index: number): Float64Array {
    const row = new Float64Array(this.width);
    for (let entry = this.#lastInRow[index]; entry >= 0; entry = this.#previousInRow[entry]) {
      row[this.#columns[entry]] += this.#values[entry];
    }
    return row;
  }
}

export function isMatrixMarket(bytes: Uint8Array): boolean {
  return SIGNATURE.test(new TextDecoder().decode(bytes.subarray(0, SIGNATURE_BYTES)));
}

const isCount = (value: number) => Number.isInteger(value) && value >= 0;

const cutOffError = (entryCount: number) =>
  new Error(`It is cut off: it has fewer than its ${entryCount.toLocaleString('en')} entries.`);

function readBanner(scanner: Scanner): Pick<Header, 'isCoordinate' | 'isPattern'> {
  const [, ...words] = scanner.readLine().toLowerCase().split(/\s+/);
  const banner = words.join(' ');
  const [, format, field] = SUPPORTED_BANNER.exec(banner) ?? [];
  if (!format) {
    const quoted = banner.slice(0, MAX_QUOTED_BANNER_LENGTH);
    throw new Error(`It is a "${quoted}". Only general matrices of real, integer or pattern entries are read.`);
  }
  return { isCoordinate: format === 'coordinate', isPattern: field === 'pattern' };
}

function readHeader(scanner: Scanner): Header {
  const { isCoordinate, isPattern } = readBanner(scanner);
  while (scanner.hasMore() && scanner.nextByte === PERCENT_SIGN) scanner.readLine();

  const rowCount = scanner.readNumber();
  const columnCount = scanner.readNumber();
  const entryCount = isCoordinate ? scanner.readNumber() : rowCount * columnCount;
  if (![rowCount, columnCount, entryCount].every(isCount) || !scanner.isAtLineEnd()) {
    scanner.fail('is not the size of a matrix.');
  }

  // Memory is allocated by these sizes, so refuse any that are too large, or that the file cannot hold.
  if (Math.max(rowCount, columnCount) > MAX_ROWS_OR_COLUMNS || entryCount > MAX_ENTRIES) {
    throw new Error('It is past the limit of 5 million rows or columns, and 200 million entries.');
  }
  if (entryCount * MIN_BYTES_PER_ENTRY > scanner.bytes.length) throw cutOffError(entryCount);

  return { isCoordinate, isPattern, rowCount, columnCount, entryCount };
}

/** Entries that are not listed are 0, and those that are listed twice add up. */
export async function readMatrixMarket(
  bytes: Uint8Array,
  isTransposed: boolean,
  reportProgress: (fraction: number) => Promise<void>,
): Promise<Matrix> {
  const scanner = new Scanner(bytes);
  const { isCoordinate, isPattern, rowCount, columnCount, entryCount } = readHeader(scanner);
  const matrix = isTransposed
    ? new SparseMatrix(columnCount, rowCount, entryCount)
    : new SparseMatrix(rowCount, columnCount, entryCount);

  for (let entry = 0; entry < entryCount; entry++) {
    if (entry % ENTRIES_PER_PROGRESS_REPORT === 0) await reportProgress(entry / entryCount);
    if (!scanner.hasMore()) throw cutOffError(entryCount);

    const row = isCoordinate ? scanner.readNumber() - 1 : entry % rowCount;
    const column = isCoordinate ? scanner.readNumber() - 1 : Math.floor(entry / rowCount);
    if (!isCount(row) || !isCount(column) || row >= rowCount || column >= columnCount) {
      scanner.fail(`lies outside the ${rowCount} rows and ${columnCount} columns.`);
    }

    const value = isPattern ? 1 : scanner.readNumber();
    if (!scanner.isAtLineEnd()) scanner.fail('has too many numbers.');

    if (isTransposed) matrix.add(column, row, value);
    else matrix.add(row, column, value);
  }

  if (scanner.hasMore()) scanner.fail(`is one more than its ${entryCount.toLocaleString('en')} entries.`);
  return matrix;
}
