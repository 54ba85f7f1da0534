import { doubled, quantileOver, STANDARD, timeConstant, valuesOf, type Dialect } from './dialect.ts';

const TYPES = { number: 'FLOAT8', text: 'TEXT', boolean: 'BOOLEAN', date: 'DATE', datetime: 'TIMESTAMP' };
const INFINITY = "CAST('Infinity' AS FLOAT8)";
const DAY = "'^[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])'";

/** PostgreSQL 14 and later. It raises an error where other engines give an infinity or NaN, so those cases are spelled out. */
export const postgresql: Dialect = {
  name: (name) => doubled(name, '"'),
  // With E, a backslash means the same whatever standard_conforming_strings is. No text there can hold a NUL.
  text: (text) => `E${doubled(text.replaceAll('\\', '\\\\').replaceAll('\n', '\\n').replaceAll('\0', '\uFFFD'), "'")}`,
  number: (x, exact) => (exact || !Number.isFinite(x) ? `CAST('${x}' AS FLOAT8)` : String(x)),
  time: timeConstant,
  truth: ['FALSE', 'TRUE'],
  nothing: (type) => `CAST(NULL AS ${TYPES[type]})`,
  functions: {
    ...STANDARD,
    '/': `CASE WHEN $2 = 0 THEN $1 * ${INFINITY} ELSE $1 / nullif($2, 0) END`,
    '^': `CASE WHEN $1 = 0 AND $2 < 0 THEN ${INFINITY} WHEN $1 >= 0 OR $2 = floor($2) THEN power($1, $2) END`,
    '%%': '$1 - floor($1 / nullif($2, 0)) * $2',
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
    'as_date text': `CASE WHEN $1 ~ ${DAY} THEN CAST(left($1, 10) AS DATE) END`,
    'as_datetime text': `CASE WHEN $1 ~ ${DAY} THEN CAST($1 AS TIMESTAMP) END`,
    text_key: '($1 COLLATE "C")',
    as_epoch: 'CAST(extract(epoch FROM CAST($1 AS TIMESTAMP)) * 1000 AS FLOAT8)',
    date: "DATE '1970-01-01' + CAST(floor($1 / 86400000) AS INTEGER)",
    datetime: "TIMESTAMP '1970-01-01' + CAST(CAST(floor($1) AS BIGINT) || ' ms' AS INTERVAL)",
    as_string: 'CAST($1 AS TEXT)',
    // Arrays count missing values as equal and, unlike IS NOT DISTINCT FROM, can be joined by hashing.
    same: 'ARRAY[$1] = ARRAY[$2]',
    'same number': 'ARRAY[CAST($1 AS FLOAT8)] = ARRAY[CAST($2 AS FLOAT8)]',
    array: 'ARRAY[',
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
  only: '$1 FILTER (WHERE $2)',
  weightedQuantile: quantileOver('unnest($1, $2) AS pairs (x, w)', '$3'),
  windows: /^(count|sum|mean|min|max|sd|se)$/,
  rows: valuesOf(TYPES),
};
