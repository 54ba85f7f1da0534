// Types for columns of text that are not plainly one thing. Where a column can be read two ways, it stays text and a
// warning names the attribute that settles it.
import { Table } from '../table/table.ts';
import { DAY } from '../table/time.ts';
import type { Vector } from '../table/types.ts';
import { parseBoolean, portable, toValue } from '../table/values.ts';
import { codedOf } from '../table/vector.ts';
import { oneOf, suggest } from '../util/suggest.ts';
import { momentOf, orderOf, type Order } from './dates.ts';
import { figureOf, isCode } from './numbers.ts';
import type { FileOptions } from './options.ts';
import { entryFor, Reading, type Mark, type Pace } from './reading.ts';
import type { Texts } from './texts.ts';

/** What the whole file says about its columns. */
export interface FileTraits {
  delimiter: string;
  /** Whether it is not UTF-8. */
  isLegacy: boolean;
  /** Whether every cell is quoted. Otherwise quotes around digits mean text, as R writes it. */
  quotesAll: boolean;
}

const TYPES = ['number', 'text', 'boolean', 'date', 'datetime'] as const;
const PARTIAL_DATE = /^\d{4}(-\d\d|--.*|-\d\d--.*|-\d\d-\d\dT\d\d)?$|(UNK?|UK|XX).*\d|\d.*(UNK?|UK|XX)/;

function checkOptions({ types, missing, decimal, dateFormat }: FileOptions, names: readonly string[]): void {
  const lower = new Set(names.map((name) => name.toLowerCase()));
  const unknown = Object.keys({ ...types, ...(Array.isArray(missing) ? {} : missing) }).find(
    (name) => !lower.has(name.toLowerCase()),
  );
  if (unknown !== undefined) throw new Error(`It has no column "${unknown}". ${suggest(unknown, names)}`);
  for (const type of Object.values(types ?? {})) oneOf('A type', type, TYPES);
  if (decimal) oneOf('decimal', decimal, ['.', ',']);
  if (dateFormat) orderOf(dateFormat);
}

/** What the columns that can be read only one way agree on. */
function agreed<T>(choices: T[][]): T | undefined {
  const [only, another] = new Set(choices.filter(({ length }) => length === 1).flat());
  return another === undefined ? only : undefined;
}

/** A value such as `1,2`, where the whole column may be a survey's answers: one code, or two in rising order. */
function listIn({ values, wanted }: Reading): string | null | undefined {
  const isList = (text: string) => {
    const [, first, second = Infinity] = /^([1-9]\d?)(?:,([1-9]\d?))?$/.exec(text) ?? [];
    return Number(first) < Number(second);
  };
  return !wanted && values.every((text) => text === null || text === '0' || isList(text))
    ? values.find((text) => text?.includes(','))
    : undefined;
}

function asNumbers(reading: Reading, said: Mark | undefined, shown: Mark | undefined, delimiter: string): Vector {
  const { figures, marks, values, wanted } = reading;
  const units = new Set(
    figures.flatMap((figure) =>
      figure && figure.point !== 0 && Number.isFinite(figure.point || figure.comma) ? [figure.unit] : [],
    ),
  );
  if (!wanted && (units.size > 2 || (units.size === 2 && (units.has('%') || !units.has(''))))) {
    return reading.asText(
      `its numbers have different units (${[...units].map((unit) => unit || 'none').join(', ')}). Set types to read them all the same.`,
    );
  }
  const example = values.find((_, code) => figures[code] && figures[code].point !== figures[code].comma);
  // With nothing else to go by, a comma-separated file has decimal points, and a semicolon-separated one decimal commas.
  const usual =
    delimiter === ';' ? example?.includes(',') && 'comma' : (delimiter === ',' || example?.includes('.')) && 'point';
  const mark =
    said ??
    (marks.length === 1 ? marks[0] : !example ? 'point' : marks.length || wanted ? (shown ?? usual) : undefined);
  if (!said && marks.length > 1 && example && usual && mark !== usual) {
    reading.warn(
      `${reading.column.name} has "${example}", which is read as ${figures[values.indexOf(example)]?.[mark as Mark]} because of the file's other numbers. Set decimal="." or decimal=",".`,
    );
  }
  if (mark && (wanted || marks.includes(mark))) return reading.as('number', (code) => figures[code]?.[mark]);
  return reading.asText(
    marks.length > 1
      ? `"${example}" may have a decimal mark or a thousands separator. Set decimal="." or decimal=",".`
      : 'its numbers do not all have the same decimal mark. Set decimal and types.',
  );
}

function asDates(reading: Reading, said: Order | undefined, shown: Order | undefined): Vector {
  const { moments, orders, values, wanted, column } = reading;
  const example = values.find((_, code) => moments[code] && !Object.is(moments[code].dmy, moments[code].mdy));
  const dashed = values.find((text) => /^\d\d-\d\d-\d\d(?!\d)/.test(text ?? ''));
  if (!said && dashed && reading.fits((code) => !Number.isNaN(moments[code]?.ymd ?? NaN))) {
    return reading.asText(`"${dashed}" may have its year first or last. Set date-format to ymd, dmy or mdy.`);
  }
  const order = said ?? (orders.length === 1 ? orders[0] : !example ? 'dmy' : orders.length ? shown : undefined);
  if (!order || (!wanted && !reading.fits((code) => !Number.isNaN(moments[code]?.[order] ?? NaN)))) {
    const cause =
      orders.length > 1 && !order
        ? `"${example}" may have its day or its month first`
        : 'its dates do not all have the same order';
    return reading.asText(`${cause}. Set date-format="dmy" or date-format="mdy".`);
  }
  if (!said && moments.some((moment) => moment?.isShort)) {
    reading.warn(
      `${column.name} has two-digit years, which are read as 1969 to 2068. Set date-format="${order}" to accept that.`,
    );
  }
  const type = wanted ?? (moments.some((moment) => moment?.hasTime) ? 'datetime' : 'date');
  return reading.as(type, (code) =>
    type === 'date' ? Math.floor((moments[code]?.[order] ?? NaN) / DAY) * DAY : moments[code]?.[order],
  );
}

function booleanOf(text: string, isWanted: boolean): number {
  return isWanted && /^(y|yes|t|1)$/i.test(text) ? 1 : isWanted && /^(n|no|f|0)$/i.test(text) ? 0 : parseBoolean(text);
}

/** Turns each column of texts in a list into a vector, in place. Gives the warnings. */
export async function inferAll(
  columns: (Vector | Texts)[],
  names: readonly string[],
  file: FileTraits,
  options: FileOptions,
  pace: Pace,
): Promise<string[]> {
  checkOptions(options, names);
  const warnings: string[] = [];
  const order = options.dateFormat ? orderOf(options.dateFormat) : undefined;
  const readings = new Map<number, Reading>();
  for (const [index, column] of columns.entries()) {
    if (!('texts' in column)) continue;
    const isQuoted =
      !file.quotesAll && column.texts.every((text, code) => text === null || text === 'NA' || column.quoted?.[code]);
    const reading = new Reading(column, options, names, isQuoted, (message) => warnings.push(message));
    const { wanted } = reading;
    // Quotes that the delimiter made necessary do not mean text.
    const isText = isQuoted && reading.values.some((text) => text !== null && !text.includes(file.delimiter));
    if (wanted ? wanted === 'number' : !isText) {
      reading.figures = await reading.parse((text) => (!wanted && isCode(text) ? undefined : figureOf(text)), pace);
    }
    if (wanted ? wanted.startsWith('date') : !reading.marks.length) {
      reading.moments = await reading.parse((text) => momentOf(text, !!wanted, order), pace);
    }
    readings.set(index, reading);
  }

  const all = [...readings.values()];
  const mayHaveLists = file.delimiter === ',' && options.decimal !== ',';
  const lists = new Map(all.map((reading) => [reading, mayHaveLists && listIn(reading)]));
  const marks = [
    options.decimal && (options.decimal === ',' ? 'comma' : 'point'),
    agreed(all.filter((reading) => !lists.get(reading)).map((reading) => reading.marks)),
  ] as const;
  const orders = [order, agreed(all.map((reading) => reading.orders))] as const;
  function vectorOf(reading: Reading): Vector {
    const { wanted, values, figures, moments } = reading;
    if (wanted === 'text') return reading.asText();
    const list = lists.get(reading);
    if (list) return reading.asText(`"${list}" may be a list of codes or a decimal. Set types to text or number.`);
    const isBoolean = (code: number) => !Number.isNaN(booleanOf(values[code] as string, false));
    if (wanted === 'boolean' || (!wanted && reading.fits(isBoolean))) {
      return reading.as('boolean', (code) => booleanOf(values[code] as string, true));
    }
    if (wanted === 'number' || (!wanted && reading.fits((code) => !!figures[code]))) {
      return asNumbers(reading, marks[0] || undefined, marks[1], file.delimiter);
    }
    if (wanted || reading.fits((code) => !!moments[code])) return asDates(reading, ...orders);
    const hasDates = moments.some(Boolean);
    const isKnownText = values.some((text) => text !== null && (isCode(text) || (hasDates && PARTIAL_DATE.test(text))));
    return reading.asText(
      isKnownText
        ? undefined
        : (reading.strays('number', (code) => !!figures[code]) ?? reading.strays('date', (code) => !!moments[code])),
    );
  }
  for (const [index, reading] of readings) {
    columns[index] = vectorOf(reading);
    await pace();
  }

  // Western text has a few accents among plain letters. Runs of them are another script, or damaged UTF-8.
  const garbled =
    file.isLegacy &&
    [...names, ...all.flatMap(({ plain }) => plain.slice(0, 200))].find(
      (text) => text && /[\x80-\xff\u0152-\u2122]{4}|[\x81\x8d\x8f\x90\x9d]|[a-z][³¹¿¾¼½][a-z]|Ã[\xa0-\xbf]/.test(text),
    );
  if (garbled) {
    warnings.push(
      `It is not UTF-8, and as Windows-1252 it has "${garbled.slice(0, 30)}". Set encoding, such as encoding="windows-1251".`,
    );
  }
  return warnings;
}

/** Applies `types` and `missing` to a table that has types already, by way of its values as text. */
export async function override(table: Table, options: FileOptions): Promise<Table> {
  const names = table.stored.map(({ name }) => name);
  const types = Object.fromEntries(
    table.stored.map(({ name, type }) => [name, entryFor(options.types, name, names) ?? type]),
  );
  checkOptions(options, names);
  const columns = table.stored.map(({ name, type, vector }): Vector | Texts => {
    const hasMissing =
      Array.isArray(options.missing) || entryFor(options.missing as Record<string, unknown>, name, names);
    if (types[name] === type && !hasMissing) return vector;
    const { codes, cells } = codedOf(vector);
    const texts = cells.map((cell) => (cell === null ? null : String(portable(toValue(cell, type)))));
    return { name, codes, texts, quoted: new Uint8Array(cells.length).fill(1) };
  });
  const isFromText = table.stored.every(({ type }, index) => type === 'text' || !('texts' in columns[index]));
  const said = { ...options, types, decimal: isFromText ? options.decimal : ('.' as const) };
  const warnings = await inferAll(columns, names, { delimiter: ',', isLegacy: false, quotesAll: true }, said, () => {});
  const retyped = table.stored.map((column, index) => {
    const vector = columns[index] as Vector;
    return vector.type === column.type
      ? { ...column, vector }
      : { name: column.name, label: column.label, type: vector.type, vector };
  });
  return new Table(table.length, retyped, [...table.warnings, ...warnings], table.sheets);
}
