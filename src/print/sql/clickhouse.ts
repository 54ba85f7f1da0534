// ClickHouse, in the SQL that versions 18.16 and 26 share. Times are milliseconds and truths are 0 or 1, because in
// 18.16 its own types for them are missing, or start in 1970.
import type { Dialect } from './dialect.ts';

const TYPES = { number: 'Float64', text: 'String', boolean: 'UInt8', date: 'Float64', datetime: 'Float64' };

const escaped = (text: string, quote: string) =>
  quote +
  text
    .replace(/[\\'`]/g, '\\$&')
    .replaceAll('\n', '\\n')
    .replaceAll('\0', '\\0') +
  quote;
const number = (x: number) => (Number.isFinite(x) ? String(x).replace(/^-?\d+$/, '$&.0') : x > 0 ? 'inf' : '-inf');

const rest = (x: string, by: number) => `(${x} - floor(${x} / ${by}) * ${by})`;
/** From 1901 to 2099 the calendar repeats every 10,227 days. So a day is moved into the cycle that starts in 1972. */
const DAYS = '(floor($1 / 86400000) - 730)';
const DAY = `toDate(toUInt16(${rest(DAYS, 10227)} + 730))`;
const YEAR = `(toYear(${DAY}) + floor(${DAYS} / 10227) * 28)`;
const DAY_TEXT = `concat(toString(${YEAR}), substring(toString(${DAY}), 5, 6))`;
const FROM_TEXT = "toFloat64(toUInt32(parseDateTimeBestEffortOrNull($1, 'UTC'))) * 1000";

const between = (below: string, above: string, share: string) =>
  `if(${below} = ${above}, ${below}, (1 - ${share}) * ${below} + ${share} * ${above})`;

function sortedQuantile(): string {
  const place = '((length($1) - 1) * $2)';
  const at = (end: string) => `$1[toInt64(${end}(${place})) + 1]`;
  return `if(empty($1), NULL, ${between(at('floor'), at('ceil'), `(${place} - floor(${place}))`)})`;
}

function weightedQuantile(): string {
  const size = 'arraySum($2)';
  const isWhole = 'arrayAll(w -> w = floor(w), $2)';
  const place = `((${size} - 1) * $3)`;
  // The bound is an array of its own: a lambda that named it would copy the weights once for each of them.
  const past = (end: string, nudge: string) =>
    `arraySort($1)[least(toInt64(length($1)), toInt64(1 + arrayCount((reached, bound) -> reached <= bound, arrayCumSum(arraySort((w, x) -> x, $2, $1)), arrayResize(emptyArrayFloat64(), length($1), if(${isWhole}, ${end}(${place}), $3 * ${size} * (1 ${nudge} 1e-12))))))]`;
  return `if(empty($1), NULL, ${between(past('floor', '-'), past('ceil', '+'), `if(${isWhole}, ${place} - floor(${place}), 0.5)`)})`;
}

export const clickhouse: Dialect = {
  name: (name) => escaped(name, '`'),
  text: (text) => escaped(text, "'"),
  number,
  time: (_, time) => number(time),
  truth: ['0', '1'],
  nothing: (type) => `CAST(NULL AS Nullable(${TYPES[type]}))`,
  functions: {
    // Its own AND and OR give a missing value wherever one is among their arguments.
    and: 'nullIf(least(ifNull($1 * 2, 1), ifNull($2 * 2, 1)), 1) = 2',
    or: 'nullIf(greatest(ifNull($1 * 2, 1), ifNull($2 * 2, 1)), 1) = 2',
    not: 'not($1)',
    negate: 'negate($1)',
    '==': '$1 = $2',
    '^': 'pow($1, $2)',
    '%%': '$1 - floor($1 / $2) * $2',
    is_missing: 'isNull($1)',
    is_present: 'isNotNull($1)',
    is_true: 'ifNull($1, 0)',
    is_finite: 'ifNull(isFinite($1), 0)',
    is_infinite: 'ifNull(isInfinite($1), 0)',
    between: '$1 BETWEEN $2 AND $3',
    one_of: '$1 IN $2',
    case: 'multiIf($*)',
    if_else: 'multiIf(isNull($1), NULL, ifNull($1, 0), $2, $3)',
    masked: 'if(ifNull($1, 0), $2, NULL)',
    ceiling: 'ceil($1)',
    sign: 'toFloat64(($1 > 0) - ($1 < 0))',
    ...Object.fromEntries(
      ['sqrt', 'log', 'log2', 'log10'].map((name) => [name, `if(ifNull($1 >= 0, 0), ${name}($1), NULL)`]),
    ),
    pmin: 'if(isNull($1) OR isNull($2), NULL, least($1, $2))',
    pmax: 'if(isNull($1) OR isNull($2), NULL, greatest($1, $2))',
    lower: 'lowerUTF8($1)',
    upper: 'upperUTF8($1)',
    trim: "replaceRegexpOne(replaceRegexpOne($1, '^[\\\\s\\\\p{Zs}]+', ''), '[\\\\s\\\\p{Zs}]+$', '')",
    nchar: 'toFloat64(lengthUTF8($1))',
    contains: 'position($1, $2) > 0',
    starts_with: 'startsWith($1, $2)',
    ends_with: 'endsWith($1, $2)',
    matches: 'match($1, $2)',
    substr:
      'if($3 < greatest($2, 1), substringUTF8($1, 1000000000, 1), substringUTF8($1, toUInt32(greatest($2, 1)), toUInt32(greatest(floor($3) - floor(greatest($2, 1)) + 1, 1))))',
    add_days: '$1 + floor($2) * 86400000',
    year: YEAR,
    month: `toFloat64(toMonth(${DAY}))`,
    day: `toFloat64(toDayOfMonth(${DAY}))`,
    weekday: `toFloat64(toDayOfWeek(${DAY}))`,
    hour: rest('floor($1 / 3600000)', 24),
    minute: rest('floor($1 / 60000)', 60),
    'as_number boolean': 'toFloat64($1)',
    'as_number text': "toFloat64OrNull(replaceRegexpOne($1, '^ *(.*?) *$', '\\\\1'))",
    'as_text number': "replaceOne(toString($1 + 0.0), 'inf', 'Infinity')",
    'as_text boolean': "multiIf(isNull($1), NULL, ifNull($1, 0), 'true', 'false')",
    'as_text date': DAY_TEXT,
    'as_text datetime': `concat(${DAY_TEXT}, 'T', substring(toString(toDateTime(toUInt32(86400 + ${rest('floor($1 / 1000)', 86400)}), 'UTC')), 12, 8), '.', substring(toString(1000 + ${rest('$1', 1000)}), 2, 3), 'Z')`,
    'as_date text': `floor(${FROM_TEXT} / 86400000) * 86400000`,
    'as_date datetime': 'floor($1 / 86400000) * 86400000',
    'as_datetime text': FROM_TEXT,
    'as_datetime date': '$1',
    whole: 'toFloat64($1)',
    unless_nan: 'if(ifNull(isNaN($1), 1), NULL, $1)',
    text_key: '$1',
    as_epoch: '$1',
    date: 'floor($1 / 86400000) * 86400000',
    datetime: 'floor($1)',
    place: 'if(isNull($1), NULL, if(has($2, assumeNotNull($1)), indexOf($2, assumeNotNull($1)), length($2) + 1))',
    as_string: 'toNullable(toString($1))',
    random: 'rand()',
  },
  // Over no rows, an aggregate gives 0 or NaN, unless its argument could be missing. There is no `sd`: the plain one
  // loses digits, and the stable one breaks across shards.
  aggregates: {
    distinct: 'ifNull(uniqExact($1), 0)',
    mean: 'avg(toNullable($1))',
    min: 'min(toNullable($1))',
    max: 'max(toNullable($1))',
    sole: 'max(toNullable($1))',
    sorted: 'arraySort(groupArray($1))',
    // These are the upper and the lower middle, with no need to sort.
    median: '(quantileExact(0.5)(toNullable($1)) / 2 - quantileExact(0.5)(toNullable(negate($1))) / 2)',
    list: 'groupArray($1)',
  },
  sortedQuantile: sortedQuantile(),
  weightedQuantile: weightedQuantile(),
  windows: /^$/,
  plainJoins: true,
  everywhere: 'GLOBAL ',
  rows(columns) {
    const count = columns[0].values.length;
    const arrays = columns.map(
      ({ name, type, values }) =>
        `CAST([${count ? values.join(', ') : 'NULL'}] AS Array(Nullable(${TYPES[type]}))) AS ${name}`,
    );
    return `SELECT ${columns.map(({ name }) => name).join(', ')} FROM system.one ARRAY JOIN ${arrays.join(', ')}${count ? '' : ' LIMIT 0'}`;
  },
};
