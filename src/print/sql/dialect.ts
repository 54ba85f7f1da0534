import type { ColumnType } from '../../table/types.ts';

/** All that sets one database's SQL apart. In a template, `$1` is the first argument and `$*` all of them. */
export interface Dialect {
  name(name: string): string;
  text(text: string): string;
  /** A finite number, or one of `Infinity` and `-Infinity`. `exact` asks that it is no whole number or decimal in type. */
  number(x: number, exact: boolean): string;
  /** From its ISO text and its milliseconds. */
  time(iso: string, time: number, type: ColumnType): string;
  truth: readonly [no: string, yes: string];
  /** A missing value of each type. */
  nothing(type: ColumnType): string;
  /**
   * The functions of expressions that are not spelled as in plans, with conversions as `"as_text number"`. Also these:
   * `whole` (a whole number as a double), `unless_nan`, `text_key` (text that compares by its bytes), `same` (equal, or
   * both missing), `as_epoch` (milliseconds), and `date` and `datetime` (from milliseconds).
   */
  functions: Readonly<Record<string, string>>;
  /** `count`, `distinct`, `sum`, `mean`, `sd`, `quantile` (of `$1` at `$2`), `list`, `sorted` and `sole`. */
  aggregates: Readonly<Record<string, string>>;
  /** An aggregate over the rows where `$2` holds. Without it, the other rows' values are made missing. */
  only?: string;
  /** The quantile at `$3` of the list of values `$1`, with the list of weights `$2`. */
  weightedQuantile: string;
  /** Where there is no aggregate for it: the quantile at `$2` of the sorted list `$1`. */
  sortedQuantile?: string;
  /** The statistics that can stand before `OVER`. The others are joined back to their rows. */
  windows: RegExp;
  /** Whether a join has only equal keys, is one to a query, and fills with defaults where a column cannot be missing. */
  plainJoins?: boolean;
  /** Stands before `IN` and `JOIN`, so that every shard sees all of the other side. */
  everywhere?: string;
  /** A query for some rows, from the constants of each column and its name. */
  rows(columns: readonly { name: string; type: ColumnType; values: string[] }[]): string;
}

export const doubled = (text: string, quote: string) => quote + text.replaceAll(quote, quote + quote) + quote;

/** What DuckDB and PostgreSQL share with the standard. */
export const STANDARD = {
  not: 'NOT $1',
  negate: '-$1',
  '==': '$1 = $2',
  '!=': '$1 <> $2',
  is_missing: '$1 IS NULL',
  is_present: '$1 IS NOT NULL',
  is_true: 'coalesce($1, FALSE)',
  between: '$1 BETWEEN $2 AND $3',
  if_else: 'CASE WHEN $1 THEN $2 WHEN NOT $1 THEN $3 END',
  ceiling: 'ceil($1)',
  sign: 'CAST(sign($1) AS FLOAT8)',
  sqrt: 'CASE WHEN $1 >= 0 THEN sqrt($1) END',
  log: "CASE WHEN $1 > 0 THEN ln($1) WHEN $1 = 0 THEN CAST('-Infinity' AS FLOAT8) END",
  log2: "CASE WHEN $1 > 0 THEN log2($1) WHEN $1 = 0 THEN CAST('-Infinity' AS FLOAT8) END",
  log10: "CASE WHEN $1 > 0 THEN log10($1) WHEN $1 = 0 THEN CAST('-Infinity' AS FLOAT8) END",
  pmin: 'CASE WHEN $1 <= $2 THEN $1 WHEN $1 > $2 THEN $2 END',
  pmax: 'CASE WHEN $1 >= $2 THEN $1 WHEN $1 < $2 THEN $2 END',
  concat: '($1 || $2)',
  nchar: 'CAST(length($1) AS FLOAT8)',
  contains: 'strpos($1, $2) > 0',
  ends_with: 'right($1, length($2)) = $2',
  substr:
    'CASE WHEN $2 + $3 IS NOT NULL THEN substr($1, CAST(greatest(trunc($2), 1) AS INTEGER), CAST(greatest(trunc($3) - greatest(trunc($2), 1) + 1, 0) AS INTEGER)) END',
  add_days: '$1 + CAST(floor($2) AS INTEGER)',
  ...Object.fromEntries(
    Object.entries({ year: 'year', month: 'month', day: 'day', weekday: 'isodow', hour: 'hour', minute: 'minute' }).map(
      ([name, part]) => [name, `CAST(date_part('${part}', CAST($1 AS TIMESTAMP)) AS FLOAT8)`],
    ),
  ),
  'as_number boolean': 'CAST(CAST($1 AS INTEGER) AS FLOAT8)',
  'as_text boolean': 'CAST($1 AS TEXT)',
  'as_date datetime': 'CAST($1 AS DATE)',
  'as_datetime date': 'CAST($1 AS TIMESTAMP)',
  whole: 'CAST($1 AS FLOAT8)',
  unless_nan: "nullif($1, 'NaN')",
  same: '$1 IS NOT DISTINCT FROM $2',
};

/** The weighted quantile of the memory engine, over a query that gives the values `x` and the weights `w`. */
export const quantileOver = (rows: string, p: string) => `(
  SELECT CASE WHEN below = above THEN below ELSE (1 - share) * below + share * above END
  FROM (
    SELECT
      coalesce(min(x) FILTER (WHERE reached > CASE WHEN whole THEN floor(place) ELSE ${p} * size * (1 - 1e-12) END), max(x)) AS below,
      coalesce(min(x) FILTER (WHERE reached > CASE WHEN whole THEN ceil(place) ELSE ${p} * size * (1 + 1e-12) END), max(x)) AS above,
      max(CASE WHEN whole THEN place - floor(place) ELSE 0.5 END) AS share
    FROM (
      SELECT x, sum(w) OVER (ORDER BY x) AS reached, sum(w) OVER () AS size,
        (sum(w) OVER () - 1) * ${p} AS place, bool_and(w = floor(w)) OVER () AS whole
      FROM ${rows}
    ) AS steps
  ) AS ends
)`;

export const timeConstant = (iso: string, _: number, type: ColumnType) =>
  type === 'date' ? `DATE '${iso}'` : `TIMESTAMP '${iso.replace('T', ' ').replace(/(\.000)?Z$/, '')}'`;

/** Rows by `VALUES`, with each column cast to its type. */
export function valuesOf(types: Readonly<Record<ColumnType, string>>): Dialect['rows'] {
  return (columns) => {
    const count = columns[0].values.length;
    const rows = Array.from(
      { length: Math.max(1, count) },
      (_, row) => `(${columns.map(({ values }) => values[row] ?? 'NULL').join(', ')})`,
    );
    const casts = columns.map(({ name, type }) => `CAST(${name} AS ${types[type]}) AS ${name}`);
    return `SELECT ${casts.join(', ')}\nFROM (VALUES\n  ${rows.join(',\n  ')}\n) AS given (${columns.map(({ name }) => name).join(', ')})${count ? '' : '\nWHERE FALSE'}`;
  };
}
