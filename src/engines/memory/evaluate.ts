// Computes the values of an expression. conditions.ts turns a condition into a bitset.
import { columnsIn, type Expr } from '../../expr/expr.ts';
import { FUNCTIONS } from '../../expr/library.ts';
import { inferType } from '../../expr/types.ts';
import type { Cell, Codes, ColumnType, Value, Vector } from '../../table/types.ts';
import { toCell } from '../../table/values.ts';
import { buildVector, cellAt, codedVector } from '../../table/vector.ts';
import { idOf } from '../../util/identity.ts';
import type { Cache } from './cache.ts';
import type { Relation } from './relation.ts';

type RowReader = (row: number) => Cell;

/** A few rows can share the large dictionary of their source. Beyond this excess, it is quicker to read the rows. */
const MAX_EXCESS_CELLS = 8;

/** An expression's value in every row, kept or not. */
export function evaluate(cache: Cache, expr: Expr, relation: Relation): Vector {
  if (expr.kind === 'column') return relation.column(expr.name);
  return cache.get(`value ${expressionKey(expr, relation)}`, () => {
    const type = inferType(expr, (name) => relation.column(name).type);
    const byCode = evaluateByDictionary(expr, relation);
    if (byCode) return codedVector(type, byCode.codes, byCode.results);
    return buildVector(type, relation.length, compile(expr, relation.column));
  });
}

/** A cache key that names the vectors and not the relation, so that it stays the same under every filter. */
export function expressionKey(expr: Expr, relation: Relation): string {
  const vectorIds = columnsIn(expr).map((name) => idOf(relation.column(name)));
  return `${relation.length} ${vectorIds} ${JSON.stringify(expr)}`;
}

/** If an expression reads just one coded column, evaluates it once for each distinct value, and not for each row. */
export function evaluateByDictionary(expr: Expr, relation: Relation): { codes: Codes; results: Cell[] } | undefined {
  const names = columnsIn(expr);
  if (names.length !== 1) return undefined;
  const vector = relation.column(names[0]);
  if (!('codes' in vector) || vector.cells.length > relation.length + MAX_EXCESS_CELLS) return undefined;

  const oneRowPerValue = { ...vector, codes: Uint32Array.from(vector.cells.keys()) };
  const read = compile(expr, () => oneRowPerValue);
  return { codes: vector.codes, results: vector.cells.map((_, code) => read(code)) };
}

/** The bounds of a range as numbers. An open end is the largest finite double, which leaves the infinities out. */
export function numericBounds(range: { min: Value; max: Value }, type: ColumnType): [min: number, max: number] {
  const min = (toCell(range.min, type) as number | null) ?? -Infinity;
  const max = (toCell(range.max, type) as number | null) ?? Infinity;
  return [Math.max(min, -Number.MAX_VALUE), Math.min(max, Number.MAX_VALUE)];
}

/** Turns an expression into nested closures. No text is ever run as code. */
export function compile(expr: Expr, column: (name: string) => Vector): RowReader {
  if (expr.kind === 'column') {
    const vector = column(expr.name);
    return (row) => cellAt(vector, row);
  }
  if (expr.kind === 'literal') {
    const cell = toCell(expr.value, expr.type);
    return () => cell;
  }
  if (expr.kind === 'call') {
    const args = expr.args.map((arg) => compile(arg, column));
    return compileCall(expr.name, args);
  }

  const read = compile(expr.of, column);
  const type = inferType(expr.of, (name) => column(name).type);
  if (expr.kind === 'in') {
    const members = new Set(expr.values.map((value) => toCell(value, type)));
    return (row) => Number(members.has(read(row)));
  }
  const [min, max] = numericBounds(expr, type);
  return (row) => {
    const number = (read(row) as number | null) ?? NaN;
    return Number(number >= min && number <= max);
  };
}

function compileCall(name: string, args: RowReader[]): RowReader {
  const { acceptsMissing } = FUNCTIONS[name];
  const run = FUNCTIONS[name].run as (...cells: Cell[]) => Cell | boolean;
  // All rows reuse this array.
  const cells = new Array<Cell>(args.length);

  return (row) => {
    for (let i = 0; i < args.length; i++) {
      const cell = args[i](row);
      if (cell === null && !acceptsMissing) return null;
      cells[i] = cell;
    }

    // Spreading is slow, so the usual numbers of arguments get calls of their own.
    let result: Cell | boolean;
    if (args.length === 1) result = run(cells[0]);
    else if (args.length === 2) result = run(cells[0], cells[1]);
    else result = run(...cells);

    if (typeof result === 'boolean') return Number(result);
    return Number.isNaN(result) ? null : result;
  };
}
