// Turns conditions into bitsets. A bitset covers all rows, kept or not, so it stays valid when other filters change.
import { anyOf, type Expr } from '../../expr/expr.ts';
import { emptyBits, hasBit, setBit, type Bitset } from '../../table/bitset.ts';
import type { Vector } from '../../table/types.ts';
import { idOf } from '../../util/identity.ts';
import type { Cache } from './cache.ts';
import { compile, evaluateByDictionary, expressionKey, numericBounds } from './evaluate.ts';
import type { Relation } from './relation.ts';
import { cachedAnd, cachedOr, type ActiveRange } from './row-mask.ts';
import { bitsByCode, bitsWithin } from './scan-loops.ts';

/** The bitset behind each vector from `vectorFromBits`, so that a test of such a column costs nothing. */
const sourceBits = new WeakMap<Vector, Bitset>();

/** The rows where a condition is true. Each operand of `and` and `or` is cached apart: only a changed one is scanned. */
export function rowsWhere(cache: Cache, expr: Expr, relation: Relation): Bitset {
  if (expr.kind === 'call' && (expr.name === 'and' || expr.name === 'or')) {
    const combine = expr.name === 'and' ? cachedAnd : cachedOr;
    const operands = expr.args.map((arg) => rowsWhere(cache, arg, relation));
    return operands.reduce((a, b) => combine(cache, a, b));
  }
  if (expr.kind === 'column') {
    const bits = sourceBits.get(relation.column(expr.name));
    if (bits) return bits;
  }
  return cache.get(`where ${expressionKey(expr, relation)}`, () => scan(expr, relation));
}

function scan(expr: Expr, relation: Relation): Bitset {
  // A test of one coded column is decided for each distinct value.
  const byCode = evaluateByDictionary(expr, relation);
  if (byCode) {
    const wanted = Uint8Array.from(byCode.results, (result) => (result === 1 ? 1 : 0));
    return bitsByCode(byCode.codes, wanted);
  }

  // A range on plain numbers has a loop of its own.
  if (expr.kind === 'within' && expr.of.kind === 'column') {
    const vector = relation.column(expr.of.name);
    if ('numbers' in vector) return bitsWithin(vector.numbers, ...numericBounds(expr, vector.type));
  }

  // Anything else is evaluated row by row.
  const read = compile(expr, relation.column);
  const bits = emptyBits(relation.length);
  for (let row = 0; row < relation.length; row++) {
    if (read(row) === 1) setBit(bits, row);
  }
  return bits;
}

/** The rows where a vector is not missing. */
export function rowsWithValue(cache: Cache, vector: Vector): Bitset {
  return cache.get(`present ${idOf(vector)}`, () => {
    if ('numbers' in vector) return bitsWithin(vector.numbers, -Infinity, Infinity);
    const allButMissing = new Uint8Array(vector.cells.length).fill(1, 1);
    return bitsByCode(vector.codes, allButMissing);
  });
}

/**
 * Recognises a condition that is one bounded range on a column, such as `within(age, 30, 40)`. It may be joined by `or`
 * to other conditions, such as `is_missing(age)`, whose rows are then exempt from the range.
 */
export function asActiveRange(cache: Cache, expr: Expr, relation: Relation): ActiveRange | undefined {
  const alternatives = expr.kind === 'call' && expr.name === 'or' ? expr.args : [expr];
  const ranges = alternatives.filter((alternative) => alternative.kind === 'within');
  if (ranges.length !== 1) return undefined;
  const [range] = ranges;
  if (range.of.kind !== 'column' || (range.min === null && range.max === null)) return undefined;

  const vector = relation.column(range.of.name);
  return cache.get(`range ${expressionKey(expr, relation)}`, () => {
    const [min, max] = numericBounds(range, vector.type);
    const others = alternatives.filter((alternative) => alternative !== range);
    const exempt = others.length > 0 ? rowsWhere(cache, anyOf(others), relation) : undefined;
    const activeRange = { vector, min, max, exempt, bits: () => rowsWhere(cache, expr, relation) };
    // Assign its id now: `RowMask` compares ids to tell which of two ranges is newer.
    idOf(activeRange);
    return activeRange;
  });
}

/** A boolean vector whose codes are filled in only if they are read. Most such vectors are only tested. */
export function vectorFromBits(bits: Bitset, length: number): Vector {
  let codes: Uint8Array | undefined;
  const getCodes = () => {
    codes ??= new Uint8Array(length).map((_, row) => 1 + hasBit(bits, row));
    return codes;
  };

  // The getter is not enumerable, so the cache does not trigger it when it measures the vector.
  const withoutCodes = { type: 'boolean', cells: [null, 0, 1] };
  const vector = Object.defineProperty(withoutCodes, 'codes', { get: getCodes }) as unknown as Vector;
  sourceBits.set(vector, bits);
  return vector;
}
