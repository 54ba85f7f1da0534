import { isTemporal, type ColumnType } from '../table/types.ts';
import { portable, toCell, toValue, tryCell } from '../table/values.ts';
import { suggest } from '../util/suggest.ts';
import { call, literal, type Expr } from './expr.ts';
import { FUNCTIONS } from './library.ts';
import { parseExpr } from './parse.ts';
import { SyntaxProblem } from './tokens.ts';
import { isNull, sharedType, type Typed } from './types.ts';

/** Gives the name that a column has in the plan, and its type. Throws where there is no such column. */
export type ColumnLookup = (name: string) => { name: string; type: ColumnType };

const NOUNS = {
  number: 'a number',
  text: 'text',
  boolean: 'true or false',
  date: 'a date',
  datetime: 'a datetime',
  time: 'a date',
};

/** Other spellings, R's and SQL's, in lower case. */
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

export const FUNCTION_NAMES = [...Object.keys(FUNCTIONS), 'between', 'grepl']
  .filter((name) => /^[a-z]/.test(name) && !['and', 'or', 'not', 'negate'].includes(name))
  .sort();

/** The argument as the wanted type, where that is harmless: quoted dates, TRUE as 1, a date as its midnight. */
function convert(arg: Typed, wanted: ColumnType | 'time'): Typed | undefined {
  const { expr, type } = arg;
  if (type === wanted || (isTemporal(type) && (wanted === 'time' || wanted === 'datetime'))) return arg;
  if (type === 'boolean' && wanted === 'number' && !isNull(arg)) return arg;
  if (expr.kind !== 'literal') return undefined;
  const target = wanted === 'time' ? 'datetime' : wanted;
  const fits =
    expr.value === null || (type === 'text' && isTemporal(target) && tryCell(expr.value, target) !== undefined);
  return fits ? { expr: literal(expr.value, target), type: target } : undefined;
}

/** A pattern can come from a link, and one that repeats a repeat can take years to fail. */
function checkPattern(pattern: string): void {
  const bare = new RegExp(pattern).source.replace(/\\.|\[(\\.|[^\]])*\]/g, 'x');
  if (
    /[*+}|][^()]*\)[)?]*[*+{]/.test(bare.replace(/\([^()*+{|]*\)/g, 'x')) ||
    (bare.match(/[*+]|,\d*\}/g)?.length ?? 0) > 8
  ) {
    throw new Error(
      'This pattern could take too long. Do not repeat a group that holds a repeat or a choice, and use at most 8 repeats.',
    );
  }
}

/** Spellings that stand for other calls. */
function rewrite(name: string, args: Typed[]): Typed | undefined {
  const [a, b, c] = args;
  if (name === 'between' && args.length === 3) return apply('and', [apply('>=', [a, b]), apply('<=', [a, c])]);
  if (name === 'grepl' && args.length === 2) {
    return apply('coalesce', [apply('matches', [b, a]), { expr: literal(false), type: 'boolean' }]);
  }
  if (name === 'as_text' && args.length === 1 && a.type === 'text') return a;
  if (name === 'as_number' && a && isTemporal(a.type)) {
    throw new Error('A date is no number. Subtract another date to get days.');
  }
  if (name === 'as_date' && a && a.type !== 'text' && !isTemporal(a.type)) {
    throw new Error(`${name} takes text or a datetime.`);
  }
  if (name === 'as_date' && a?.expr.kind === 'literal') toCell(a.expr.value, 'datetime', name);
  if (name === 'matches' && b?.expr.kind === 'literal') checkPattern(String(b.expr.value));
  if ((name !== '+' && name !== '-') || ![a, b].some(({ type }) => isTemporal(type))) return undefined;
  if (a.type === 'date' && b.type === 'number') return apply('add_days', [a, name === '-' ? apply('negate', [b]) : b]);
  if (name === '+') return b.type === 'date' && a.type === 'number' ? apply('add_days', [b, a]) : undefined;
  // In R the unit of a difference of datetimes depends on the data, so it must be asked for by name.
  if ([a, b].some(({ type }) => type === 'datetime')) throw new Error('For datetimes, use days_between(from, to).');
  return apply('days_between', [b, a]);
}

function apply(name: string, given: Typed[]): Typed {
  const rewritten = rewrite(name, given);
  if (rewritten) return rewritten;
  if (name === 'between' || name === 'grepl') throw new Error(`${name} takes ${name === 'grepl' ? 2 : 3} arguments.`);
  if (!Object.hasOwn(FUNCTIONS, name)) {
    throw new Error(`There is no function "${name}". ${suggest(name, FUNCTION_NAMES)}`);
  }
  const { takes, gives, least = takes.length, repeats } = FUNCTIONS[name];
  if (given.length < least || (given.length > takes.length && !repeats)) {
    const count = repeats ? `${least} or more` : least < takes.length ? `${least} or ${takes.length}` : least;
    throw new Error(`${name} takes ${count} argument${count === 1 ? '' : 's'}, not ${given.length}.`);
  }
  const parameter = (index: number) => takes[Math.min(index, takes.length - 1)];
  const same = takes.includes('same') ? sharedType(given.filter((_, index) => parameter(index) === 'same')) : 'text';
  const args = given.map((arg, index) => {
    const taken = parameter(index);
    const wanted = taken === 'same' ? same : taken === 'any' ? arg.type : taken;
    const converted = convert(arg, wanted);
    if (converted) return converted.expr;
    const found = arg.expr.kind === 'literal' ? JSON.stringify(arg.expr.value) : NOUNS[arg.type];
    throw new Error(`"${name}" needs ${NOUNS[wanted]} here, not ${found}.`);
  });
  if (/^[=!]=$/.test(name) && given.some(isNull)) throw new Error('Nothing equals a missing value. Use is.na(column).');
  return { expr: call(name, ...args), type: gives === 'same' ? same : gives };
}

function checkNode(expr: Expr, lookup: ColumnLookup): Typed {
  if (expr.kind === 'literal') return { expr: literal(expr.value, expr.type), type: expr.type };
  if (expr.kind === 'column') {
    const { name, type } = lookup(expr.name);
    return { expr: { kind: 'column', name }, type };
  }
  if (expr.kind === 'call') {
    const name = expr.name.toLowerCase();
    return apply(
      Object.hasOwn(ALIASES, name) ? ALIASES[name] : name,
      expr.args.map((arg) => checkExpr(arg, lookup)),
    );
  }
  const of = checkExpr(expr.of, lookup);
  if (expr.kind === 'within') return { expr: { ...expr, of: of.expr }, type: 'boolean' };
  const values = expr.values.map((value) => portable(toValue(toCell(value, of.type, 'This list'), of.type)));
  return { expr: { kind: 'in', of: of.expr, values }, type: 'boolean' };
}

/** Resolves an expression's names and checks its types. An error points at its place. */
export function checkExpr(expr: Expr, lookup: ColumnLookup): Typed {
  try {
    return checkNode(expr, lookup);
  } catch (error) {
    // Only plain mistakes get a place. An error of a class of its own means something to the caller.
    const isPlain = error instanceof SyntaxError || (error instanceof Error && error.constructor === Error);
    throw isPlain && expr.at !== undefined ? new SyntaxProblem(error.message, expr.at) : error;
  }
}

/** Parses and checks an expression that must come out true or false. */
export function parseCondition(source: string, lookup: ColumnLookup): Expr {
  const { expr, type } = checkExpr(parseExpr(source), lookup);
  if (type !== 'boolean') throw new SyntaxProblem(`A condition must be true or false, but this is ${NOUNS[type]}.`, 0);
  return expr;
}
