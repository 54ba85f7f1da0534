// How each database describes a table, and how a column of each of its types is read.
import { clickhouse } from '../../print/sql/clickhouse.ts';
import type { Dialect } from '../../print/sql/dialect.ts';
import { duckdb } from '../../print/sql/duckdb.ts';
import { postgresql } from '../../print/sql/postgresql.ts';
import type { ColumnType } from '../../table/types.ts';

/** `whole` is an integer, and `wide` one that can be too large for a double. In the template, `$1` is the column. */
type Way = readonly [types: RegExp, type: ColumnType | 'whole' | 'wide', template: string];

export interface Database {
  dialect: Dialect;
  /** A query for the `name` and `type` of each column. */
  describe(path: string[], from: string): string;
  /** A column whose type is not among them is read as text. */
  ways: readonly Way[];
  asText: string;
}

export const DATABASES: Record<string, Database> = {
  duckdb: {
    dialect: duckdb,
    describe: (_, from) => `SELECT column_name AS name, column_type AS type FROM (DESCRIBE SELECT * FROM ${from})`,
    ways: [
      [/^U?(TINYINT|SMALLINT|INTEGER)$/, 'whole', '$1'],
      [/^U?(BIG|HUGE)INT$/, 'wide', '$1'],
      [/^(DOUBLE|FLOAT|DECIMAL\(.*\))$/, 'number', "nullif(CAST($1 AS DOUBLE), 'NaN')"],
      [/^BOOLEAN$/, 'boolean', '$1'],
      [/^DATE$/, 'date', '$1'],
      [/^TIMESTAMP[^[]*$/, 'datetime', 'epoch_ms(epoch_ms($1))'],
      [/^VARCHAR$/, 'text', '$1'],
    ],
    asText: 'CAST($1 AS VARCHAR)',
  },
  postgresql: {
    dialect: postgresql,
    describe: (_, from) =>
      `SELECT CAST(attname AS TEXT) AS name, format_type(atttypid, NULL) AS type FROM pg_attribute WHERE attrelid = CAST(${postgresql.text(from)} AS regclass) AND attnum > 0 AND NOT attisdropped ORDER BY attnum`,
    ways: [
      [/^(smallint|integer)$/, 'whole', '$1'],
      [/^bigint$/, 'wide', '$1'],
      [/^(double precision|real|numeric)$/, 'number', "nullif(CAST($1 AS FLOAT8), 'NaN')"],
      [/^boolean$/, 'boolean', '$1'],
      [/^date$/, 'date', '$1'],
      [/^timestamp without time zone$/, 'datetime', "date_trunc('milliseconds', $1)"],
      [/^timestamp with time zone$/, 'datetime', "date_trunc('milliseconds', timezone('UTC', $1))"],
      [/^text$/, 'text', '$1'],
    ],
    asText: 'CAST($1 AS TEXT)',
  },
  clickhouse: {
    dialect: clickhouse,
    describe: (path) =>
      `SELECT name, replaceRegexpAll(type, '(Nullable|LowCardinality)[(]|SimpleAggregateFunction[(][A-Za-z_]+, ', '') AS type FROM (SELECT name, type FROM system.columns WHERE database = ${path.length > 1 ? clickhouse.text(path[0]) : 'currentDatabase()'} AND table = ${clickhouse.text(path.at(-1) as string)})`,
    ways: [
      [/^U?Int(8|16|32)\b/, 'whole', '$1'],
      [/^U?Int\d/, 'wide', '$1'],
      [/^Float/, 'number', 'if(ifNull(isNaN($1), 1), NULL, toFloat64($1))'],
      [/^Decimal/, 'number', 'toFloat64($1)'],
      [/^Bool/, 'boolean', 'toUInt8($1)'],
      [/^Date(32)?\b/, 'date', '(toFloat64(toInt32($1)) * 86400000)'],
      // Before 1970 it rounds up to a millisecond.
      [/^DateTime64/, 'datetime', 'toFloat64(toUnixTimestamp64Milli($1) - (toUnixTimestamp64Micro($1) % 1000 < 0))'],
      [/^DateTime/, 'datetime', '(toFloat64(toUInt32($1)) * 1000)'],
      [/^String/, 'text', '$1'],
    ],
    asText: 'toString($1)',
  },
};
