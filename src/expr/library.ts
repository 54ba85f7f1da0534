import { DAY } from '../table/time.ts';
import type { Cell, ColumnType } from '../table/types.ts';
import { compareCells, parseNumber, tryCell } from '../table/values.ts';

/** All of a function's `same` parameters must have one type, whichever that is. `time` is a date or a datetime. */
type ParameterType = ColumnType | 'same' | 'time' | 'any';

export interface FunctionDefinition {
  takes: ParameterType[];
  returns: ColumnType | 'same';
  /** How many arguments are required, if the last ones are optional. */
  minArgs?: number;
  /** Whether the last argument can be repeated. */
  variadic?: boolean;
  /** Whether `run` is called with missing values. Otherwise, one missing argument makes the result missing. */
  acceptsMissing?: boolean;
  /** Computes one row in the memory engine. It takes and returns cells, and NaN is a missing result. */
  run: (...cells: never[]) => Cell | boolean;
}

/** Booleans as cells. */
const FALSE = 0;
const TRUE = 1;

/** From here on, a double has no fractional digits. */
const MIN_WITHOUT_FRACTION = 2 ** 52;

function unary(run: (x: number) => number): FunctionDefinition {
  return { takes: ['number'], returns: 'number', run };
}

function binary(run: (x: number, y: number) => number): FunctionDefinition {
  return { takes: ['number', 'number'], returns: 'number', run };
}

function comparison(run: (a: Cell, b: Cell) => boolean): FunctionDefinition {
  return { takes: ['same', 'same'], returns: 'boolean', run };
}

/** Three-valued logic: one `decisive` operand settles the result. Otherwise, a missing operand makes it missing. */
function logic(decisive: typeof TRUE | typeof FALSE): FunctionDefinition {
  const opposite = decisive === TRUE ? FALSE : TRUE;
  const run = (...cells: Cell[]) => {
    if (cells.includes(decisive)) return decisive;
    return cells.includes(null) ? null : opposite;
  };
  return { takes: ['boolean'], returns: 'boolean', variadic: true, acceptsMissing: true, run };
}

function textTest(run: (text: string, part: string) => boolean): FunctionDefinition {
  return { takes: ['text', 'text'], returns: 'boolean', run };
}

function textChange(run: (text: string) => string): FunctionDefinition {
  return { takes: ['text'], returns: 'text', run };
}

function timePart(read: (date: Date) => number): FunctionDefinition {
  return { takes: ['time'], returns: 'number', run: (time: number) => read(new Date(time)) };
}

/** As in R, the result has the sign of `y`. With JavaScript's `%`, it has the sign of `x`. */
function modulo(x: number, y: number): number {
  const remainder = x % y;
  const signsDiffer = remainder < 0 !== y < 0;
  return remainder !== 0 && signsDiffer ? remainder + y : remainder;
}

/** As in R: the nearer of the two candidates, and the even one in a tie. Negative `digits` round to tens and so on. */
function round(x: number, digits = 0): number {
  // A positive power of ten is exact, and a negative one is not. So divide where needed, and never multiply by 0.1.
  const scale = 10 ** Math.abs(Math.trunc(digits));
  const steps = Math.floor(digits < 0 ? x / scale : x * scale);
  if (!(Math.abs(steps) < MIN_WITHOUT_FRACTION)) return x;

  const below = digits < 0 ? steps * scale : steps / scale;
  const above = digits < 0 ? (steps + 1) * scale : (steps + 1) / scale;
  const isTie = x - below === above - x;
  if (isTie) return steps % 2 === 0 ? below : above;
  return x - below < above - x ? below : above;
}

function ifElse(condition: Cell, ifTrue: Cell, ifFalse: Cell): Cell {
  if (condition === null) return null;
  return condition ? ifTrue : ifFalse;
}

/** The UTC midnight of a time, or of a text that holds one. */
function asDate(cell: string | number): number {
  const time = typeof cell === 'string' ? Number(tryCell(cell, 'datetime') ?? NaN) : cell;
  return Math.floor(time / DAY) * DAY;
}

/** Every operator and function of the language, by the name that plans use. */
export const FUNCTIONS: Readonly<Record<string, FunctionDefinition>> = {
  // Operators
  and: logic(FALSE),
  or: logic(TRUE),
  not: { takes: ['boolean'], returns: 'boolean', run: (x: number) => !x },
  '==': comparison((a, b) => a === b),
  '!=': comparison((a, b) => a !== b),
  '<': comparison((a, b) => compareCells(a, b) < 0),
  '<=': comparison((a, b) => compareCells(a, b) <= 0),
  '>': comparison((a, b) => compareCells(a, b) > 0),
  '>=': comparison((a, b) => compareCells(a, b) >= 0),
  '+': binary((x, y) => x + y),
  '-': binary((x, y) => x - y),
  '*': binary((x, y) => x * y),
  '/': binary((x, y) => x / y),
  '^': binary((x, y) => x ** y),
  '%%': binary(modulo),
  '%/%': binary((x, y) => Math.floor(x / y)),
  negate: unary((x) => -x),

  // Missing values and conditions
  is_missing: { takes: ['any'], returns: 'boolean', acceptsMissing: true, run: (x: Cell) => x === null },
  coalesce: {
    takes: ['same'],
    returns: 'same',
    variadic: true,
    acceptsMissing: true,
    run: (...cells: Cell[]) => cells.find((cell) => cell !== null) ?? null,
  },
  is_finite: { takes: ['number'], returns: 'boolean', acceptsMissing: true, run: (x: Cell) => Number.isFinite(x) },
  is_infinite: {
    takes: ['number'],
    returns: 'boolean',
    acceptsMissing: true,
    run: (x: Cell) => x === Infinity || x === -Infinity,
  },
  if_else: {
    takes: ['boolean', 'same', 'same'],
    returns: 'same',
    acceptsMissing: true,
    run: ifElse,
  },

  // Numbers
  abs: unary(Math.abs),
  sqrt: unary(Math.sqrt),
  exp: unary(Math.exp),
  log: unary(Math.log),
  log2: unary(Math.log2),
  log10: unary(Math.log10),
  floor: unary(Math.floor),
  ceiling: unary(Math.ceil),
  sign: unary(Math.sign),
  round: { ...binary(round), minArgs: 1 },
  pmin: { ...binary(Math.min), variadic: true },
  pmax: { ...binary(Math.max), variadic: true },
  as_number: {
    takes: ['any'],
    returns: 'number',
    run: (x: string | number) => (typeof x === 'string' ? parseNumber(x.trim()) : x),
  },

  // Text. Lengths and positions count code points, and the first position is 1.
  lower: textChange((text) => text.toLowerCase()),
  upper: textChange((text) => text.toUpperCase()),
  trim: textChange((text) => text.trim()),
  nchar: { takes: ['text'], returns: 'number', run: (text: string) => [...text].length },
  contains: textTest((text, part) => text.includes(part)),
  starts_with: textTest((text, part) => text.startsWith(part)),
  ends_with: textTest((text, part) => text.endsWith(part)),
  matches: textTest((text, pattern) => new RegExp(pattern).test(text)),
  substr: {
    takes: ['text', 'number', 'number'],
    returns: 'text',
    run: (text: string, first: number, last: number) =>
      [...text].slice(Math.max(0, first - 1), Math.max(0, last)).join(''),
  },
  concat: { takes: ['text'], returns: 'text', variadic: true, run: (...parts: string[]) => parts.join('') },
  as_text: { takes: ['number'], returns: 'text', run: (x: number) => String(x) },

  // Dates and times, in UTC. Weekdays run from Monday, 1, to Sunday, 7.
  year: timePart((date) => date.getUTCFullYear()),
  month: timePart((date) => date.getUTCMonth() + 1),
  day: timePart((date) => date.getUTCDate()),
  weekday: timePart((date) => date.getUTCDay() || 7),
  hour: timePart((date) => date.getUTCHours()),
  minute: timePart((date) => date.getUTCMinutes()),
  as_date: { takes: ['any'], returns: 'date', run: asDate },
  add_days: {
    takes: ['date', 'number'],
    returns: 'date',
    run: (date: number, days: number) => date + Math.floor(days) * DAY,
  },
  days_between: { takes: ['time', 'time'], returns: 'number', run: (from: number, to: number) => (to - from) / DAY },
};
