import type { Vector } from '../../table/types.ts';
import { guessingDecoder } from '../decode.ts';
import type { Pace } from '../infer/parsed-column.ts';
import type { FileOptions } from '../options.ts';
import { hasBareNa, vectorFromCodes, withoutBareNa, type RawColumn } from '../raw-column.ts';
import type { CellDictionary } from './cell-dictionary.ts';
import { hasTimeOfDay, looksLikeDate, parsePlainNumber, parsePlainTime } from './fast-parsers.ts';

const QUOTE = 0x22;
const POINT = 0x2e;
const LETTER_A = 0x41;
const LETTER_N = 0x4e;

const NUMBERS_PER_PAUSE = 1 << 16;
const TEXTS_PER_PAUSE = 1 << 13;

const TEXT_SAMPLE_SIZE = 200;
/** A text that could be a number, a date or a boolean. */
const MAY_HAVE_TYPE = /\d|^(true|false|-?inf)/i;
/** A column is plainly text if no more than this share of its texts could be something else. */
const MAX_TYPED_SHARE = 1 / 8;

/**
 * Turns the scanned columns of one file into vectors. Most columns are plain numbers, ISO dates or obvious text, and
 * get their type here, cheaply. Any other is returned as a `RawColumn`, for type inference.
 */
export class ColumnDecoder {
  /** Whether the options change how cells are read, so that every column has to go through inference. */
  readonly hasColumnOptions: boolean;
  /** Outside a comma-separated file, `1.234` may be over a thousand. Only the whole file can tell. */
  readonly #isPointAmbiguous: boolean;
  readonly #decode = guessingDecoder();

  constructor(
    readonly bytes: Uint8Array,
    readonly rows: number,
    delimiter: string,
    options: FileOptions,
    readonly pace: Pace,
  ) {
    this.hasColumnOptions = Boolean(options.types ?? options.missing ?? options.decimal === ',');
    this.#isPointAmbiguous = delimiter !== ',' && !options.decimal;
  }

  /** Whether any text so far was not valid UTF-8. */
  get isWindows1252(): boolean {
    return this.#decode.fellBack;
  }

  /** A cell's text. A quoted cell keeps the spaces inside its quotes, and any other is trimmed. */
  cellText(start: number, end: number): string {
    const { bytes } = this;
    const isQuoted = bytes[start] === QUOTE && end > start;
    if (isQuoted) return this.#decode(bytes.subarray(start + 1, end - 1)).replaceAll('""', '"');
    return this.#decode(bytes.subarray(start, end)).trim();
  }

  async decodeColumn(name: string, cells: CellDictionary): Promise<Vector | RawColumn> {
    const mayBePlain = !this.hasColumnOptions && !(this.#isPointAmbiguous && containsPoint(cells));
    const plain = mayBePlain ? await parsePlainColumn(cells, this.rows, this.pace) : undefined;
    if (plain) return plain;

    // Inference also checks for a wrongly guessed encoding, so it has to see the texts of a file that is not UTF-8.
    const raw = await this.#toRawColumn(name, cells);
    const isText = !this.hasColumnOptions && !this.isWindows1252 && isPlainlyText(raw);
    return isText ? vectorFromCodes('text', raw.codes, withoutBareNa(raw)) : raw;
  }

  /** Whether every cell of a column is in quotes, apart from `NA`. */
  isAllQuoted({ starts, ends, count }: CellDictionary): boolean {
    for (let entry = 1; entry < count; entry++) {
      if (this.bytes[starts[entry]] !== QUOTE && this.cellText(starts[entry], ends[entry]) !== 'NA') return false;
    }
    return true;
  }

  async #toRawColumn(name: string, { starts, ends, count, codes }: CellDictionary): Promise<RawColumn> {
    const texts: (string | null)[] = [null];
    const quoted = new Uint8Array(count);
    for (let entry = 1; entry < count; entry++) {
      texts.push(this.cellText(starts[entry], ends[entry]) || null);
      if (this.bytes[starts[entry]] === QUOTE) quoted[entry] = 1;
      if (entry % TEXTS_PER_PAUSE === 0) await this.pace();
    }
    return { name, codes: codes.subarray(0, this.rows), texts, quoted };
  }
}

function containsPoint({ bytes, starts, ends, count }: CellDictionary): boolean {
  for (let entry = 1; entry < count; entry++) {
    if (bytes.subarray(starts[entry], ends[entry]).includes(POINT)) return true;
  }
  return false;
}

/** Parses a column whose values are all plain numbers, or all ISO dates. Returns nothing for any other column. */
async function parsePlainColumn(cells: CellDictionary, rows: number, pace: Pace): Promise<Vector | undefined> {
  const { bytes, starts, ends, count } = cells;
  const values = new Float64Array(count).fill(NaN);
  let parse: typeof parsePlainNumber | undefined;
  let maxLength = 0;
  for (let entry = 1; entry < count; entry++) {
    const start = starts[entry];
    const end = ends[entry];
    if (entry % NUMBERS_PER_PAUSE === 0) await pace();
    const isNa = end - start === 2 && bytes[start] === LETTER_N && bytes[start + 1] === LETTER_A;
    if (isNa) continue;

    // The first value chooses the parser.
    parse ??= looksLikeDate(bytes, start, end) ? parsePlainTime : parsePlainNumber;
    const value = parse(bytes, start, end);
    if (Number.isNaN(value)) return undefined;
    values[entry] = value;
    maxLength = Math.max(maxLength, end - start);
  }
  if (!parse) return undefined;

  const codes = cells.codes.subarray(0, rows);
  if (parse === parsePlainNumber) return vectorFromCodes('number', codes, values);
  return vectorFromCodes(hasTimeOfDay(maxLength) ? 'datetime' : 'date', codes, values);
}

/** Whether a column is text beyond doubt, and inference would have nothing to warn about. */
function isPlainlyText(column: RawColumn): boolean {
  const hasBlankText = column.texts.includes(null, 1);
  if (hasBlankText) return false;

  const sample = column.texts.slice(1, TEXT_SAMPLE_SIZE) as string[];
  const mayHaveType = sample.filter((text) => MAY_HAVE_TYPE.test(text));
  if (mayHaveType.length > sample.length * MAX_TYPED_SHARE) return false;

  // Among two-letter codes, `NA` may be one of them.
  return !(sample.every((text) => text.length === 2) && hasBareNa(column));
}
