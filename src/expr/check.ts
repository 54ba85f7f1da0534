// Checks a parsed expression: resolves its columns, replaces aliases and shorthands, and checks the type of each
// argument. The result calls only functions from library.ts, so engines and printers need no checks of their own.
import { isTemporal, type ColumnInfo, type ColumnType } from '../table/types.ts';
import { toCell, toValue, tryCell } from '../table/values.ts';
import { suggest } from '../util/suggest.ts';
import { membership, typedCall, typedColumn } from './blanks.ts';
import { literal, type Expr } from './expr.ts';
import { FUNCTIONS, type FunctionDefinition } from './library.ts';
import { parseExpr } from './parse.ts';
import { checkPattern } from './patterns.ts';
import { ParseError } from './tokens.ts';
import { isNullLiteral, sharedType, type TypedExpr } from './types.ts';
import { argumentsWithCodes, listWithCodes } from './value-labels.ts';

/** Returns the name that a column has in the plan, and what its values mean. Throws if there is no such column. */
export type ColumnLookup = (name: string) => Pick<ColumnInfo, 'name' | 'type' | 'blanks' | 'valueLabels'>;

const TYPE_NAMES = {
  number: 'a number',
  text: 'text',
  boolean: 'true or false',
  date: 'a date',
  datetime: 'a datetime',
  time: 'a date',
};

/** The names that R and SQL have for the functions, in lower case. */
const ALIASES: Readonly<Record<string, string>> = {
  'is.na': 'is_missing',
  is_na: 'is_missing',
  'is.finite': 'is_finite',
  'is.infinite': 'is_infinite',
  ifelse: 'if_else',
  ceil: 'ceiling',
  ln: 'log',
  least: 'pmin',
  greatest: 'pmax',
  'as.numeric': 'as_number',
  'as.character': 'as_text',
  'as.date': 'as_date',
  date: 'as_date',
  tolower: 'lower',
  toupper: 'upper',
  trimws: 'trim',
  startswith: 'starts_with',
  endswith: 'ends_with',
  str_detect: 'matches',
};

/** Operators whose names in the library are words. */
const WORD_OPERATORS = ['and', 'or', 'not', 'negate'];

/** The functions that a user can call by name. */
export const FUNCTION_NAMES = [...Object.keys(FUNCTIONS), 'between', 'grepl']
  .filter((name) => /^[a-z]/.test(name) && !WORD_OPERATORS.includes(name))
  .sort();

/** Parses and checks an expression that must be true or false. */
export function parseCondition(source: string, lookup: ColumnLookup): Expr {
  const { expr, type } = checkExpr(parseExpr(source), lookup);
  if (type !== 'boolean') {
    throw new ParseError(`A condition must be true or false, but this is ${TYPE_NAMES[type]}.`, 0);
  }
  return expr;
}

/** Resolves an expression's names and checks its types. An error has the offset of the innermost part that failed. */
export function checkExpr(expr: Expr, lookup: ColumnLookup): TypedExpr {
  try {
    return checkNode(expr, lookup);
  } catch (error) {
    // Only plain errors get an offset. An error of a special class means something to the caller, and must reach it.
    const isPlain = error instanceof SyntaxError || (error instanceof Error && error.constructor === Error);
    if (isPlain && expr.at !== undefined) throw new ParseError(error.message, expr.at);
    throw error;
  }
}

function checkNode(expr: Expr, lookup: ColumnLookup): TypedExpr {
  switch (expr.kind) {
    case 'literal':
      return { expr: literal(expr.value, expr.type), type: expr.type };
    case 'column':
      return typedColumn(lookup(expr.name));
    case 'call': {
      const name = expr.name.toLowerCase();
      // The arguments are checked as they are written first, so that an error points at an unknown column.
      const written = expr.args.map((arg) => checkExpr(arg, lookup));
      const args = argumentsWithCodes(name, expr.args, lookup).map((arg, index) =>
        arg === expr.args[index] ? written[index] : checkExpr(arg, lookup),
      );
      return checkCall(Object.hasOwn(ALIASES, name) ? ALIASES[name] : name, args);
    }
    case 'within':
      return { expr: { ...expr, of: checkExpr(expr.of, lookup).expr }, type: 'boolean' };
    case 'in': {
      const operand = checkExpr(expr.of, lookup);
      const { type } = operand;
      const listed = listWithCodes(expr.of, expr.values, lookup);
      // Converting to a cell and back checks each value, and puts it in its standard form.
      const values = listed.map((value) => toValue(toCell(value, type, 'This list'), type));
      return { expr: membership(operand, values), type: 'boolean' };
    }
  }
}

function checkCall(name: string, args: TypedExpr[]): TypedExpr {
  const expanded = expandShorthand(name, args);
  if (expanded) return expanded;

  checkSpecialCases(name, args);
  if (!Object.hasOwn(FUNCTIONS, name)) {
    throw new Error(`There is no function "${name}". ${suggest(name, FUNCTION_NAMES)}`);
  }
  checkArgumentCount(name, FUNCTIONS[name], args.length);

  // Work out the type that each argument must have. The last parameter also covers any repeats.
  const { takes, returns: gives } = FUNCTIONS[name];
  const parameters = args.map((_, index) => takes[Math.min(index, takes.length - 1)]);
  const sameArgs = args.filter((_, index) => parameters[index] === 'same');
  const sameType = takes.includes('same') ? sharedType(sameArgs) : undefined;

  const converted = args.map((arg, index) => {
    const parameter = parameters[index];
    if (parameter === 'any') return arg.expr;
    const wanted = parameter === 'same' ? (sameType as ColumnType) : parameter;
    const expr = convert(arg, wanted);
    if (expr) return expr;
    const found = arg.expr.kind === 'literal' ? JSON.stringify(arg.expr.value) : TYPE_NAMES[arg.type];
    throw new Error(`"${name}" needs ${TYPE_NAMES[wanted]} here, not ${found}.`);
  });

  if ((name === '==' || name === '!=') && args.some(isNullLiteral)) {
    throw new Error('Nothing equals a missing value. Use is.na(column).');
  }
  return typedCall(name, gives === 'same' ? (sameType as ColumnType) : gives, args, converted);
}

/** If a call stands for other calls, returns those. */
function expandShorthand(name: string, args: TypedExpr[]): TypedExpr | undefined {
  switch (name) {
    case 'between': {
      if (args.length !== 3) throw new Error('between takes 3 arguments.');
      const [value, low, high] = args;
      return checkCall('and', [checkCall('>=', [value, low]), checkCall('<=', [value, high])]);
    }
    case 'grepl': {
      if (args.length !== 2) throw new Error('grepl takes 2 arguments.');
      // As in R, the pattern comes first, and a missing text does not match.
      const [pattern, text] = args;
      return checkCall('coalesce', [checkCall('matches', [text, pattern]), { expr: literal(false), type: 'boolean' }]);
    }
    case 'as_text':
      return args.length === 1 && args[0].type === 'text' ? args[0] : undefined;
    case '+':
    case '-':
      return expandDateArithmetic(name, args[0], args[1]);
    default:
      return undefined;
  }
}

function expandDateArithmetic(operator: '+' | '-', left: TypedExpr, right: TypedExpr): TypedExpr | undefined {
  if (!isTemporal(left.type) && !isTemporal(right.type)) return undefined;
  if (left.type === 'date' && right.type === 'number') {
    const days = operator === '-' ? checkCall('negate', [right]) : right;
    return checkCall('add_days', [left, days]);
  }
  if (operator === '+') {
    return left.type === 'number' && right.type === 'date' ? checkCall('add_days', [right, left]) : undefined;
  }

  // In R, the unit of a difference of datetimes depends on the data. So here the user must name it.
  if (left.type === 'datetime' || right.type === 'datetime') {
    throw new Error('For datetimes, use days_between(from, to).');
  }
  return checkCall('days_between', [right, left]);
}

/** The rules that a function's definition cannot state. */
function checkSpecialCases(name: string, [first, second]: (TypedExpr | undefined)[]): void {
  if (name === 'as_number' && first && isTemporal(first.type)) {
    throw new Error('A date is no number. Subtract another date to get days.');
  }
  if (name === 'as_date' && first) {
    if (first.type !== 'text' && !isTemporal(first.type)) throw new Error(`${name} takes text or a datetime.`);
    // This throws if a constant is not a valid date.
    if (first.expr.kind === 'literal') toCell(first.expr.value, 'datetime', name);
  }
  if (name === 'matches' && second?.expr.kind === 'literal') checkPattern(String(second.expr.value));
}

function checkArgumentCount(name: string, definition: FunctionDefinition, count: number): void {
  const { takes, minArgs = takes.length, variadic } = definition;
  if (count >= minArgs && (count <= takes.length || variadic)) return;

  let expected = `${minArgs}`;
  if (variadic) expected += ' or more';
  else if (minArgs < takes.length) expected += ` or ${takes.length}`;
  throw new Error(`${name} takes ${expected} argument${expected === '1' ? '' : 's'}, not ${count}.`);
}

/** The argument as the wanted type, or `undefined` if there is no safe conversion. */
function convert(arg: TypedExpr, wanted: ColumnType | 'time'): Expr | undefined {
  const { expr, type } = arg;
  if (type === wanted) return expr;

  // These cells need no change: a date is stored as its midnight, and a boolean as 0 or 1.
  if (isTemporal(type) && (wanted === 'time' || wanted === 'datetime')) return expr;
  if (type === 'boolean' && wanted === 'number' && !isNullLiteral(arg)) return expr;

  // `NA` can take any type, and a quoted date can become a date.
  if (expr.kind !== 'literal') return undefined;
  const target = wanted === 'time' ? 'datetime' : wanted;
  const isQuotedDate = type === 'text' && isTemporal(target) && tryCell(expr.value, target) !== undefined;
  return expr.value === null || isQuotedDate ? literal(expr.value, target) : undefined;
}
