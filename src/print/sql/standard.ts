// The standard SQL that DuckDB and PostgreSQL share.
import type { ColumnType } from '../../table/types.ts';
import type { Dialect } from './dialect.ts';

const datePart = (part: string) => `CAST(date_part('${part}', CAST($1 AS TIMESTAMP)) AS FLOAT8)`;

export const STANDARD_FUNCTIONS = {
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
  // `least` and `greatest` would skip a missing argument.
  pmin: 'CASE WHEN $1 <= $2 THEN $1 WHEN $1 > $2 THEN $2 END',
  pmax: 'CASE WHEN $1 >= $2 THEN $1 WHEN $1 < $2 THEN $2 END',
  concat: '($1 || $2)',
  nchar: 'CAST(length($1) AS FLOAT8)',
  contains: 'strpos($1, $2) > 0',
  ends_with: 'right($1, length($2)) = $2',
  substr:
    'CASE WHEN $2 + $3 IS NOT NULL THEN substr($1, CAST(greatest(trunc($2), 1) AS INTEGER), CAST(greatest(trunc($3) - greatest(trunc($2), 1) + 1, 0) AS INTEGER)) END',
  add_days: '$1 + CAST(floor($2) AS INTEGER)',
  year: datePart('year'),
  month: datePart('month'),
  day: datePart('day'),
  weekday: datePart('isodow'),
  hour: datePart('hour'),
  minute: datePart('minute'),
  'as_number boolean': 'CAST(CAST($1 AS INTEGER) AS FLOAT8)',
  'as_text boolean': 'CAST($1 AS TEXT)',
  'as_date datetime': 'CAST($1 AS DATE)',
  'as_datetime date': 'CAST($1 AS TIMESTAMP)',
  as_double: 'CAST($1 AS FLOAT8)',
  nan_as_null: "nullif($1, 'NaN')",
  null_safe_equal: '$1 IS NOT DISTINCT FROM $2',
};

/**
 * A query for the weighted quantile at `p`, defined as in the memory engine. With integer weights it is R's type 7 over
 * the repeated values. With others, it is the value at which the running weight reaches that share of the total, or the
 * middle of two values if the share falls exactly between them.
 * @param rows a `FROM` clause with the values as `x` and the weights as `w`
 */
export const weightedQuantileQuery = (rows: string, p: string) => `(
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

export function timeConstant(iso: string, _milliseconds: number, type: ColumnType): string {
  if (type === 'date') return `DATE '${iso}'`;
  return `TIMESTAMP '${iso.replace('T', ' ').replace(/(\.000)?Z$/, '')}'`;
}

/** Writes literal rows with `VALUES`, and casts each column to its type. */
export function rowsByValues(typeNames: Readonly<Record<ColumnType, string>>): Dialect['rows'] {
  return (columns) => {
    const count = columns[0].values.length;
    const names = columns.map(({ name }) => name);
    const casts = columns.map(({ name, type }) => `CAST(${name} AS ${typeNames[type]}) AS ${name}`);

    // `VALUES` cannot be empty, so an empty table is one row that is filtered out.
    const tuple = (row: number) => `(${columns.map(({ values }) => values[row] ?? 'NULL').join(', ')})`;
    const rows = Array.from({ length: Math.max(1, count) }, (_, row) => tuple(row));
    const query = `SELECT ${casts.join(', ')}\nFROM (VALUES\n  ${rows.join(',\n  ')}\n) AS given (${names.join(', ')})`;
    return count ? query : `${query}\nWHERE FALSE`;
  };
}
