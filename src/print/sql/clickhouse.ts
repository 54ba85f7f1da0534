// ClickHouse, in the SQL that versions 18.16 and 26 share. Times are milliseconds and booleans are 0 or 1, because in
// 18.16 there is no boolean type, and the time types start in 1970.
import type { Dialect } from './dialect.ts';

const TYPES = { number: 'Float64', text: 'String', boolean: 'UInt8', date: 'Float64', datetime: 'Float64' };

function quoted(text: string, quote: string): string {
  const escaped = text
    .replace(/[\\'`]/g, '\\$&')
    .replaceAll('\n', '\\n')
    .replaceAll('\0', '\\0');
  return quote + escaped + quote;
}

/** An integer gets a point, which makes it a double. */
function numberConstant(value: number): string {
  if (Number.isFinite(value)) return String(value).replace(/^-?\d+$/, '$&.0');
  return value > 0 ? 'inf' : '-inf';
}

/** Unlike `%`, this is never negative. */
const modulo = (value: string, divisor: number) => `(${value} - floor(${value} / ${divisor}) * ${divisor})`;

const ifNotNegative = (name: string) => `if(ifNull($1 >= 0, 0), ${name}($1), NULL)`;

// From 1901 to 2099, the calendar repeats every 28 years, weekdays included. So a date is shifted into the cycle that
// starts in 1972, where ClickHouse's date functions work, and only its year has to be corrected.
const CYCLE_YEARS = 28;
const CYCLE_DAYS = 10227;
const DAYS_FROM_1970_TO_1972 = 730;
const DAYS_SINCE_1972 = `(floor($1 / 86400000) - ${DAYS_FROM_1970_TO_1972})`;
const SHIFTED_DATE = `toDate(toUInt16(${modulo(DAYS_SINCE_1972, CYCLE_DAYS)} + ${DAYS_FROM_1970_TO_1972}))`;
const YEAR = `(toYear(${SHIFTED_DATE}) + floor(${DAYS_SINCE_1972} / ${CYCLE_DAYS}) * ${CYCLE_YEARS})`;

// The parts of an ISO time: "2024-03-09", "08:30:00" and "007".
const SECOND_OF_DAY = modulo('floor($1 / 1000)', 86400);
const DATE_TEXT = `concat(toString(${YEAR}), substring(toString(${SHIFTED_DATE}), 5, 6))`;
const CLOCK_TEXT = `substring(toString(toDateTime(toUInt32(86400 + ${SECOND_OF_DAY}), 'UTC')), 12, 8)`;
const MILLISECOND_TEXT = `substring(toString(1000 + ${modulo('$1', 1000)}), 2, 3)`;

const EPOCH_FROM_TEXT = "toFloat64(toUInt32(parseDateTimeBestEffortOrNull($1, 'UTC'))) * 1000";

function interpolate(below: string, above: string, fraction: string): string {
  return `if(${below} = ${above}, ${below}, (1 - ${fraction}) * ${below} + ${fraction} * ${above})`;
}

/** R's type 7. `$1` is the sorted values, and `$2` the probability. */
function sortedQuantile(): string {
  const position = '((length($1) - 1) * $2)';
  const valueAt = (rounding: string) => `$1[toInt64(${rounding}(${position})) + 1]`;
  const quantile = interpolate(valueAt('floor'), valueAt('ceil'), `(${position} - floor(${position}))`);
  return `if(empty($1), NULL, ${quantile})`;
}

/**
 * As `weightedQuantileQuery` in standard.ts, with arrays. `$1` is the values, `$2` the weights, `$3` the
 * probability.
 */
function weightedQuantile(): string {
  const totalWeight = 'arraySum($2)';
  const runningWeights = 'arrayCumSum(arraySort((w, x) -> x, $2, $1))';
  const hasIntegerWeights = 'arrayAll(w -> w = floor(w), $2)';
  const position = `((${totalWeight} - 1) * $3)`;

  // The first value whose running weight is past a bound.
  const valuePast = (rounding: string, nudge: string) => {
    const bound = `if(${hasIntegerWeights}, ${rounding}(${position}), $3 * ${totalWeight} * (1 ${nudge} 1e-12))`;
    // The bound is passed as an array. A lambda that contained it would copy the weights once for each of them.
    const bounds = `arrayResize(emptyArrayFloat64(), length($1), ${bound})`;
    const countBefore = `arrayCount((reached, bound) -> reached <= bound, ${runningWeights}, ${bounds})`;
    return `arraySort($1)[least(toInt64(length($1)), toInt64(1 + ${countBefore}))]`;
  };
  const fraction = `if(${hasIntegerWeights}, ${position} - floor(${position}), 0.5)`;
  return `if(empty($1), NULL, ${interpolate(valuePast('floor', '-'), valuePast('ceil', '+'), fraction)})`;
}

/** Each column is an array, and `ARRAY JOIN` zips them into rows. An empty table is one row, limited to none. */
const rowsByArrays: Dialect['rows'] = (columns) => {
  const isEmpty = columns[0].values.length === 0;
  const names = columns.map(({ name }) => name);
  const arrays = columns.map(({ name, type, values }) => {
    return `CAST([${isEmpty ? 'NULL' : values.join(', ')}] AS Array(Nullable(${TYPES[type]}))) AS ${name}`;
  });
  const query = `SELECT ${names.join(', ')} FROM system.one ARRAY JOIN ${arrays.join(', ')}`;
  return isEmpty ? `${query} LIMIT 0` : query;
};

export const clickhouse: Dialect = {
  name: (name) => quoted(name, '`'),
  text: (text) => quoted(text, "'"),
  number: numberConstant,
  time: (_iso, milliseconds) => numberConstant(milliseconds),
  booleans: ['0', '1'],
  typedNull: (type) => `CAST(NULL AS Nullable(${TYPES[type]}))`,
  functions: {
    // ClickHouse's AND and OR return NULL if any argument is NULL, even where the other decides. So false, NULL and
    // true are mapped to 0, 1 and 2, of which `and` is the least and `or` the greatest.
    and: 'nullIf(least(ifNull($1 * 2, 1), ifNull($2 * 2, 1)), 1) = 2',
    or: 'nullIf(greatest(ifNull($1 * 2, 1), ifNull($2 * 2, 1)), 1) = 2',
    // `not(a) * 2` is read as `NOT (a * 2)`, and brackets are lost when the query is passed on to another shard.
    not: 'equals($1, 0)',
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
    value_if: 'if(ifNull($1, 0), $2, NULL)',
    ceiling: 'ceil($1)',
    sign: 'toFloat64(($1 > 0) - ($1 < 0))',
    sqrt: ifNotNegative('sqrt'),
    log: ifNotNegative('log'),
    log2: ifNotNegative('log2'),
    log10: ifNotNegative('log10'),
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
    month: `toFloat64(toMonth(${SHIFTED_DATE}))`,
    day: `toFloat64(toDayOfMonth(${SHIFTED_DATE}))`,
    weekday: `toFloat64(toDayOfWeek(${SHIFTED_DATE}))`,
    hour: modulo('floor($1 / 3600000)', 24),
    minute: modulo('floor($1 / 60000)', 60),
    'as_number boolean': 'toFloat64($1)',
    'as_number text': "toFloat64OrNull(replaceRegexpOne($1, '^ *(.*?) *$', '\\\\1'))",
    'as_text number': "replaceOne(toString($1 + 0.0), 'inf', 'Infinity')",
    'as_text boolean': "multiIf(isNull($1), NULL, ifNull($1, 0), 'true', 'false')",
    'as_text date': DATE_TEXT,
    'as_text datetime': `concat(${DATE_TEXT}, 'T', ${CLOCK_TEXT}, '.', ${MILLISECOND_TEXT}, 'Z')`,
    'as_date text': `floor(${EPOCH_FROM_TEXT} / 86400000) * 86400000`,
    'as_date datetime': 'floor($1 / 86400000) * 86400000',
    'as_datetime text': EPOCH_FROM_TEXT,
    'as_datetime date': '$1',
    as_double: 'toFloat64($1)',
    nan_as_null: 'if(ifNull(isNaN($1), 1), NULL, $1)',
    bytewise: '$1',
    as_epoch: '$1',
    date_from_epoch: 'floor($1 / 86400000) * 86400000',
    datetime_from_epoch: 'floor($1)',
    list_position:
      'if(isNull($1), NULL, if(has($2, assumeNotNull($1)), indexOf($2, assumeNotNull($1)), length($2) + 1))',
    as_string: 'toNullable(toString($1))',
    random: 'rand()',
  },
  // Over no rows, an aggregate returns 0 or NaN, unless its argument is nullable. There is no `sd`, because the plain
  // function loses digits and the stable one breaks across shards.
  aggregates: {
    distinct: 'ifNull(uniqExact($1), 0)',
    mean: 'avg(toNullable($1))',
    min: 'min(toNullable($1))',
    max: 'max(toNullable($1))',
    sole: 'max(toNullable($1))',
    sorted: 'arraySort(groupArray($1))',
    // The mean of the upper and the lower middle value. This needs no sort.
    median: '(quantileExact(0.5)(toNullable($1)) / 2 - quantileExact(0.5)(toNullable(negate($1))) / 2)',
    list: 'groupArray($1)',
  },
  sortedQuantile: sortedQuantile(),
  weightedQuantile: weightedQuantile(),
  windowStats: /^$/,
  restrictedJoins: true,
  globalKeyword: 'GLOBAL ',
  rows: rowsByArrays,
};
