import type { Cell, ColumnType, Vector } from '../../table/types.ts';
import type { FileOptions } from '../options.ts';
import { hasBareNa, vectorFromCodes, withoutBareNa, type RawColumn } from '../raw-column.ts';
import { missingTexts, optionForColumn } from './column-options.ts';
import type { DateOrder, ParsedDate } from './parse-date.ts';
import type { DecimalMark, ParsedNumber } from './parse-number.ts';

/** Is awaited now and then during long work, so that it can yield to the event loop or abort. */
export type Pace = () => unknown;

/** Whether the value with a code parses in some way. */
type Parses = (code: number) => boolean;

/** These mean "missing" among numbers, dates and booleans. In a text column they are values, except a bare `NA`. */
const MISSING_WORD = /^(na|n\/a|null|#n\/a|nan|\.|)$/i;

/** After this many values that do not parse, a column is plainly of another type. */
const MAX_PARSE_FAILURES = 20;
const VALUES_PER_PAUSE = 4096;

/** Values that do not parse count as strays if there are few distinct ones, in few rows for each row that does parse. */
const MAX_STRAY_VALUES = 3;
const ROWS_PER_STRAY = 10;

const MAX_EXAMPLE_LENGTH = 40;

/**
 * A raw column during type inference, with its texts parsed as numbers and as dates. Every list here is indexed by
 * code, so the work grows with the number of distinct texts and not with the number of rows. It answers which
 * interpretations fit, and builds the vector for one of them. It does not choose: see `inferTypes`.
 */
export class ParsedColumn {
  /** The type that the `types` option states. */
  readonly declaredType?: ColumnType;
  /** The cells, if the column turns out to be text. */
  readonly texts: (string | null)[];
  /** What is parsed if it is not text: the same, trimmed, and with every word for "missing" as `null`. */
  readonly values: (string | null)[];
  /** These two stay empty if the column is not parsed that way, or plainly has another type. */
  numbers: (ParsedNumber | undefined)[] = [];
  dates: (ParsedDate | undefined)[] = [];
  readonly #hasMissingOption: boolean;

  /** @param names those of all the file's columns */
  constructor(
    readonly raw: RawColumn,
    options: FileOptions,
    names: readonly string[],
    /** Whether all its values were in quotes, in a file that quotes only text. */
    readonly isQuoted: boolean,
    readonly warn: (message: string) => void,
  ) {
    const missing = missingTexts(options, raw.name, names);
    this.#hasMissingOption = !!missing;
    this.declaredType = optionForColumn(options.types, raw.name, names);
    this.texts = missing
      ? raw.texts.map((text) => (text !== null && missing.has(text.trim()) ? null : text))
      : withoutBareNa(raw);

    const keepsQuotedNa = isQuoted && !this.declaredType;
    this.values = this.texts.map((text, code) => {
      if (text === null) return null;
      if (keepsQuotedNa && text === 'NA' && raw.quoted?.[code]) return text;
      const trimmed = text.trim();
      return MISSING_WORD.test(trimmed) ? null : trimmed;
    });
  }

  /** Parses each value. Unless the type is declared, it gives up after too many failures and returns an empty list. */
  async parseValues<T>(parse: (text: string) => T | undefined, pace: Pace): Promise<(T | undefined)[]> {
    const parsed: (T | undefined)[] = [];
    let failures = 0;
    for (let code = 0; code < this.values.length; code++) {
      const text = this.values[code];
      const result = text === null ? undefined : parse(text);
      parsed.push(result);

      if (text !== null && result === undefined) failures++;
      if (failures > MAX_PARSE_FAILURES && !this.declaredType) return [];
      if ((code + 1) % VALUES_PER_PAUSE === 0) await pace();
    }
    return parsed;
  }

  /** Whether there is at least one value, and every value parses. */
  allParse(parses: Parses): boolean {
    const { values } = this;
    return values.some((text) => text !== null) && values.every((text, code) => text === null || parses(code));
  }

  /** The decimal marks with which every value is a number. */
  possibleDecimalMarks(): DecimalMark[] {
    const marks: DecimalMark[] = ['point', 'comma'];
    return marks.filter((mark) => this.allParse((code) => !Number.isNaN(this.numbers[code]?.[mark] ?? NaN)));
  }

  fitsDateOrder(order: DateOrder): boolean {
    return this.allParse((code) => !Number.isNaN(this.dates[code]?.[order] ?? NaN));
  }

  /** The orders in which every value is a date. Two-digit years are taken to come last unless the page says otherwise. */
  possibleDateOrders(): DateOrder[] {
    const orders: DateOrder[] = ['dmy', 'mdy'];
    return orders.filter((order) => this.fitsDateOrder(order));
  }

  /** Builds the vector for a type other than text. A value that has no cell becomes missing, with a warning. */
  toVector(type: ColumnType, cellFor: (code: number) => number | undefined): Vector {
    const cells = this.values.map((text, code): Cell => (text === null ? null : (cellFor(code) ?? NaN)));
    const failed = this.#findRows(this.#codesWhere((code) => Number.isNaN(cells[code])));
    if (failed.count) {
      this.warn(
        `${this.raw.name} has what is no ${type}, and is read as missing: ${failed.description}. List such texts in missing, or change types.`,
      );
    }
    return vectorFromCodes(type, this.raw.codes, cells);
  }

  /** @param reason why the column is not of the type that it seems to be. It completes a warning. */
  toTextVector(reason?: string): Vector {
    const { name, codes } = this.raw;
    if (reason) this.warn(`${name} is read as text, because ${reason}`);
    if (this.#naMayBeCode()) {
      this.warn(
        `${name} holds two-letter codes, and its NA is read as missing. If NA is a code, set missing='{"${name}": []}'; if not, set missing="NA".`,
      );
    }
    return vectorFromCodes('text', codes, this.texts);
  }

  /** If only a few stray words keep the column from having a type, returns that as a reason for `toTextVector`. */
  describeStrays(type: 'number' | 'date', parses: Parses): string | undefined {
    const strayCodes = this.#codesWhere((code) => !parses(code));
    const strayValues = new Set(strayCodes.map((code) => this.values[code]));
    if (this.isQuoted || strayValues.size > MAX_STRAY_VALUES) return undefined;

    const strays = this.#findRows(strayCodes);
    const parsedRows = this.#findRows(this.#codesWhere(parses)).count;
    const areFew = strays.count > 0 && parsedRows > 1 && strays.count <= Math.max(1, parsedRows / ROWS_PER_STRAY);
    return areFew ? `it has ${strays.description} among its ${type}s. List that in missing, or set types.` : undefined;
  }

  /** Among codes such as `DE` and `FR`, `NA` may be Namibia. In a column that uses quotes, a bare one is not. */
  #naMayBeCode(): boolean {
    if (this.#hasMissingOption || !hasBareNa(this.raw) || this.raw.quoted?.includes(1)) return false;
    const others = this.texts.filter((text) => text !== null);
    return others.length > 0 && others.every((text) => /^[A-Z]{2}$/.test(text));
  }

  /** The codes of the values that are not missing and pass a test. */
  #codesWhere(test: (code: number) => boolean): number[] {
    return [...this.values.keys()].filter((code) => this.values[code] !== null && test(code));
  }

  /** Counts the rows that have one of some codes, and describes them as in `"x" in row 3 and 2 more`. */
  #findRows(wantedCodes: number[]): { count: number; description: string } {
    const wanted = new Set(wantedCodes);
    const { codes } = this.raw;
    const first = codes.findIndex((code) => wanted.has(code));
    if (first < 0) return { count: 0, description: '' };

    let count = 0;
    for (let row = first; row < codes.length; row++) {
      if (wanted.has(codes[row])) count++;
    }
    const example = JSON.stringify(this.values[codes[first]]?.slice(0, MAX_EXAMPLE_LENGTH));
    const more = count > 1 ? ` and ${count - 1} more` : '';
    return { count, description: `${example} in row ${first + 1}${more}` };
  }
}
