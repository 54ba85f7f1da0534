import type { Schema } from '../../plan/schema.ts';
import type { ColumnType } from '../../table/types.ts';
import { indented, listed } from '../code.ts';
import { ROW_NUMBER, type ProgramSource } from '../program.ts';
import type { Conversion, DelimitedFile, ReadMethod } from '../script.ts';
import { duckdb, TYPES } from './duckdb.ts';
import { sqlConstant } from './expr.ts';

const { name: quoted, text } = duckdb;

function converted(
  column: string,
  { type, missing, decorated, decimalComma, format, trueTokens = [] }: Conversion,
): string {
  let code = missing.reduce((inner, token) => `nullif(${inner}, ${text(token)})`, column);
  if (decorated) code = `regexp_replace(${code}, '[^-0-9${decimalComma ? ',' : '.'}]', '', 'g')`;
  if (decimalComma) code = `replace(${code}, ',', '.')`;
  if (type === 'boolean') return `${code} IN (${(trueTokens.length ? trueTokens : ['TRUE']).map(text).join(', ')})`;
  if (format && format !== '%Y-%m-%d') code = `strptime(${code}, ${text(format.replace('%f', '%g'))})`;
  return type === 'text' ? code : `CAST(${code} AS ${TYPES[type]})`;
}

/** DuckDB's names do not tell letter case, so a header that relies on it is replaced. */
const namesOf = ({ header }: DelimitedFile) =>
  header.map((name, index) =>
    header.some((other, at) => at !== index && other.toLowerCase() === name.toLowerCase())
      ? `${name} (${index + 1})`
      : name,
  );

function delimited(reading: DelimitedFile): string {
  const { path, delimiter, skip, encoding, missing, header } = reading;
  const options = [
    text(path),
    `delim = ${delimiter === '\t' ? "'\\t'" : text(delimiter)}`,
    `quote = '"'`,
    `escape = '"'`,
    'header = true',
    `skip = ${skip}`,
    'all_varchar = true',
    `nullstr = [${missing.map(text).join(', ')}]`,
    ...(encoding === 'latin1' ? ["encoding = 'latin-1'"] : []),
    ...(namesOf(reading).some((name, index) => name !== header[index])
      ? [`names = [${namesOf(reading).map(text).join(', ')}]`]
      : []),
  ];
  return listed('read_csv(', options, ')');
}

/** The query that reads a source. */
export function sqlRead({ columns }: ProgramSource, reading: ReadMethod, schema: Schema): string {
  const typeOf = (as: string) => schema.get(as)?.type as ColumnType;
  const own = columns.filter(([name]) => name !== ROW_NUMBER);
  if (reading.kind === 'inline') {
    const { table } = reading;
    const constants = (name: string, type: ColumnType) =>
      name === ROW_NUMBER
        ? Array.from({ length: table.length }, (_, row) => String(row + 1))
        : table
            .values(name)
            .map((value) => (value === null ? 'NULL' : sqlConstant(duckdb, value, type, !Number.isInteger(value))));
    return duckdb.rows(
      columns.map(([name, as]) => ({ name: quoted(as), type: typeOf(as), values: constants(name, typeOf(as)) })),
    );
  }
  const valueOf = (name: string, type: ColumnType) => {
    if (reading.kind === 'delimited') {
      return converted(quoted(namesOf(reading)[reading.header.indexOf(name)]), reading.columns.get(name) as Conversion);
    }
    if (reading.kind === 'json') return quoted(name);
    return type === 'number'
      ? `nullif(CAST(${quoted(name)} AS DOUBLE), 'NaN')`
      : `CAST(${quoted(name)} AS ${TYPES[type]})`;
  };
  const entries = columns.map(([name, as]) => {
    const code = name === ROW_NUMBER ? 'row_number() OVER ()' : valueOf(name, typeOf(as));
    return code === quoted(as) ? code : `${code} AS ${quoted(as)}`;
  });
  const types = () =>
    listed(
      'columns = {',
      own.map(([name, as]) => `${text(name)}: '${TYPES[typeOf(as)]}'`),
      '}',
    );
  const from =
    reading.kind === 'delimited'
      ? delimited(reading)
      : reading.kind === 'database'
        ? reading.table.split('.').map(quoted).join('.')
        : reading.kind === 'json'
          ? listed('read_json(', [text(reading.path), "format = 'array'", types()], ')')
          : `read_parquet(${text(reading.path)})`;
  return `SELECT\n${indented(entries.join(',\n'))}\nFROM ${from}`;
}
