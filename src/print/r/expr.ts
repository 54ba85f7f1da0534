// Prints names, values and typed expressions as R.
import type { Expr } from '../../expr/expr.ts';
import { inferExprColumn, type Schema } from '../../plan/schema.ts';
import type { ColumnType, Value } from '../../table/types.ts';
import {
  atom,
  bracket,
  defaultTemplate,
  fillTemplate,
  formatCall,
  joinConditions,
  PRECEDENCE,
  type Code,
} from '../code.ts';
import { caseBranches, isInequality, type Call } from '../passes/typed-expr.ts';

export const KEYWORDS = [
  ...'if else for in while repeat function next break'.split(' '),
  ...'TRUE FALSE NULL NA NaN Inf NA_real_ NA_integer_ NA_character_ NA_complex_'.split(' '),
];

const NAMED_ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };
const CHAR_SPACE = 32;
const CHAR_DELETE = 127;

function escapeChar(char: string, quote: string): string {
  if (char === quote || char === '\\') return `\\${char}`;
  const code = char.charCodeAt(0);
  const isAsciiControl = code < CHAR_SPACE || code === CHAR_DELETE;
  if (!isAsciiControl) return char;
  return NAMED_ESCAPES[char] ?? `\\${code.toString(8).padStart(3, '0')}`;
}

function quoted(text: string, quote: string): string {
  return quote + text.replace(/[\\"`\p{Cc}]/gu, (char) => escapeChar(char, quote)) + quote;
}

export const rText = (text: string) => quoted(text, '"');

export function rName(name: string): string {
  return /^[A-Za-z][\w.]*$/.test(name) && !KEYWORDS.includes(name) ? name : quoted(name, '`');
}

const MISSING = {
  number: 'NA_real_',
  text: 'NA_character_',
  boolean: 'NA',
  date: 'as.Date(NA)',
  datetime: 'as.POSIXct(NA_character_, tz = "UTC")',
};

/** One element of a vector. A date or a time is text here, and the vector is converted as a whole. */
function vectorElement(value: Value, type: ColumnType): string {
  if (value === null) return 'NA';
  const text = String(value);
  if (type === 'number') return text.replace('Infinity', 'Inf');
  if (type === 'boolean') return value ? 'TRUE' : 'FALSE';
  return rText(type === 'datetime' ? text.replace('T', ' ').replace(/(\.000)?Z$/, '') : text);
}

export function rVector(values: readonly Value[], type: ColumnType): string {
  // With no value to show the type, the NA has to.
  if (values.every((value) => value === null)) {
    return values.length === 1 ? MISSING[type] : `rep(${MISSING[type]}, ${values.length})`;
  }
  const elements = values.map((value) => vectorElement(value, type));
  const vector = elements.length === 1 ? elements[0] : formatCall('c', elements);
  if (type === 'date') return `as.Date(${vector})`;
  return type === 'datetime' ? `as.POSIXct(${vector}, tz = "UTC")` : vector;
}

/** A character vector, which may be empty. */
export const rTexts = (texts: readonly string[]) => (texts.length ? rVector(texts, 'text') : 'character()');

const timePart = (code: string) => `as.numeric(format($1, "${code}"))`;

/** The functions that R writes differently from plans. The key of a conversion ends with the type of its argument. */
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
  year: timePart('%Y'),
  month: timePart('%m'),
  day: timePart('%d'),
  weekday: timePart('%u'),
  hour: timePart('%H'),
  minute: timePart('%M'),
};

/**
 * Overrides for R code that has to run without a script's helpers and without `library(dplyr)`.
 * `compare_text` is only a flag: with it, text is compared by R's operators.
 */
export const STANDALONE_TEMPLATES: Record<string, string> = {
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

function caseWhen(args: Code[]): Code {
  const { branches, otherwise } = caseBranches(args);
  const formulas = branches.map(([condition, value]) => `${condition.text} ~ ${value.text}`);
  if (otherwise) formulas.push(`TRUE ~ ${otherwise.text}`);
  return atom(formatCall('case_when', formulas));
}

/** Prints a typed expression. `overrides` replace some of the templates. */
export function rExpr(expr: Expr, schema: Schema, overrides: Readonly<Record<string, string>> = {}): Code {
  if (expr.kind === 'column') return atom(rName(expr.name));
  if (expr.kind === 'literal') return atom(rVector([expr.value], expr.type));

  const { name, args, type = 'number' } = expr as Call;
  const [first, second] = args;
  const argumentType = inferExprColumn(first, schema).type;
  const codes = args.map((arg) => rExpr(arg, schema, overrides));

  if (name === 'and' || name === 'or') return joinConditions(codes, name === 'and' ? '&' : '|', PRECEDENCE[name]);
  if (name === 'case') return caseWhen(codes);
  if (name === 'one_of') {
    // %in% binds more tightly than arithmetic does, unlike the other comparisons.
    const values = args.slice(1).map((arg) => ('value' in arg ? arg.value : null));
    const text = `${bracket(codes[0], PRECEDENCE.atom)} %in% ${rVector(values, argumentType)}`;
    return { text, precedence: PRECEDENCE.compare };
  }
  if (isInequality(name) && argumentType === 'text' && !overrides.compare_text) {
    return fillTemplate(`compare_text($1, $2) ${name} 0`, codes);
  }
  // In R, NA^0 and 1^NA are 1.
  if (name === '^' && !(second.kind === 'literal' && second.value)) {
    return fillTemplate('ifelse(is.na($1) | is.na($2), $3, $1^$2)', [...codes, atom(MISSING[type])]);
  }
  if (name === 'if_else' && first.kind === 'literal') {
    if (first.value === null) return atom(MISSING[type]);
    return first.value ? codes[1] : codes[2];
  }

  const key = name.startsWith('as_') ? `${name} ${argumentType}` : name;
  return fillTemplate(overrides[key] ?? TEMPLATES[key] ?? defaultTemplate(name), codes);
}
