import { DAY } from '../table/time.ts';
import type { Cell } from '../table/types.ts';
import { parseNumber, tryCell } from '../table/values.ts';
import { binary, OPERATORS, unary, type Definition } from './operators.ts';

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

/** As in R: the nearer of the two candidates, and the even one in a tie. */
function round(x: number, digits = 0): number {
  const scale = 10 ** Math.abs(Math.trunc(digits));
  const up = (n: number) => n * scale;
  const down = (n: number) => n / scale;
  const [there, back] = digits < 0 ? [down, up] : [up, down];
  const whole = Math.floor(there(x));
  if (!(Math.abs(whole) < 2 ** 52)) return x;
  const below = back(whole);
  const above = back(whole + 1);
  return x - below < above - x || (x - below === above - x && whole % 2 === 0) ? below : above;
}

/** Every operator and function of the language, by the name that plans use. */
export const FUNCTIONS: Readonly<Record<string, Definition>> = {
  ...OPERATORS,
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

  abs: unary(Math.abs),
  sqrt: unary(Math.sqrt),
  exp: unary(Math.exp),
  log: unary(Math.log),
  log2: unary(Math.log2),
  log10: unary(Math.log10),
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
