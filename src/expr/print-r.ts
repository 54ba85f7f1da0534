import type { ColumnType, Value } from '../table/types.ts';
import type { Expr } from './expr.ts';
import { typeOf } from './types.ts';

const OPERATORS: Record<string, string> = { and: '&', or: '|', add_days: '+' };

/** Base R for each function. `$1` is the first argument, and `$*` all of them. */
const FUNCTIONS: Record<string, string> = {
  not: '!$1',
  negate: '-$1',
  is_missing: 'is.na($1)',
  is_finite: 'is.finite($1)',
  is_infinite: 'is.infinite($1)',
  if_else: 'dplyr::if_else($*)',
  coalesce: 'dplyr::coalesce($*)',
  as_number: 'as.numeric($1)',
  as_text: 'as.character($1)',
  as_date: 'as.Date($1)',
  lower: 'tolower($1)',
  upper: 'toupper($1)',
  trim: 'trimws($1)',
  contains: 'ifelse(is.na($1), NA, grepl($2, $1, fixed = TRUE))',
  matches: 'ifelse(is.na($1), NA, grepl($2, $1, perl = TRUE))',
  starts_with: 'startsWith(as.character($1), $2)',
  ends_with: 'endsWith(as.character($1), $2)',
  concat: 'stringr::str_c($*)',
  days_between: 'as.numeric(difftime($2, $1, units = "days"))',
  ...Object.fromEntries(
    Object.entries({ year: 'Y', month: 'm', day: 'd', weekday: 'u', hour: 'H', minute: 'M' }).map(([name, code]) => [
      name,
      `as.integer(format($1, "%${code}", tz = "UTC"))`,
    ]),
  ),
};

function constant(value: Value, type: ColumnType): string {
  if (value === null) return 'NA';
  if (type === 'number' || type === 'boolean') return String(value).replace(/true|false/, (word) => word.toUpperCase());
  const quoted = JSON.stringify(
    type === 'datetime'
      ? String(value)
          .replace('T', ' ')
          .replace(/(\.000)?Z$/, '')
      : value,
  );
  return type === 'date' ? `as.Date(${quoted})` : type === 'datetime' ? `as.POSIXct(${quoted}, tz = "UTC")` : quoted;
}

/** A checked expression, as R. */
export function printR(expr: Expr, columnType: (name: string) => ColumnType, isOperand = false): string {
  const operand = (each: Expr) => printR(each, columnType, true);
  const wrapped = (text: string) => (isOperand ? `(${text})` : text);
  if (expr.kind === 'column')
    return /^[A-Za-z][\w.]*$/.test(expr.name) &&
      !/^(if|else|for|in|while|repeat|function|next|break|TRUE|FALSE|NULL|NA\w*|NaN|Inf)$/.test(expr.name)
      ? expr.name
      : `\`${expr.name.replace(/[`\\]/g, '\\$&')}\``;
  if (expr.kind === 'literal') return constant(expr.value, expr.type);
  if (expr.kind === 'call') {
    const { name, args } = expr;
    if (name in OPERATORS || /^\W/.test(name)) return wrapped(args.map(operand).join(` ${OPERATORS[name] ?? name} `));
    const [pattern, isPrefix] = [FUNCTIONS[name] ?? `${name}($*)`, name === 'not' || name === 'negate'];
    const printed = args.map((arg) => printR(arg, columnType, isPrefix));
    const text = pattern.replace(/\$([\d*])/g, (_, which: string) =>
      which === '*' ? printed.join(', ') : printed[Number(which) - 1],
    );
    return isPrefix ? wrapped(text) : text;
  }
  const [of, type] = [operand(expr.of), typeOf(expr.of, columnType)];
  if (expr.kind === 'in')
    return wrapped(`${of} %in% c(${expr.values.map((value) => constant(value, type)).join(', ')})`);
  const ends = Object.entries({ '>=': expr.min, '<=': expr.max }).flatMap(([sign, end]) =>
    end === null ? [] : [`${of} ${sign} ${constant(end, type)}`],
  );
  return wrapped([`is.finite(${of})`, ...ends].join(' & '));
}
