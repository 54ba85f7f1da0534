import type { Cell, ColumnType } from '../table/types.ts';
import { compareCells } from '../table/values.ts';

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

export const unary = (run: (x: number) => number): Definition => ({ takes: ['number'], gives: 'number', run });
export const binary = (run: (x: number, y: number) => number): Definition => ({
  takes: ['number', 'number'],
  gives: 'number',
  run,
});
const comparison = (run: (a: Cell, b: Cell) => boolean): Definition => ({
  takes: ['same', 'same'],
  gives: 'boolean',
  run,
});
/** Three-valued logic: one `decisive` value settles it, and otherwise a missing one leaves it open. */
const logic = (decisive: number): Definition => ({
  takes: ['boolean'],
  gives: 'boolean',
  repeats: true,
  seesMissing: true,
  run: (...cells: Cell[]) => (cells.includes(decisive) ? decisive : cells.includes(null) ? null : 1 - decisive),
});

function modulo(x: number, y: number): number {
  const rest = x % y;
  return rest !== 0 && rest < 0 !== y < 0 ? rest + y : rest;
}

/** The operators, and the few functions that the kit's own plans use. */
export const OPERATORS: Readonly<Record<string, Definition>> = {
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
  coalesce: {
    takes: ['same'],
    gives: 'same',
    repeats: true,
    seesMissing: true,
    run: (...cells: Cell[]) => cells.find((cell) => cell !== null) ?? null,
  },

  floor: unary(Math.floor),
};
