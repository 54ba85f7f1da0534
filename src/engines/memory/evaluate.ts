import { anyOf, columnsIn, type Expr } from '../../expr/expr.ts';
import { definitionOf, typeOf } from '../../expr/types.ts';
import { eitherBits, emptyBits, type Bitset } from '../../table/bitset.ts';
import type { Cell, ColumnType, Value, Vector } from '../../table/types.ts';
import { toCell } from '../../table/values.ts';
import { buildVector, cellAt, recoded } from '../../table/vector.ts';
import { idOf } from '../../util/identity.ts';
import type { Cache } from './cache.ts';
import type { Relation } from './relation.ts';
import { both, type ActiveRange } from './row-mask.ts';
import { bitsByCode, bitsWithin } from './scan-loops.ts';

type Reader = (row: number) => Cell;
type Columns = (name: string) => Vector;

/** A bound as a number. An open end is the largest finite double, which leaves the infinities out. */
function boundsOf({ min, max }: { min: Value; max: Value }, type: ColumnType): [number, number] {
  const bound = (value: Value, open: number) => (toCell(value, type) as number | null) ?? open;
  return [Math.max(bound(min, -Infinity), -Number.MAX_VALUE), Math.min(bound(max, Infinity), Number.MAX_VALUE)];
}

function compileCall(name: string, args: Reader[]): Reader {
  const { seesMissing } = definitionOf(name);
  const run = definitionOf(name).run as (...cells: Cell[]) => Cell | boolean;
  const cells = new Array<Cell>(args.length);
  return (row) => {
    for (let i = 0; i < args.length; i++) if ((cells[i] = args[i](row)) === null && !seesMissing) return null;
    const result = args.length === 1 ? run(cells[0]) : args.length === 2 ? run(cells[0], cells[1]) : run(...cells);
    return typeof result === 'boolean' ? +result : Number.isNaN(result) ? null : result;
  };
}

/** Turns an expression into closures. No text is ever run as code. */
function compile(expr: Expr, columns: Columns): Reader {
  if (expr.kind === 'column') {
    const vector = columns(expr.name);
    return (row) => cellAt(vector, row);
  }
  if (expr.kind === 'literal') {
    const cell = toCell(expr.value, expr.type);
    return () => cell;
  }
  if (expr.kind === 'call') {
    return compileCall(
      expr.name,
      expr.args.map((arg) => compile(arg, columns)),
    );
  }
  const of = compile(expr.of, columns);
  const type = typeOf(expr.of, (name) => columns(name).type);
  if (expr.kind === 'in') {
    const members = new Set(expr.values.map((value) => toCell(value, type)));
    return (row) => +members.has(of(row));
  }
  const [min, max] = boundsOf(expr, type);
  return (row) => {
    const number = (of(row) as number | null) ?? NaN;
    return +(number >= min && number <= max);
  };
}

/** Where an expression reads one coded column, it is evaluated once for each distinct value, and not for each row. */
function byDictionary(expr: Expr, relation: Relation) {
  const names = columnsIn(expr);
  const vector = names.length === 1 ? relation.column(names[0]) : undefined;
  if (!vector || !('codes' in vector) || vector.cells.length > relation.length + 8) return undefined;
  const dictionary = { ...vector, codes: Uint32Array.from(vector.cells.keys()) };
  const read = compile(expr, () => dictionary);
  return { codes: vector.codes, results: vector.cells.map((_, code) => read(code)) };
}

function keyOf(expr: Expr, relation: Relation): string {
  return `${relation.length} ${columnsIn(expr).map((name) => idOf(relation.column(name)))} ${JSON.stringify(expr)}`;
}

/** An expression's value in every row, kept or not. */
export function evaluate(cache: Cache, expr: Expr, relation: Relation): Vector {
  if (expr.kind === 'column') return relation.column(expr.name);
  return cache.get(`value ${keyOf(expr, relation)}`, () => {
    const type = typeOf(expr, (name) => relation.column(name).type);
    const coded = byDictionary(expr, relation);
    return coded
      ? recoded(type, coded.codes, coded.results)
      : buildVector(type, relation.length, compile(expr, relation.column));
  });
}

/** Boolean vectors that were made from bits, so that a test of one costs nothing. */
const madeFrom = new WeakMap<Vector, Bitset>();

/** A boolean vector, whose codes are filled only if they are read. */
export function vectorOfBits(bits: Bitset, length: number): Vector {
  let codes: Uint8Array | undefined;
  const vector = Object.defineProperty({ type: 'boolean', cells: [null, 0, 1] }, 'codes', {
    get: () => (codes ??= new Uint8Array(length).map((_, row) => 1 + ((bits[row >>> 5] >>> row) & 1))),
  }) as unknown as Vector;
  madeFrom.set(vector, bits);
  return vector;
}

function scan(expr: Expr, relation: Relation): Bitset {
  const coded = byDictionary(expr, relation);
  if (coded) {
    return bitsByCode(
      coded.codes,
      Uint8Array.from(coded.results, (result) => +(result === 1)),
    );
  }
  const tested = expr.kind === 'within' && expr.of.kind === 'column' ? relation.column(expr.of.name) : undefined;
  if (expr.kind === 'within' && tested && 'numbers' in tested) {
    return bitsWithin(tested.numbers, ...boundsOf(expr, tested.type));
  }
  const read = compile(expr, relation.column);
  const bits = emptyBits(relation.length);
  for (let row = 0; row < relation.length; row++) if (read(row) === 1) bits[row >>> 5] |= 1 << row;
  return bits;
}

export function either(cache: Cache, a: Bitset, b: Bitset): Bitset {
  return cache.get(`or ${idOf(a)} ${idOf(b)}`, () => eitherBits(a, b));
}

/** The rows, kept or not, where a condition is true. Each part of an `and` or an `or` has its own cached bitset. */
export function truth(cache: Cache, expr: Expr, relation: Relation): Bitset {
  if (expr.kind === 'call' && (expr.name === 'and' || expr.name === 'or')) {
    const combine = expr.name === 'and' ? both : either;
    return expr.args.map((arg) => truth(cache, arg, relation)).reduce((a, b) => combine(cache, a, b));
  }
  const known = expr.kind === 'column' ? madeFrom.get(relation.column(expr.name)) : undefined;
  return known ?? cache.get(`truth ${keyOf(expr, relation)}`, () => scan(expr, relation));
}

/** A condition as a slide, where it is one range on a column, perhaps with other rows that always pass. */
export function slideOf(cache: Cache, expr: Expr, relation: Relation): ActiveRange | undefined {
  const parts = expr.kind === 'call' && expr.name === 'or' ? expr.args : [expr];
  const [range, another] = parts.filter((part) => part.kind === 'within');
  if (!range || another || range.of.kind !== 'column' || (range.min === null && range.max === null)) return undefined;
  const vector = relation.column(range.of.name);
  return cache.get(`slide ${keyOf(expr, relation)}`, () => {
    const [min, max] = boundsOf(range, vector.type);
    const also = parts.length > 1 ? truth(cache, anyOf(parts.filter((part) => part !== range)), relation) : undefined;
    const slide = { vector, min, max, also, bits: () => truth(cache, expr, relation) };
    idOf(slide);
    return slide;
  });
}

/** The rows where a vector has a value. */
export function present(cache: Cache, vector: Vector): Bitset {
  return cache.get(`present ${idOf(vector)}`, () =>
    'numbers' in vector
      ? bitsWithin(vector.numbers, -Infinity, Infinity)
      : bitsByCode(vector.codes, new Uint8Array(vector.cells.length).fill(1, 1)),
  );
}
