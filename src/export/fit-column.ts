// Finds a plain conversion that turns the texts of one column into the very values that Crossdeck read.
import type { Conversion } from '../print/script.ts';
import { parseTime } from '../table/time.ts';
import type { Cell, ColumnType } from '../table/types.ts';

/** A column with more ways to write a missing value would make the script hard to read. */
const MAX_MISSING_TOKENS = 10;

// The candidates, simplest first.
const NUMBER_NOTATIONS = [{}, { decimalComma: true }, { decorated: true }, { decorated: true, decimalComma: true }];
const DATE_FORMATS = [
  '%Y-%m-%d',
  '%Y/%m/%d',
  ...['/', '.', '-'].flatMap((separator) => [`%d${separator}%m${separator}%Y`, `%m${separator}%d${separator}%Y`]),
];
const CLOCK_FORMATS = ['%H:%M:%S', '%H:%M:%SZ', '%H:%M', '%H:%MZ', '%H:%M:%S.%f', '%H:%M:%S.%fZ'];
const DATETIME_FORMATS = DATE_FORMATS.flatMap((date) => [
  ...CLOCK_FORMATS.map((clock) => `${date}T${clock}`),
  ...CLOCK_FORMATS.map((clock) => `${date} ${clock}`),
]);

/** How many digits each field of a format has. The others have one or two. */
const FIELD_DIGITS: Record<string, string> = { Y: '4', f: '3' };
const MIN_YEAR = 1000;

/** A parser as strict as those of the scripts' languages. It returns NaN for a text that does not fit. */
function timeParser(format: string): (text: string) => number {
  const groups = format
    .replaceAll('.', '\\.')
    .replace(/%(.)/g, (_, field: string) => `(?<${field}>\\d{${FIELD_DIGITS[field] ?? '1,2'}})`);
  const pattern = new RegExp(`^${groups}$`);
  return (text) => {
    const fields = pattern.exec(text)?.groups;
    if (!fields || Number(fields.Y) < MIN_YEAR) return NaN;
    const padded = (field: string) => (fields[field] ?? '0').padStart(2, '0');
    const date = `${fields.Y}-${padded('m')}-${padded('d')}`;
    return parseTime(`${date}T${padded('H')}:${padded('M')}:${padded('S')}.${fields.f ?? '0'}`);
  };
}

function numberParser({ decorated, decimalComma }: Partial<Conversion>): (text: string) => number {
  const decoration = decimalComma ? /[^-0-9,]/g : /[^-0-9.]/g;
  return (text) => {
    const bare = decorated ? text.replace(decoration, '') : text;
    const plain = decimalComma ? bare.replace(',', '.') : bare;
    return /^-?(\d+\.?\d*([eE][-+]?\d+)?|\.\d+|Inf)$/.test(plain) ? Number(plain.replace('Inf', 'Infinity')) : NaN;
  };
}

/**
 * Returns undefined if no conversion fits every cell.
 * @param cells each distinct text of the column, and what Crossdeck read it as
 */
export function fitColumn(type: ColumnType, cells: Map<string, Cell>): Conversion | undefined {
  const missing = [...cells.keys()].filter((text) => cells.get(text) === null);
  if (missing.length > MAX_MISSING_TOKENS) return undefined;
  const present = [...cells].filter(([, cell]) => cell !== null);
  const fits = (parse: (text: string) => Cell) => present.every(([text, cell]) => parse(text) === cell);

  if (type === 'text') return fits(String) ? { type, missing } : undefined;
  if (type === 'boolean') {
    return { type, missing, trueTokens: present.filter(([, cell]) => cell).map(([text]) => text) };
  }
  if (type === 'number') {
    const notation = NUMBER_NOTATIONS.find((candidate) => fits(numberParser(candidate)));
    return notation && { type, missing, ...notation };
  }
  const format = (type === 'date' ? DATE_FORMATS : DATETIME_FORMATS).find((candidate) => fits(timeParser(candidate)));
  return format ? { type, missing, format } : undefined;
}
