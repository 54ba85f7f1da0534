import type { Schema } from '../../plan/schema.ts';
import type { ColumnType } from '../../table/types.ts';
import { listed } from '../code.ts';
import type { ProgramSource } from '../program.ts';
import type { Conversion, DelimitedFile, ReadMethod } from '../script.ts';
import { rName, rText, rVector } from './expr.ts';

export const allowsColumn = (name: string) => name !== '' && !name.startsWith('.') && name.length < 1000;

const reference = (name: string) => (allowsColumn(name) ? rName(name) : `.data[[${rText(name)}]]`);

function converted(name: string, { type, missing, decorated, decimalComma, format, trueTokens = [] }: Conversion): string {
  let text = missing.reduce((inner, token) => `na_if(${inner}, ${rText(token)})`, reference(name));
  if (decorated) text = `gsub("[^-0-9${decimalComma ? ',' : '.'}]", "", ${text})`;
  if (decimalComma) text = `chartr(",", ".", ${text})`;
  if (type === 'number') return `as.numeric(${text})`;
  if (type === 'boolean') {
    return `ifelse(is.na(${text}), NA, ${text} %in% ${trueTokens.length ? rVector(trueTokens, 'text') : '"TRUE"'})`;
  }
  if (!format) return text;
  const pattern = rText(format.replace('%S.%f', '%OS'));
  return type === 'date' ? `as.Date(${text}, ${pattern})` : `as.POSIXct(${text}, format = ${pattern}, tz = "UTC")`;
}

function delimited({ path, delimiter, skip, encoding, missing, header }: DelimitedFile): string {
  const options = [
    rText(path),
    ...(delimiter === ',' ? [] : [`sep = ${rText(delimiter)}`]),
    ...(skip ? [`skip = ${skip}`] : []),
    'colClasses = "character"',
    `na.strings = ${missing.length ? rVector(missing, 'text') : 'character()'}`,
    'check.names = FALSE',
    ...(header.length === 1 ? ['blank.lines.skip = FALSE'] : []),
    encoding === 'utf-8' ? 'encoding = "UTF-8"' : `fileEncoding = "${encoding === 'latin1' ? encoding : 'UTF-8-BOM'}"`,
  ];
  return listed('read.csv(', options, ')');
}

const FROM_JSON = {
  number: 'as.numeric($)',
  text: 'as.character($)',
  boolean: 'as.logical($)',
  date: 'as.Date($)',
  datetime: 'as.POSIXct($, format = "%Y-%m-%dT%H:%M:%OSZ", tz = "UTC")',
};
const FROM_HAVEN = { ...FROM_JSON, text: 'na_if(as.character($), "")', datetime: 'as.POSIXct($, tz = "UTC")' };

/** The calls of a pipe that reads a source. */
export function rRead({ columns }: ProgramSource, reading: ReadMethod, schema: Schema): string[] {
  const each = (convert: (name: string, type: ColumnType) => string) =>
    columns.map(([name, as]) => {
      const code = convert(name, schema.get(as)?.type ?? 'text');
      return code === rName(as) ? code : `${rName(as)} = ${code}`;
    });
  if (reading.kind === 'inline') {
    return [
      listed(
        'tibble(',
        each((name, type) => rVector(reading.table.values(name), type)),
        ')',
      ),
    ];
  }
  if (reading.kind === 'delimited') {
    return [
      delimited(reading),
      listed(
        'transmute(',
        each((name) => converted(name, reading.columns.get(name) as Conversion)),
        ')',
      ),
    ];
  }
  if (!('path' in reading)) throw new Error('R cannot read this source.');
  const [read, templates] =
    reading.kind === 'json' ? ['jsonlite::fromJSON', FROM_JSON] : [`haven::read_${reading.kind}`, FROM_HAVEN];
  return [
    `${read}(${rText(reading.path)})`,
    listed(
      'transmute(',
      each((name, type) => templates[type].replace('$', () => reference(name))),
      ')',
    ),
  ];
}
