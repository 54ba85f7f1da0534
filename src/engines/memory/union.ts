import type { Cell, Vector } from '../../table/types.ts';
import { asCoded, asNumbers, codedVector } from '../../table/vector.ts';
import type { Cache } from './cache.ts';
import { cachedGather, keptRows, relationFromVectors, type NamedVector, type Relation } from './relation.ts';

/** The kept rows of each input in turn. */
export function union(cache: Cache, inputs: Relation[]): Relation {
  const rowsByInput = inputs.map((input) => keptRows(cache, input));
  const length = rowsByInput.reduce((sum, rows) => sum + rows.length, 0);
  const columns = inputs[0].names().map((name): NamedVector => {
    const parts = inputs.map((input, index) => cachedGather(cache, input.column(name), rowsByInput[index]));
    const isCoded = parts[0].type === 'text' || parts[0].type === 'boolean';
    return [name, isCoded ? concatCoded(parts, length) : concatNumbers(parts, length)];
  });
  return relationFromVectors(length, columns);
}

function concatNumbers(vectors: Vector[], length: number): Vector {
  const numbers = new Float64Array(length);
  let offset = 0;
  for (const part of vectors.map(asNumbers)) {
    numbers.set(part, offset);
    offset += part.length;
  }
  return { type: vectors[0].type, numbers };
}

/** Appends the dictionaries and shifts the codes to match. Equal cells are then merged. */
function concatCoded(vectors: Vector[], length: number): Vector {
  const allCodes = new Uint32Array(length);
  let allCells: Cell[] = [];
  let row = 0;
  for (const { codes, cells } of vectors.map(asCoded)) {
    for (const code of codes) allCodes[row++] = allCells.length + code;
    allCells = allCells.concat(cells);
  }
  return codedVector(vectors[0].type, allCodes, allCells);
}
