// For each kind of database: how to list a table's columns, and how to read each of its types.
// All are read alike: NaN becomes NULL, and times are in UTC and cut to milliseconds, as in the memory engine.
import { clickhouse } from '../../print/sql/clickhouse.ts';
import type { Dialect } from '../../print/sql/dialect.ts';
import { duckdb } from '../../print/sql/duckdb.ts';
import { postgresql } from '../../print/sql/postgresql.ts';
import type { ColumnType } from '../../table/types.ts';

/** An `integer` always fits a double exactly, and a `bigint` may not. */
export type NativeType = ColumnType | 'integer' | 'bigint';

/** How to read the types whose names match a pattern. In the SQL template, `$1` is the column. */
type TypeRule = readonly [pattern: RegExp, type: NativeType, template: string];

export interface DatabaseKind {
  dialect: Dialect;
  /** A query for the `name` and `type` of each column. It gets the table's name both split at the dots and quoted. */
  columnsQuery(path: string[], from: string): string;
  /** The first rule that matches is used. A type with no rule is cast to text. */
  typeRules: readonly TypeRule[];
  castToText: string;
}

export const DATABASE_KINDS: Record<string, DatabaseKind> = {
  duckdb: {
    dialect: duckdb,
    columnsQuery: (_, from) => `SELECT column_name AS name, column_type AS type FROM (DESCRIBE SELECT * FROM ${from})`,
    typeRules: [
      [/^U?(TINYINT|SMALLINT|INTEGER)$/, 'integer', '$1'],
      [/^U?(BIG|HUGE)INT$/, 'bigint', '$1'],
      [/^(DOUBLE|FLOAT|DECIMAL\(.*\))$/, 'number', "nullif(CAST($1 AS DOUBLE), 'NaN')"],
      [/^BOOLEAN$/, 'boolean', '$1'],
      [/^DATE$/, 'date', '$1'],
      [/^TIMESTAMP[^[]*$/, 'datetime', 'epoch_ms(epoch_ms($1))'],
      [/^VARCHAR$/, 'text', '$1'],
    ],
    castToText: 'CAST($1 AS VARCHAR)',
  },
  postgresql: {
    dialect: postgresql,
    columnsQuery: (_, from) =>
      'SELECT CAST(attname AS TEXT) AS name, format_type(atttypid, NULL) AS type FROM pg_attribute ' +
      `WHERE attrelid = CAST(${postgresql.text(from)} AS regclass) AND attnum > 0 AND NOT attisdropped ORDER BY attnum`,
    typeRules: [
      [/^(smallint|integer)$/, 'integer', '$1'],
      [/^bigint$/, 'bigint', '$1'],
      [/^(double precision|real|numeric)$/, 'number', "nullif(CAST($1 AS FLOAT8), 'NaN')"],
      [/^boolean$/, 'boolean', '$1'],
      [/^date$/, 'date', '$1'],
      [/^timestamp without time zone$/, 'datetime', "date_trunc('milliseconds', $1)"],
      [/^timestamp with time zone$/, 'datetime', "date_trunc('milliseconds', timezone('UTC', $1))"],
      [/^text$/, 'text', '$1'],
    ],
    castToText: 'CAST($1 AS TEXT)',
  },
  clickhouse: {
    dialect: clickhouse,
    columnsQuery(path) {
      const database = path.length > 1 ? clickhouse.text(path[0]) : 'currentDatabase()';
      const table = clickhouse.text(path.at(-1) as string);
      const columns = `SELECT name, type FROM system.columns WHERE database = ${database} AND table = ${table}`;
      // Removing these wrappers leaves the name of the underlying type at the start.
      const wrappers = '(Nullable|LowCardinality)[(]|SimpleAggregateFunction[(][A-Za-z_]+, ';
      return `SELECT name, replaceRegexpAll(type, '${wrappers}', '') AS type FROM (${columns})`;
    },
    typeRules: [
      [/^U?Int(8|16|32)\b/, 'integer', '$1'],
      [/^U?Int\d/, 'bigint', '$1'],
      [/^Float/, 'number', 'if(ifNull(isNaN($1), 1), NULL, toFloat64($1))'],
      [/^Decimal/, 'number', 'toFloat64($1)'],
      [/^Bool/, 'boolean', 'toUInt8($1)'],
      [/^Date(32)?\b/, 'date', '(toFloat64(toInt32($1)) * 86400000)'],
      // ClickHouse rounds a time before 1970 up to a millisecond, so subtract one there.
      [/^DateTime64/, 'datetime', 'toFloat64(toUnixTimestamp64Milli($1) - (toUnixTimestamp64Micro($1) % 1000 < 0))'],
      [/^DateTime/, 'datetime', '(toFloat64(toUInt32($1)) * 1000)'],
      [/^String/, 'text', '$1'],
    ],
    castToText: 'toString($1)',
  },
};
