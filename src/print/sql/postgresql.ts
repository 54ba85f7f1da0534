import { quoteByDoubling, type Dialect } from './dialect.ts';
import { rowsByValues, STANDARD_FUNCTIONS, timeConstant, weightedQuantileQuery } from './standard.ts';

const TYPES = { number: 'FLOAT8', text: 'TEXT', boolean: 'BOOLEAN', date: 'DATE', datetime: 'TIMESTAMP' };
const INFINITY = "CAST('Infinity' AS FLOAT8)";
/** Matches a text that starts with an ISO date. */
const DATE_PATTERN = "'^[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])'";

/** In an `E` string, a backslash means the same whatever `standard_conforming_strings` is. No text can hold a NUL. */
function quoteText(text: string): string {
  const escaped = text.replaceAll('\\', '\\\\').replaceAll('\n', '\\n').replaceAll('\0', '\uFFFD');
  return `E${quoteByDoubling(escaped, "'")}`;
}

/**
 * PostgreSQL 14 and later. It raises errors where others return an infinity or NaN, so the templates test for
 * those.
 */
export const postgresql: Dialect = {
  name: (name) => quoteByDoubling(name, '"'),
  text: quoteText,
  number: (value, asDouble) => (asDouble || !Number.isFinite(value) ? `CAST('${value}' AS FLOAT8)` : String(value)),
  time: timeConstant,
  booleans: ['FALSE', 'TRUE'],
  typedNull: (type) => `CAST(NULL AS ${TYPES[type]})`,
  functions: {
    ...STANDARD_FUNCTIONS,
    '/': `CASE WHEN $2 = 0 THEN $1 * ${INFINITY} ELSE $1 / nullif($2, 0) END`,
    '^': `CASE WHEN $1 = 0 AND $2 < 0 THEN ${INFINITY} WHEN $1 >= 0 OR $2 = floor($2) THEN power($1, $2) END`,
    '%%': '$1 - floor($1 / nullif($2, 0)) * $2',
    // Beyond these bounds, the result overflows or underflows a double.
    exp: `CASE WHEN $1 > 709.78 THEN ${INFINITY} WHEN $1 < -745 THEN 0 ELSE exp($1) END`,
    log2: `CASE WHEN $1 > 0 THEN CAST(log(2, CAST($1 AS NUMERIC)) AS FLOAT8) WHEN $1 = 0 THEN -${INFINITY} END`,
    is_finite: `coalesce(abs($1) < ${INFINITY}, FALSE)`,
    is_infinite: `coalesce(abs($1) = ${INFINITY}, FALSE)`,
    trim: "regexp_replace($1, E'^[\\\\s\\\\u00a0]+|[\\\\s\\\\u00a0]+$', '', 'g')",
    matches: '$1 ~ $2',
    'as_number text':
      "CASE WHEN $1 ~ '^ *[-+]?(([0-9]+[.]?[0-9]*|[.][0-9]+)([eE][-+]?[0-9]{1,2})?|Inf|Infinity) *$' THEN CAST($1 AS FLOAT8) END",
    'as_text number': 'CAST($1 + 0 AS TEXT)',
    'as_text date': "to_char($1, 'YYYY-MM-DD')",
    'as_text datetime': `to_char($1, 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`,
    'as_date text': `CASE WHEN $1 ~ ${DATE_PATTERN} THEN CAST(left($1, 10) AS DATE) END`,
    'as_datetime text': `CASE WHEN $1 ~ ${DATE_PATTERN} THEN CAST($1 AS TIMESTAMP) END`,
    bytewise: '($1 COLLATE "C")',
    as_epoch: 'CAST(extract(epoch FROM CAST($1 AS TIMESTAMP)) * 1000 AS FLOAT8)',
    date_from_epoch: "DATE '1970-01-01' + CAST(floor($1 / 86400000) AS INTEGER)",
    datetime_from_epoch: "TIMESTAMP '1970-01-01' + CAST(CAST(floor($1) AS BIGINT) || ' ms' AS INTERVAL)",
    as_string: 'CAST($1 AS TEXT)',
    // Arrays count missing values as equal and, unlike IS NOT DISTINCT FROM, can be joined by hashing.
    null_safe_equal: 'ARRAY[$1] = ARRAY[$2]',
    'null_safe_equal number': 'ARRAY[CAST($1 AS FLOAT8)] = ARRAY[CAST($2 AS FLOAT8)]',
    array_open: 'ARRAY[',
    random: 'random()',
  },
  aggregates: {
    distinct: 'count(DISTINCT $1)',
    mean: 'avg($1)',
    sd: 'stddev_samp($1)',
    quantile: 'percentile_cont($2) WITHIN GROUP (ORDER BY $1)',
    list: 'array_agg($1)',
    sole: 'max($1)',
    'sole boolean': 'bool_or($1)',
  },
  filteredAggregate: '$1 FILTER (WHERE $2)',
  weightedQuantile: weightedQuantileQuery('unnest($1, $2) AS pairs (x, w)', '$3'),
  windowStats: /^(count|sum|mean|min|max|sd|se)$/,
  rows: rowsByValues(TYPES),
};
