import { DAY } from '../table/time.ts';
import type { Cell, ColumnType } from '../table/types.ts';
import { compareCells, parseNumber, tryCell } from '../table/values.ts';

/** `same` stands for one type, shared by every place that has it. `time` is a date or a datetime. */
type Parameter = ColumnType | 'same' | 'time' | 'any';

export interface Definition {
  takes: Parameter[];
  gives: ColumnType | 'same';
  /** How many arguments are needed, where that is fewer than `takes`. */
  least?: number;
  /** Whether the last argument can be repeated. */
  repeats?: boolean;
  /** Whether `run` sees missing values. Otherwise one missing argument makes the result missing. */
  seesMissing?: boolean;
  /** Works on cells. A NaN that it gives is missing. */
  run: (...cells: never[]) => Cell | boolean;
}

const unary = (run: (x: number) => number): Definition => ({ takes: ['number'], gives: 'number', run });
const binary = (run: (x: number, y: number) => number): Definition => ({
  takes: ['number', 'number'],
  gives: 'number',
  run,
});
const comparison = (run: (a: Cell, b: Cell) => boolean): Definition => ({
  takes: ['same', 'same'],
  gives: 'boolean',
  run,
});
const textTest = (run: (text: string, part: string) => boolean): Definition => ({
  takes: ['text', 'text'],
  gives: 'boolean',
  run,
});
const textChange = (run: (text: string) => string): Definition => ({ takes: ['text'], gives: 'text', run });
const timePart = (part: (date: Date) => number): Definition => ({
  takes: ['time'],
  gives: 'number',
  run: (time: number) => part(new Date(time)),
});

/** Three-valued logic: one `decisive` value settles it, and otherwise a missing one leaves it open. */
const logic = (decisive: number): Definition => ({
  takes: ['boolean'],
  gives: 'boolean',
  repeats: true,
  seesMissing: true,
  run: (...cells: Cell[]) => (cells.includes(decisive) ? decisive : cells.includes(null) ? null : 1 - decisive),
});

/** As in R: the nearer of the two candidates, and the even one in a tie. */
function round(x: number, digits = 0): number {
  const scale = 10 ** Math.abs(Math.trunc(digits));
  const [up, down] = [(n: number) => n * scale, (n: number) => n / scale];
  const [there, back] = digits < 0 ? [down, up] : [up, down];
  const whole = Math.floor(there(x));
  if (!(Math.abs(whole) < 2 ** 52)) return x;
  const [below, above] = [back(whole), back(whole + 1)];
  return x - below < above - x || (x - below === above - x && whole % 2 === 0) ? below : above;
}

function modulo(x: number, y: number): number {
  const rest = x % y;
  return rest !== 0 && rest < 0 !== y < 0 ? rest + y : rest;
}

/** Every operator and function of the language, by the name that plans use. */
export const FUNCTIONS: Readonly<Record<string, Definition>> = {
  and: logic(0),
  or: logic(1),
  not: { takes: ['boolean'], gives: 'boolean', run: (x: number) => !x },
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

  is_missing: { takes: ['any'], gives: 'boolean', seesMissing: true, run: (x: Cell) => x === null },
  is_finite: { takes: ['number'], gives: 'boolean', seesMissing: true, run: (x: Cell) => Number.isFinite(x) },
  is_infinite: {
    takes: ['number'],
    gives: 'boolean',
    seesMissing: true,
    run: (x: Cell) => x === Infinity || x === -Infinity,
  },
  if_else: {
    takes: ['boolean', 'same', 'same'],
    gives: 'same',
    seesMissing: true,
    run: (test: Cell, yes: Cell, no: Cell) => (test === null ? null : test ? yes : no),
  },
  coalesce: {
    takes: ['same'],
    gives: 'same',
    repeats: true,
    seesMissing: true,
    run: (...cells: Cell[]) => cells.find((cell) => cell !== null) ?? null,
  },

  abs: unary(Math.abs),
  sqrt: unary(Math.sqrt),
  exp: unary(Math.exp),
  log: unary(Math.log),
  log2: unary(Math.log2),
  log10: unary(Math.log10),
  floor: unary(Math.floor),
  ceiling: unary(Math.ceil),
  sign: unary(Math.sign),
  round: { ...binary(round), least: 1 },
  pmin: { ...binary(Math.min), repeats: true },
  pmax: { ...binary(Math.max), repeats: true },
  as_number: {
    takes: ['any'],
    gives: 'number',
    run: (x: string | number) => (typeof x === 'string' ? parseNumber(x.trim()) : x),
  },

  lower: textChange((text) => text.toLowerCase()),
  upper: textChange((text) => text.toUpperCase()),
  trim: textChange((text) => text.trim()),
  nchar: { takes: ['text'], gives: 'number', run: (text: string) => [...text].length },
  contains: textTest((text, part) => text.includes(part)),
  starts_with: textTest((text, part) => text.startsWith(part)),
  ends_with: textTest((text, part) => text.endsWith(part)),
  matches: textTest((text, pattern) => new RegExp(pattern).test(text)),
  substr: {
    takes: ['text', 'number', 'number'],
    gives: 'text',
    run: (text: string, first: number, last: number) =>
      [...text].slice(Math.max(0, first - 1), Math.max(0, last)).join(''),
  },
  concat: { takes: ['text'], gives: 'text', repeats: true, run: (...parts: string[]) => parts.join('') },
  as_text: { takes: ['number'], gives: 'text', run: (x: number) => String(x) },

  year: timePart((date) => date.getUTCFullYear()),
  month: timePart((date) => date.getUTCMonth() + 1),
  day: timePart((date) => date.getUTCDate()),
  weekday: timePart((date) => date.getUTCDay() || 7),
  hour: timePart((date) => date.getUTCHours()),
  minute: timePart((date) => date.getUTCMinutes()),
  as_date: {
    takes: ['any'],
    gives: 'date',
    run: (x: string | number) =>
      Math.floor(Number(typeof x === 'string' ? (tryCell(x, 'datetime') ?? NaN) : x) / DAY) * DAY,
  },
  add_days: {
    takes: ['date', 'number'],
    gives: 'date',
    run: (date: number, days: number) => date + Math.floor(days) * DAY,
  },
  days_between: { takes: ['time', 'time'], gives: 'number', run: (from: number, to: number) => (to - from) / DAY },
};

/** Other spellings, R's and SQL's, in lower case. */
export const ALIASES: Readonly<Record<string, string>> = {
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
