import { doubled, quantileOver, STANDARD, timeConstant, valuesOf, type Dialect } from './dialect.ts';

export const TYPES = { number: 'DOUBLE', text: 'VARCHAR', boolean: 'BOOLEAN', date: 'DATE', datetime: 'TIMESTAMP' };

/** The words that DuckDB does not take for a name in every place, and those that a dialect's own templates use. */
export const RESERVED = new Set(
  `all analyse analyze and anti any array as asc asof asymmetric at authorization between bigint binary bit boolean both by case cast char character check coalesce collate collation column columns concurrently constraint create cross dec decimal default deferrable desc describe distinct do else end except exists extract false fetch float for foreign freeze from full generated glob grant group grouping grouping_id having ilike in initially inner inout int integer intersect interval into is isnull join lambda lateral leading left like limit map national natural nchar none not notnull null nullif numeric offset on only or order out outer overlaps overlay pivot pivot_longer pivot_wider placing position positional precision primary qualify real references returning right row select semi setof show similar smallint some struct substring summarize symmetric table tablesample then time timestamp to trailing treat trim true try_cast union unique unpack unpivot using values varchar variadic verbose when where window with xmlattributes xmlconcat xmlelement xmlexists xmlforest xmlnamespaces xmlparse xmlpi xmlroot xmlserialize xmltable`.split(
    ' ',
  ),
);

export const duckdb: Dialect = {
  name: (name) => (/^[A-Za-z_]\w*$/.test(name) && !RESERVED.has(name.toLowerCase()) ? name : doubled(name, '"')),
  // A line break stands apart, so that indenting a query cannot change a text.
  text: (text) =>
    /[\0\r\n]/.test(text)
      ? `(${text
          .split(/([\0\r\n])/)
          .map((part, index) => (index % 2 ? `chr(${part.charCodeAt(0)})` : doubled(part, "'")))
          .join(' || ')})`
      : doubled(text, "'"),
  // A constant with a point is a decimal, which past 15 digits need not become the nearest double.
  number: (x, exact) =>
    !Number.isFinite(x)
      ? `CAST('${x}' AS DOUBLE)`
      : /e/.test(String(x)) || (!exact && String(x).length <= 15)
        ? String(x)
        : `${x}e0`,
  time: timeConstant,
  truth: ['FALSE', 'TRUE'],
  nothing: (type) => `CAST(NULL AS ${TYPES[type]})`,
  functions: {
    ...Object.fromEntries(
      Object.entries(STANDARD).map(([name, template]) => [name, template.replaceAll('FLOAT8', 'DOUBLE')]),
    ),
    '^': 'pow($1, $2)',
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
    text_key: '$1',
    as_epoch: 'CAST(epoch_ms(CAST($1 AS TIMESTAMP)) AS DOUBLE)',
    date: "DATE '1970-01-01' + CAST(floor($1 / 86400000) AS INTEGER)",
    datetime: 'epoch_ms(CAST(floor($1) AS BIGINT))',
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
  only: '$1 FILTER (WHERE $2)',
  weightedQuantile: quantileOver('(SELECT unnest($1) AS x, unnest($2) AS w)', '$3'),
  windows: /./,
  rows: valuesOf(TYPES),
};
