// DuckDB's SQL, which is also that of exported scripts.
import { quoteByDoubling, type Dialect } from './dialect.ts';
import { rowsByValues, STANDARD_FUNCTIONS, timeConstant, weightedQuantileQuery } from './standard.ts';

export const TYPES = { number: 'DOUBLE', text: 'VARCHAR', boolean: 'BOOLEAN', date: 'DATE', datetime: 'TIMESTAMP' };

/** The words that cannot be a name everywhere in DuckDB, and those that the templates here use. */
export const RESERVED = new Set(
  `all analyse analyze and anti any array as asc asof asymmetric at authorization between bigint binary bit boolean
  both by case cast char character check coalesce collate collation column columns concurrently constraint create
  cross dec decimal default deferrable desc describe distinct do else end except exists extract false fetch float
  for foreign freeze from full generated glob grant group grouping grouping_id having ilike in initially inner
  inout int integer intersect interval into is isnull join lambda lateral leading left like limit map national
  natural nchar none not notnull null nullif numeric offset on only or order out outer overlaps overlay pivot
  pivot_longer pivot_wider placing position positional precision primary qualify real references returning right
  row select semi setof show similar smallint some struct substring summarize symmetric table tablesample then
  time timestamp to trailing treat trim true try_cast union unique unpack unpivot using values varchar variadic
  verbose when where window with xmlattributes xmlconcat xmlelement xmlexists xmlforest xmlnamespaces xmlparse
  xmlpi xmlroot xmlserialize xmltable`.split(/\s+/),
);

/** A constant with a point is a decimal. With more digits than this, it need not convert to the nearest double. */
const MAX_DECIMAL_LENGTH = 15;

function quoteName(name: string): string {
  return /^[A-Za-z_]\w*$/.test(name) && !RESERVED.has(name.toLowerCase()) ? name : quoteByDoubling(name, '"');
}

/** A line break or a NUL is written as `chr(n)`, so that indenting a query cannot change a text. */
function quoteText(text: string): string {
  // The separators are kept, at the odd indexes.
  const parts = text.split(/([\0\r\n])/);
  const constants = parts.map((part, index) => (index % 2 ? `chr(${part.charCodeAt(0)})` : quoteByDoubling(part, "'")));
  return constants.length === 1 ? constants[0] : `(${constants.join(' || ')})`;
}

function numberConstant(value: number, asDouble: boolean): string {
  const text = String(value);
  if (!Number.isFinite(value)) return `CAST('${text}' AS DOUBLE)`;
  // An exponent makes a constant a double.
  if (text.includes('e')) return text;
  return asDouble || text.length > MAX_DECIMAL_LENGTH ? `${text}e0` : text;
}

const STANDARD_ENTRIES = Object.entries(STANDARD_FUNCTIONS).map(([name, template]) => [
  name,
  template.replaceAll('FLOAT8', 'DOUBLE'),
]);

export const duckdb: Dialect = {
  name: quoteName,
  text: quoteText,
  number: numberConstant,
  time: timeConstant,
  booleans: ['FALSE', 'TRUE'],
  typedNull: (type) => `CAST(NULL AS ${TYPES[type]})`,
  functions: {
    ...Object.fromEntries(STANDARD_ENTRIES),
    '^': 'pow($1, $2)',
    // The result has the sign of the divisor, as in R.
    '%%': 'CASE WHEN $1 % $2 <> 0 AND ($1 % $2 < 0) <> ($2 < 0) THEN $1 % $2 + $2 ELSE $1 % $2 END',
    is_finite: 'coalesce(isfinite($1), FALSE)',
    is_infinite: 'coalesce(isinf($1), FALSE)',
    trim: "regexp_replace($1, '^[\\s\\p{Zs}]+|[\\s\\p{Zs}]+$', '', 'g')",
    matches: 'regexp_matches($1, $2)',
    contains: 'contains($1, $2)',
    ends_with: 'ends_with($1, $2)',
    'as_number text': "nullif(TRY_CAST(nullif(replace($1, '_', 'x'), '') AS DOUBLE), 'NaN')",
    'as_text number': "replace(regexp_replace(CAST($1 + 0 AS VARCHAR), '\\.0$', ''), 'inf', 'Infinity')",
    'as_text date': 'CAST($1 AS VARCHAR)',
    'as_text datetime': "strftime($1, '%Y-%m-%dT%H:%M:%S.%gZ')",
    'as_date text': 'CAST(TRY_CAST($1 AS TIMESTAMP) AS DATE)',
    'as_datetime text': 'TRY_CAST($1 AS TIMESTAMP)',
    bytewise: '$1',
    as_epoch: 'CAST(epoch_ms(CAST($1 AS TIMESTAMP)) AS DOUBLE)',
    date_from_epoch: "DATE '1970-01-01' + CAST(floor($1 / 86400000) AS INTEGER)",
    datetime_from_epoch: 'epoch_ms(CAST(floor($1) AS BIGINT))',
    as_string: 'CAST($1 AS VARCHAR)',
    random: 'random()',
  },
  aggregates: {
    count: 'count($1)',
    distinct: 'count(DISTINCT $1)',
    sum: 'sum($1)',
    mean: 'avg($1)',
    sd: 'stddev_samp($1)',
    quantile: 'quantile_cont($1, $2)',
    list: 'list($1)',
    sorted: 'list($1 ORDER BY $1)',
    sole: 'max($1)',
  },
  filteredAggregate: '$1 FILTER (WHERE $2)',
  weightedQuantile: weightedQuantileQuery('(SELECT unnest($1) AS x, unnest($2) AS w)', '$3'),
  windowStats: /./,
  rows: rowsByValues(TYPES),
};
