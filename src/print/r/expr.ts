import { literal, type Expr } from '../../expr/expr.ts';
import { shapeOf, type Schema } from '../../plan/schema.ts';
import type { ColumnType, Value } from '../../table/types.ts';
import { atom, chained, fill, listed, RANK, type Code } from '../code.ts';

export const KEYWORDS =
  'if else for in while repeat function next break TRUE FALSE NULL NA NaN Inf NA_real_ NA_integer_ NA_character_ NA_complex_'.split(
    ' ',
  );

const escaped = (text: string, quote: string) =>
  quote +
  text.replace(/[\\"`\p{Cc}]/gu, (char) => {
    if (char === quote || char === '\\') return `\\${char}`;
    const code = char.charCodeAt(0);
    return (
      { '\n': '\\n', '\r': '\\r', '\t': '\\t' }[char] ??
      (code >= 32 && code < 127 ? char : code > 127 ? char : `\\${code.toString(8).padStart(3, '0')}`)
    );
  }) +
  quote;

export const rText = (text: string) => escaped(text, '"');
export const rName = (name: string) =>
  /^[A-Za-z][\w.]*$/.test(name) && !KEYWORDS.includes(name) ? name : escaped(name, '`');

const MISSING = {
  number: 'NA_real_',
  text: 'NA_character_',
  boolean: 'NA',
  date: 'as.Date(NA)',
  datetime: 'as.POSIXct(NA_character_, tz = "UTC")',
};

function bare(value: Value, type: ColumnType): string {
  if (value === null) return 'NA';
  if (type === 'number') return String(value).replace('Infinity', 'Inf');
  if (type === 'boolean') return value ? 'TRUE' : 'FALSE';
  return rText(
    type === 'datetime'
      ? String(value)
          .replace('T', ' ')
          .replace(/(\.000)?Z$/, '')
      : String(value),
  );
}

export function rVector(values: readonly Value[], type: ColumnType): string {
  if (values.every((value) => value === null)) {
    return values.length === 1 ? MISSING[type] : `rep(${MISSING[type]}, ${values.length})`;
  }
  const all =
    values.length === 1
      ? bare(values[0], type)
      : listed(
          'c(',
          values.map((value) => bare(value, type)),
          ')',
        );
  return type === 'date' ? `as.Date(${all})` : type === 'datetime' ? `as.POSIXct(${all}, tz = "UTC")` : all;
}

const TEMPLATES: Record<string, string> = {
  not: '!$1',
  negate: '-$1',
  '^': '$1^$2',
  is_missing: 'is.na($1)',
  is_present: '!is.na($1)',
  is_finite: 'is.finite($1)',
  is_infinite: 'is.infinite($1)',
  is_true: 'coalesce($1, FALSE)',
  between: '$1 >= $2 & $1 <= $3',
  lower: 'tolower($1)',
  upper: 'toupper($1)',
  trim: 'trimws($1, whitespace = "[\\\\h\\\\v]")',
  nchar: 'as.numeric(nchar($1))',
  contains: 'contains_text($1, $2)',
  matches: 'contains_text($1, $2, fixed = FALSE)',
  starts_with: 'startsWith($1, $2)',
  ends_with: 'endsWith($1, $2)',
  add_days: '$1 + floor($2)',
  days_between: 'as.numeric(difftime($2, $1, units = "days"))',
  'as_number boolean': 'as.numeric($1)',
  'as_number text': 'suppressWarnings(as.numeric($1))',
  'as_text number': 'number_as_text($1)',
  'as_text boolean': 'tolower($1)',
  'as_text date': 'format($1)',
  'as_text datetime': 'format($1 + 0.0005, "%Y-%m-%dT%H:%M:%OS3Z", tz = "UTC")',
  'as_date text': 'as.Date($1, format = "%Y-%m-%d")',
  'as_date datetime': 'as.Date($1, tz = "UTC")',
  'as_datetime date': 'as.POSIXct(format($1), tz = "UTC")',
  ...Object.fromEntries(
    Object.entries({ year: 'Y', month: 'm', day: 'd', weekday: 'u', hour: 'H', minute: 'M' }).map(([name, code]) => [
      name,
      `as.numeric(format($1, "%${code}"))`,
    ]),
  ),
};

/** For R code that has to do without a script's helpers and `library(dplyr)`. */
export const STANDALONE: Record<string, string> = {
  is_true: '$1 %in% TRUE',
  if_else: 'dplyr::if_else($*)',
  coalesce: 'dplyr::coalesce($*)',
  contains: 'ifelse(is.na($1), NA, grepl($2, $1, fixed = TRUE))',
  matches: 'ifelse(is.na($1), NA, grepl($2, $1, perl = TRUE))',
  starts_with: 'startsWith(as.character($1), $2)',
  ends_with: 'endsWith(as.character($1), $2)',
  concat: 'stringr::str_c($*)',
  compare_text: '$1',
  'as_text number': 'as.character($1)',
};

/** An expression that is spelled out, as R. */
export function rExpr(expr: Expr, schema: Schema, own: Readonly<Record<string, string>> = {}): Code {
  if (expr.kind === 'column') return atom(rName(expr.name));
  if (expr.kind === 'literal') return atom(rVector([expr.value], expr.type));
  const { name, args: given, type = 'number' } = expr as Extract<Expr, { kind: 'call' }>;
  const of = shapeOf(given[0], schema).type;
  const args = given.map((arg) => rExpr(arg, schema, own));
  if (name === 'and' || name === 'or') return chained(args, name === 'and' ? '&' : '|', RANK[name]);
  if (name === 'one_of') {
    return fill('$1 %in% $2', [
      { ...args[0], rank: args[0].rank < RANK.atom ? 0 : RANK.atom },
      atom(
        rVector(
          given.slice(1).map((arg) => ('value' in arg ? arg.value : null)),
          of,
        ),
      ),
    ]);
  }
  if (name === 'case') {
    const arms = args.flatMap((arg, index) =>
      index % 2 ? `${args[index - 1].text} ~ ${arg.text}` : index === args.length - 1 ? `TRUE ~ ${arg.text}` : [],
    );
    return atom(listed('case_when(', arms, ')'));
  }
  if (/^[<>]/.test(name) && of === 'text' && !own.compare_text) return fill(`compare_text($1, $2) ${name} 0`, args);
  // In R, NA^0 and 1^NA are 1.
  if (name === '^' && !(given[1].kind === 'literal' && given[1].value)) {
    return fill('ifelse(is.na($1) | is.na($2), $3, $1^$2)', [...args, rExpr(literal(null, type), schema)]);
  }
  if (name === 'if_else' && given[0].kind === 'literal') {
    return given[0].value === null ? atom(MISSING[type]) : args[given[0].value ? 1 : 2];
  }
  const key = name.startsWith('as_') ? `${name} ${of}` : name;
  return fill(own[key] ?? TEMPLATES[key] ?? (/^\w/.test(name) ? `${name}($*)` : `$1 ${name} $2`), args);
}
