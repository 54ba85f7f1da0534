// The parity suite's tables, as any version of ClickHouse takes them.
import { clickhouse as dialect } from '../../src/print/sql/clickhouse.ts';

function constant(value, type) {
  if (value === null) return '\\N';
  if (type === 'datetime') return Date.parse(value) / 1000;
  return type === 'text'
    ? dialect.text(value).slice(1, -1)
    : type === 'date'
      ? value
      : String(+value).replace('Infinity', 'inf');
}

/** What `CREATE TABLE` says of the columns. Only one with gaps is Nullable, since ClickHouse treats the others otherwise. */
export const columnsOf = (table, typeOf) =>
  table.columns
    .map(({ name, type }) => {
      const orMissing = (plain) => (table.values(name).includes(null) ? `Nullable(${plain})` : plain);
      return `${dialect.name(name)} ${typeOf(type, orMissing)}`;
    })
    .join(', ');

/** The rows in the format TabSeparated. */
export const linesOf = (table) =>
  table.rows().map((row) => `${table.columns.map(({ name, type }) => constant(row[name], type)).join('\t')}\n`);

export const EDGES =
  "CREATE TABLE edges ENGINE = Memory AS SELECT 9007199254740992 + number AS huge, 4 + number AS small, toDateTime('2024-03-01 09:00:00', 'Europe/Berlin') AS instant FROM numbers(2)";
