// Prints the DuckDB query that reads a source. Every column is converted explicitly, so that no type is guessed.
import type { Schema } from '../../plan/schema.ts';
import type { Table } from '../../table/table.ts';
import type { ColumnType } from '../../table/types.ts';
import { formatCall, formatList, indentLines } from '../code.ts';
import { ROW_NUMBER, type ProgramSource } from '../program.ts';
import type { Conversion, DelimitedFile, ReadMethod } from '../script.ts';
import { duckdb, TYPES } from './duckdb.ts';
import { sqlConstant } from './expr.ts';

const { name: quoteName, text: quoteText } = duckdb;
const quoteTexts = (texts: string[]) => texts.map(quoteText).join(', ');

interface Column {
  /** Its name in the source. */
  name: string;
  /** Its name in the script, quoted. */
  alias: string;
  type: ColumnType;
}

type ExternalMethod = Exclude<ReadMethod, { kind: 'inline' }>;

/** Converts a column that was read as text. */
function convertText(column: string, conversion: Conversion): string {
  const { type, missing, decorated, decimalComma, format, trueTokens = [] } = conversion;
  let sql = column;
  for (const token of missing) sql = `nullif(${sql}, ${quoteText(token)})`;
  if (decorated) sql = `regexp_replace(${sql}, '[^-0-9${decimalComma ? ',' : '.'}]', '', 'g')`;
  if (decimalComma) sql = `replace(${sql}, ',', '.')`;

  if (type === 'boolean') return `${sql} IN (${quoteTexts(trueTokens.length ? trueTokens : ['TRUE'])})`;
  if (format && format !== '%Y-%m-%d') sql = `strptime(${sql}, ${quoteText(format.replace('%f', '%g'))})`;
  return type === 'text' ? sql : `CAST(${sql} AS ${TYPES[type]})`;
}

/** DuckDB ignores the case of names. So columns that differ only in case get their position added: "a (1)", "A (2)". */
function distinctHeader({ header }: DelimitedFile): string[] {
  const lowerCase = header.map((name) => name.toLowerCase());
  return header.map((name, index) => {
    const isAmbiguous = lowerCase.indexOf(lowerCase[index]) !== lowerCase.lastIndexOf(lowerCase[index]);
    return isAmbiguous ? `${name} (${index + 1})` : name;
  });
}

function readCsv(file: DelimitedFile): string {
  const args = [
    quoteText(file.path),
    `delim = ${file.delimiter === '\t' ? "'\\t'" : quoteText(file.delimiter)}`,
    `quote = '"'`,
    `escape = '"'`,
    'header = true',
    `skip = ${file.skip}`,
    'all_varchar = true',
    `nullstr = [${quoteTexts(file.missing)}]`,
  ];
  if (file.encoding === 'latin1') args.push("encoding = 'latin-1'");
  const names = distinctHeader(file);
  if (names.some((name, index) => name !== file.header[index])) args.push(`names = [${quoteTexts(names)}]`);
  return formatCall('read_csv', args);
}

function readJson(path: string, columns: Column[]): string {
  const types = columns
    .filter(({ name }) => name !== ROW_NUMBER)
    .map(({ name, type }) => `${quoteText(name)}: '${TYPES[type]}'`);
  return formatCall('read_json', [quoteText(path), "format = 'array'", formatList('columns = {', types, '}')]);
}

function fromClause(method: ExternalMethod, columns: Column[]): string {
  switch (method.kind) {
    case 'delimited':
      return readCsv(method);
    case 'database':
      return method.table.split('.').map(quoteName).join('.');
    case 'json':
      return readJson(method.path, columns);
    default:
      return `read_parquet(${quoteText(method.path)})`;
  }
}

function columnValue(method: ExternalMethod, { name, type }: Column): string {
  if (name === ROW_NUMBER) return 'row_number() OVER ()';
  if (method.kind === 'json') return quoteName(name);
  if (method.kind === 'delimited') {
    const nameInFile = distinctHeader(method)[method.header.indexOf(name)];
    return convertText(quoteName(nameInFile), method.columns.get(name) as Conversion);
  }
  const cast = `CAST(${quoteName(name)} AS ${TYPES[type]})`;
  return type === 'number' ? `nullif(${cast}, 'NaN')` : cast;
}

function inlineValues(table: Table, { name, type }: Column): string[] {
  if (name === ROW_NUMBER) return Array.from({ length: table.length }, (_, row) => String(row + 1));
  const values = table.values(name);
  return values.map((value) => (value === null ? 'NULL' : sqlConstant(duckdb, value, type, !Number.isInteger(value))));
}

export function sqlRead(source: ProgramSource, method: ReadMethod, schema: Schema): string {
  const columns = source.columns.map(([name, alias]) => ({
    name,
    alias: quoteName(alias),
    type: schema.get(alias)?.type as ColumnType,
  }));
  if (method.kind === 'inline') {
    const { table } = method;
    return duckdb.rows(
      columns.map((column) => ({ name: column.alias, type: column.type, values: inlineValues(table, column) })),
    );
  }

  const entries = columns.map((column) => {
    const value = columnValue(method, column);
    return value === column.alias ? value : `${value} AS ${column.alias}`;
  });
  return `SELECT\n${indentLines(entries.join(',\n'))}\nFROM ${fromClause(method, columns)}`;
}
