// Building, reading and converting vectors. types.ts describes their two forms, plain and coded.
import type { Cell, CodedVector, Codes, ColumnType, Vector } from './types.ts';

/** The narrowest array that holds codes below `count`. */
export function allocateCodes(length: number, count: number): Codes {
  if (count <= 2 ** 8) return new Uint8Array(length);
  if (count <= 2 ** 16) return new Uint16Array(length);
  return new Uint32Array(length);
}

/** The integers from 0 up to, but not including, `length`. */
export function sequence(length: number): Int32Array {
  const indexes = new Int32Array(length);
  for (let index = 0; index < length; index++) indexes[index] = index;
  return indexes;
}

export function cellAt(vector: Vector, row: number): Cell {
  if ('codes' in vector) return vector.cells[vector.codes[row]];
  const number = vector.numbers[row];
  return Number.isNaN(number) ? null : number;
}

/** Builds a vector in the usual form for its type: coded for text and booleans, and plain for numbers and times. */
export function buildVector(type: ColumnType, length: number, readCell: (row: number) => Cell): Vector {
  if (type === 'text' || type === 'boolean') return buildCoded(type, length, readCell);
  const numbers = new Float64Array(length);
  for (let row = 0; row < length; row++) numbers[row] = (readCell(row) as number | null) ?? NaN;
  return { type, numbers };
}

/** Builds a coded vector. Its dictionary lists the values in the order in which they first occur. */
export function buildCoded(type: ColumnType, length: number, readCell: (row: number) => Cell): CodedVector {
  const dictionary = new Map<Cell, number>([[null, 0]]);
  const wideCodes = new Uint32Array(length);
  for (let row = 0; row < length; row++) {
    const cell = readCell(row);
    let code = dictionary.get(cell);
    if (code === undefined) {
      code = dictionary.size;
      dictionary.set(cell, code);
    }
    wideCodes[row] = code;
  }

  // Only now is it known how narrow the codes can be.
  const codes = allocateCodes(length, dictionary.size);
  codes.set(wideCodes);
  return { type, codes, cells: [...dictionary.keys()] };
}

/** Builds the vector in which a row has `cells[codes[row]]`. Here `cells` may have duplicates, and NaN for missing. */
export function codedVector(type: ColumnType, codes: Codes, cells: ArrayLike<Cell>): CodedVector {
  // Encoding the old dictionary yields a clean one, and the new code for each old code.
  const readCell = (code: number) => (Number.isNaN(cells[code]) ? null : cells[code]);
  const { codes: newCodeOf, cells: distinctCells } = buildCoded(type, cells.length, readCell);

  const newCodes = allocateCodes(codes.length, distinctCells.length);
  if (newCodeOf.every((newCode, oldCode) => newCode === oldCode)) {
    newCodes.set(codes);
  } else {
    for (let row = 0; row < codes.length; row++) newCodes[row] = newCodeOf[codes[row]];
  }
  return { type, codes: newCodes, cells: distinctCells };
}

const codedForms = new WeakMap<Vector, CodedVector>();
const plainForms = new WeakMap<Vector, Float64Array>();

/** The vector in coded form. A plain vector is converted once. */
export function asCoded(vector: Vector): CodedVector {
  if ('codes' in vector) return vector;
  let coded = codedForms.get(vector);
  if (!coded) {
    coded = buildCoded(vector.type, vector.numbers.length, (row) => cellAt(vector, row));
    codedForms.set(vector, coded);
  }
  return coded;
}

/** The doubles of a vector that is not text. A coded vector is converted once. */
export function asNumbers(vector: Vector): Float64Array {
  if ('numbers' in vector) return vector.numbers;
  let numbers = plainForms.get(vector);
  if (!numbers) {
    const { codes, cells } = vector;
    const numberOfCode = Float64Array.from(cells, (cell) => (cell === null ? NaN : Number(cell)));
    numbers = new Float64Array(codes.length);
    for (let row = 0; row < codes.length; row++) numbers[row] = numberOfCode[codes[row]];
    plainForms.set(vector, numbers);
  }
  return numbers;
}

/** A vector of these rows, where row -1 is a missing value. A coded result shares the whole dictionary. */
export function gather(vector: Vector, rows: Int32Array): Vector {
  if ('codes' in vector) {
    const source = vector.codes;
    const codes = allocateCodes(rows.length, vector.cells.length);
    for (let i = 0; i < rows.length; i++) {
      if (rows[i] >= 0) codes[i] = source[rows[i]];
    }
    return { type: vector.type, codes, cells: vector.cells };
  }

  const source = vector.numbers;
  const numbers = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) numbers[i] = rows[i] < 0 ? NaN : source[rows[i]];
  return { type: vector.type, numbers };
}
