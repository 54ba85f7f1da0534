// Type inference for columns of text. It does not guess: a column that can be read in two ways stays text, and a
// warning names the attribute that settles the matter.
import type { Vector } from '../../table/types.ts';
import { parseBoolean } from '../../table/values.ts';
import type { FileOptions } from '../options.ts';
import { isRaw, type RawColumn } from '../raw-column.ts';
import { checkColumnOptions } from './column-options.ts';
import { toDateVector, type DateOrderHints } from './date-column.ts';
import { findCodeList, toNumberVector, type DecimalHints } from './number-column.ts';
import { parseDateOrder, parseFormattedDate, type DateOrder } from './parse-date.ts';
import { isIdentifier, parseFormattedNumber, type DecimalMark } from './parse-number.ts';
import { ParsedColumn, type Pace } from './parsed-column.ts';

/** What the file as a whole says about its columns. */
export interface FileTraits {
  delimiter: string;
  /** Whether some of it was not valid UTF-8, and was decoded as Windows-1252. */
  isWindows1252: boolean;
  /** Whether every cell is quoted. If not, quotes around digits mean text, which is how R writes a file. */
  quotesEveryCell: boolean;
}

/** What the options and the other columns say about a column. */
interface Hints {
  decimal: DecimalHints;
  dateOrder: DateOrderHints;
  /** The columns that may hold lists such as `1,2`, each with an example. */
  codeLists: Map<ParsedColumn, string>;
}

const DECIMAL_MARKS: Record<string, DecimalMark> = { '.': 'point', ',': 'comma' };

/** A date with unknown parts, as clinical data has them: `2024`, `2024-03`, `2024---01` or `UNK-MAR-2024`. */
const PARTIAL_DATE = /^\d{4}(-\d\d|--.*|-\d\d--.*|-\d\d-\d\dT\d\d)?$|(UNK?|UK|XX).*\d|\d.*(UNK?|UK|XX)/;

/**
 * Signs that Windows-1252 was the wrong guess. Western text has a few accents among plain letters. It has no runs of
 * them, no unassigned bytes, no superscripts or fractions inside words, and no `Ã©`, which is damaged UTF-8.
 */
const GARBLED = /[\x80-\xff\u0152-\u2122]{4}|[\x81\x8d\x8f\x90\x9d]|[a-z][³¹¿¾¼½][a-z]|Ã[\xa0-\xbf]/;
const GARBLED_SAMPLE_SIZE = 200;
const GARBLED_EXAMPLE_LENGTH = 30;

/** Gives each raw column a type. Columns that are vectors already are returned as they are. */
export async function inferTypes(
  columns: readonly (Vector | RawColumn)[],
  names: readonly string[],
  file: FileTraits,
  options: FileOptions,
  pace: Pace,
): Promise<{ vectors: Vector[]; warnings: string[] }> {
  checkColumnOptions(options, names);
  const declaredOrder = options.dateFormat ? parseDateOrder(options.dateFormat) : undefined;
  const warnings: string[] = [];
  const warn = (message: string) => warnings.push(message);

  // Parse every column before deciding on any, because one with `31/01/2024` settles another with `01/02/2024`.
  const parsed = new Map<number, ParsedColumn>();
  for (const [index, raw] of columns.entries()) {
    if (!isRaw(raw)) continue;
    const column = new ParsedColumn(raw, options, names, !file.quotesEveryCell && isAllQuoted(raw), warn);
    await parseNumbersAndDates(column, file.delimiter, declaredOrder, pace);
    parsed.set(index, column);
  }
  const hints = gatherHints([...parsed.values()], file, options, declaredOrder);

  const vectors = [...columns];
  for (const [index, column] of parsed) {
    vectors[index] = toTypedVector(column, hints);
    await pace();
  }

  const garbled = file.isWindows1252 && findGarbledText(names, [...parsed.values()]);
  if (garbled) {
    warn(`It is not UTF-8, and as Windows-1252 it has "${garbled}". Set encoding, such as encoding="windows-1251".`);
  }
  return { vectors: vectors as Vector[], warnings };
}

function isAllQuoted({ texts, quoted }: RawColumn): boolean {
  return texts.every((text, code) => text === null || text === 'NA' || quoted?.[code]);
}

/** Parses a column in the ways that its declared type allows. With none, dates are tried only if numbers do not fit. */
async function parseNumbersAndDates(column: ParsedColumn, delimiter: string, order: DateOrder | undefined, pace: Pace) {
  const { declaredType, isQuoted, values } = column;
  if (declaredType === 'number') {
    column.numbers = await column.parseValues(parseFormattedNumber, pace);
  } else if (declaredType === 'date' || declaredType === 'datetime') {
    column.dates = await column.parseValues((text) => parseFormattedDate(text, true, order), pace);
  }
  if (declaredType) return;

  // Quotes that the delimiter made necessary, as in "1,234", do not mean text.
  const isQuotedText = isQuoted && values.some((text) => text !== null && !text.includes(delimiter));
  if (!isQuotedText) {
    const parse = (text: string) => (isIdentifier(text) ? undefined : parseFormattedNumber(text));
    column.numbers = await column.parseValues(parse, pace);
  }
  if (!column.possibleDecimalMarks().length) {
    column.dates = await column.parseValues((text) => parseFormattedDate(text, false, order), pace);
  }
}

function gatherHints(columns: ParsedColumn[], file: FileTraits, options: FileOptions, order?: DateOrder): Hints {
  const { delimiter } = file;
  const codeLists = new Map<ParsedColumn, string>();
  if (delimiter === ',' && options.decimal !== ',') {
    for (const column of columns) {
      const example = findCodeList(column);
      if (example) codeLists.set(column, example);
    }
  }

  // A column that may hold lists is no evidence of decimal commas.
  const marks = columns.filter((column) => !codeLists.has(column)).map((column) => column.possibleDecimalMarks());
  const orders = columns.map((column) => column.possibleDateOrders());
  return {
    decimal: { declared: DECIMAL_MARKS[options.decimal ?? ''], agreed: agreedChoice(marks), delimiter },
    dateOrder: { declared: order, agreed: agreedChoice(orders) },
    codeLists,
  };
}

/** The choice of the columns that have only one, if they all have the same. */
function agreedChoice<T>(choicesByColumn: T[][]): T | undefined {
  const forced = choicesByColumn.filter((choices) => choices.length === 1).map(([choice]) => choice);
  return new Set(forced).size === 1 ? forced[0] : undefined;
}

function toTypedVector(column: ParsedColumn, hints: Hints): Vector {
  const codeList = hints.codeLists.get(column);
  if (codeList) {
    return column.toTextVector(`"${codeList}" may be a list of codes or a decimal. Set types to text or number.`);
  }

  switch (column.declaredType ?? apparentType(column)) {
    case 'text':
      return column.toTextVector();
    case 'boolean':
      return column.toVector('boolean', (code) => parseLooseBoolean(column.values[code] as string));
    case 'number':
      return toNumberVector(column, hints.decimal);
    case 'date':
    case 'datetime':
      return toDateVector(column, hints.dateOrder);
    default:
      return column.toTextVector(nearMiss(column));
  }
}

/** The first type as which every value parses, in one way or another. */
function apparentType(column: ParsedColumn): 'boolean' | 'number' | 'date' | undefined {
  const { values, numbers, dates } = column;
  if (column.allParse((code) => !Number.isNaN(parseBoolean(values[code] as string)))) return 'boolean';
  if (column.allParse((code) => !!numbers[code])) return 'number';
  if (column.allParse((code) => !!dates[code])) return 'date';
  return undefined;
}

/** A column that is declared boolean also takes yes and no, y and n, t and f, and 1 and 0. */
function parseLooseBoolean(text: string): number {
  if (/^(y|yes|t|1)$/i.test(text)) return 1;
  if (/^(n|no|f|0)$/i.test(text)) return 0;
  return parseBoolean(text);
}

/** Why a column that is nearly all numbers or dates is text. Identifiers and partial dates are text by design. */
function nearMiss(column: ParsedColumn): string | undefined {
  const { values, numbers, dates } = column;
  const hasDates = dates.some(Boolean);
  const isTextByDesign = (text: string) => isIdentifier(text) || (hasDates && PARTIAL_DATE.test(text));
  if (values.some((text) => text !== null && isTextByDesign(text))) return undefined;

  return (
    column.describeStrays('number', (code) => !!numbers[code]) ?? column.describeStrays('date', (code) => !!dates[code])
  );
}

function findGarbledText(names: readonly string[], columns: ParsedColumn[]): string | undefined {
  const samples = columns.flatMap(({ texts }) => texts.slice(0, GARBLED_SAMPLE_SIZE));
  const garbled = [...names, ...samples].find((text) => text && GARBLED.test(text));
  return garbled?.slice(0, GARBLED_EXAMPLE_LENGTH);
}
