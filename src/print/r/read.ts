// Prints the R that reads a source. Every column is converted explicitly, so nothing depends on R's guess of its type.
import type { Schema } from '../../plan/schema.ts';
import type { ColumnType } from '../../table/types.ts';
import { formatCall } from '../code.ts';
import type { ProgramSource } from '../program.ts';
import type { Conversion, DelimitedFile, ReadMethod } from '../script.ts';
import { rName, rText, rTexts, rVector } from './expr.ts';

/** R limits the length of a name. */
const MAX_NAME_LENGTH = 1000;

/** A name that starts with a dot could be taken for an argument of dplyr's, such as `.data`. */
export const allowsColumn = (name: string) => name !== '' && !name.startsWith('.') && name.length < MAX_NAME_LENGTH;

const fileColumn = (name: string) => (allowsColumn(name) ? rName(name) : `.data[[${rText(name)}]]`);

/** Converts a column that was read as text. */
function convertText(name: string, conversion: Conversion): string {
  const { type, missing, decorated, decimalComma, format, trueTokens = [] } = conversion;
  let text = fileColumn(name);
  for (const token of missing) text = `na_if(${text}, ${rText(token)})`;
  if (decorated) text = `gsub("[^-0-9${decimalComma ? ',' : '.'}]", "", ${text})`;
  if (decimalComma) text = `chartr(",", ".", ${text})`;

  if (type === 'number') return `as.numeric(${text})`;
  if (type === 'boolean') {
    return `ifelse(is.na(${text}), NA, ${text} %in% ${rTexts(trueTokens.length ? trueTokens : ['TRUE'])})`;
  }
  if (!format) return text;
  const pattern = rText(format.replace('%S.%f', '%OS'));
  return type === 'date' ? `as.Date(${text}, ${pattern})` : `as.POSIXct(${text}, format = ${pattern}, tz = "UTC")`;
}

const ENCODING_ARGUMENTS = {
  'utf-8': 'encoding = "UTF-8"',
  'utf-8-bom': 'fileEncoding = "UTF-8-BOM"',
  latin1: 'fileEncoding = "latin1"',
};

function readCsv({ path, delimiter, skip, encoding, missing, header }: DelimitedFile): string {
  const args = [rText(path)];
  if (delimiter !== ',') args.push(`sep = ${rText(delimiter)}`);
  if (skip) args.push(`skip = ${skip}`);
  args.push('colClasses = "character"', `na.strings = ${rTexts(missing)}`, 'check.names = FALSE');
  // With one column, a blank line is a row.
  if (header.length === 1) args.push('blank.lines.skip = FALSE');
  args.push(ENCODING_ARGUMENTS[encoding]);
  return formatCall('read.csv', args);
}

// How each type is converted from what a reader returns. `$` is the column.
const FROM_JSON = {
  number: 'as.numeric($)',
  text: 'as.character($)',
  boolean: 'as.logical($)',
  date: 'as.Date($)',
  datetime: 'as.POSIXct($, format = "%Y-%m-%dT%H:%M:%OSZ", tz = "UTC")',
};
const FROM_HAVEN = { ...FROM_JSON, text: 'na_if(as.character($), "")', datetime: 'as.POSIXct($, tz = "UTC")' };

/** Returns the calls of a pipe that reads a source. */
export function rRead({ columns }: ProgramSource, method: ReadMethod, schema: Schema): string[] {
  const callWithColumns = (callee: string, valueOf: (name: string, type: ColumnType) => string) => {
    const args = columns.map(([name, alias]) => {
      const value = valueOf(name, schema.get(alias)?.type ?? 'text');
      return value === rName(alias) ? value : `${rName(alias)} = ${value}`;
    });
    return formatCall(callee, args);
  };

  if (method.kind === 'inline') {
    return [callWithColumns('tibble', (name, type) => rVector(method.table.values(name), type))];
  }
  if (method.kind === 'delimited') {
    const convert = (name: string) => convertText(name, method.columns.get(name) as Conversion);
    return [readCsv(method), callWithColumns('transmute', convert)];
  }
  if (!('path' in method)) throw new Error('R cannot read this source.');

  const reader = method.kind === 'json' ? 'jsonlite::fromJSON' : `haven::read_${method.kind}`;
  const templates = method.kind === 'json' ? FROM_JSON : FROM_HAVEN;
  return [
    `${reader}(${rText(method.path)})`,
    callWithColumns('transmute', (name, type) => templates[type].replace('$', () => fileColumn(name))),
  ];
}
