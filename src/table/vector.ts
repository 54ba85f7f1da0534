import type { Cell, CodedVector, Codes, ColumnType, Vector } from './types.ts';

/** The narrowest array that holds codes below `count`. */
export function allocateCodes(length: number, count: number): Codes {
  return count <= 0x100 ? new Uint8Array(length) : count <= 0x10000 ? new Uint16Array(length) : new Uint32Array(length);
}

export const lengthOf = (vector: Vector) => ('codes' in vector ? vector.codes : vector.numbers).length;
export const bytesOf = (vector: Vector) => ('codes' in vector ? vector.codes : vector.numbers).byteLength;

export function cellAt(vector: Vector, row: number): Cell {
  if ('codes' in vector) return vector.cells[vector.codes[row]];
  const number = vector.numbers[row];
  return Number.isNaN(number) ? null : number;
}

export function buildCoded(type: ColumnType, length: number, at: (row: number) => Cell): CodedVector {
  const known = new Map<Cell, number>([[null, 0]]);
  const wide = new Uint32Array(length);
  for (let row = 0; row < length; row++) {
    const cell = at(row);
    let code = known.get(cell);
    if (code === undefined) known.set(cell, (code = known.size));
    wide[row] = code;
  }
  const codes = allocateCodes(length, known.size);
  codes.set(wide);
  return { type, codes, cells: [...known.keys()] };
}

/** The vector whose row has `cells[codes[row]]`. Equal cells are merged, and NaN is missing. */
export function recoded(type: ColumnType, codes: Codes, cells: ArrayLike<Cell>): CodedVector {
  const { codes: merged, cells: distinct } = buildCoded(type, cells.length, (code) =>
    Number.isNaN(cells[code]) ? null : cells[code],
  );
  const narrow = allocateCodes(codes.length, distinct.length);
  if (merged.every((code, before) => code === before)) narrow.set(codes);
  else for (let row = 0; row < codes.length; row++) narrow[row] = merged[codes[row]];
  return { type, codes: narrow, cells: distinct };
}

export function buildVector(type: ColumnType, length: number, at: (row: number) => Cell): Vector {
  if (type === 'text' || type === 'boolean') return buildCoded(type, length, at);
  const numbers = new Float64Array(length);
  for (let row = 0; row < length; row++) numbers[row] = (at(row) as number | null) ?? NaN;
  return { type, numbers };
}

const coded = new WeakMap<Vector, CodedVector>();
const plain = new WeakMap<Vector, Float64Array>();

/** The vector in coded form, made once. */
export function codedOf(vector: Vector): CodedVector {
  if ('codes' in vector) return vector;
  let made = coded.get(vector);
  if (!made) coded.set(vector, (made = buildCoded(vector.type, lengthOf(vector), (row) => cellAt(vector, row))));
  return made;
}

/** The doubles of a vector that is not text, made once. */
export function numbersOf(vector: Vector): Float64Array {
  if ('numbers' in vector) return vector.numbers;
  let made = plain.get(vector);
  if (!made) {
    const { codes } = vector;
    const byCode = Float64Array.from(vector.cells, (cell) => (cell === null ? NaN : Number(cell)));
    plain.set(vector, (made = new Float64Array(codes.length)));
    for (let row = 0; row < codes.length; row++) made[row] = byCode[codes[row]];
  }
  return made;
}

/** The given rows of a vector. Row -1 gives a missing value. */
export function gather(vector: Vector, rows: Int32Array): Vector {
  if ('codes' in vector) {
    const from = vector.codes;
    const codes = allocateCodes(rows.length, vector.cells.length);
    for (let i = 0; i < rows.length; i++) if (rows[i] >= 0) codes[i] = from[rows[i]];
    return { type: vector.type, codes, cells: vector.cells };
  }
  const from = vector.numbers;
  const numbers = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) numbers[i] = rows[i] < 0 ? NaN : from[rows[i]];
  return { type: vector.type, numbers };
}
