// The steps that map each value of one column to a new value.
import type { Bin } from '../../plan/plan.ts';
import type { Value, Vector } from '../../table/types.ts';
import { toCell, toValue } from '../../table/values.ts';
import { allocateCodes, asCoded, codedVector } from '../../table/vector.ts';

/** Returns a function from a number to its bin, counted from 1. It returns 0 for NaN and outside the edges. */
function binFinder(edges: Float64Array): (number: number) => number {
  const binCount = edges.length - 1;
  const binsPerUnit = binCount / (edges[binCount] - edges[0]);
  return (number) => {
    if (!(number >= edges[0] && number <= edges[binCount])) return 0;
    // Guess as if the bins were equally wide, which is then at most one off. The edges themselves decide.
    let index = Math.min(binCount - 1, Math.floor((number - edges[0]) * binsPerUnit) || 0);
    while (number < edges[index]) index--;
    while (index < binCount - 1 && number >= edges[index + 1]) index++;
    return index + 1;
  };
}

export function bin(vector: Vector, step: Pick<Bin, 'edges' | 'labels' | 'upper'>): Vector {
  const edges = Float64Array.from(step.edges, (edge) => toCell(edge, vector.type) as number);
  const findBin = binFinder(edges);
  const type = step.labels ? 'text' : vector.type;
  const edgeOfBin = step.upper ? edges.subarray(1) : edges.subarray(0, -1);
  const cells = [null, ...(step.labels ?? edgeOfBin)];

  // For a coded vector, only the distinct values need to be binned.
  if ('codes' in vector) {
    const binned = vector.cells.map((cell) => cells[findBin((cell as number | null) ?? NaN)]);
    return codedVector(type, vector.codes, binned);
  }

  const codes = allocateCodes(vector.numbers.length, cells.length);
  for (let row = 0; row < codes.length; row++) codes[row] = findBin(vector.numbers[row]);
  return codedVector(type, codes, cells);
}

/** A text vector with a label in place of each listed value. Other values become their own text. */
export function recode(vector: Vector, pairs: readonly (readonly [Value, string])[]): Vector {
  const { type, codes, cells } = asCoded(vector);
  const labels = new Map(pairs.map(([value, label]) => [toCell(value, type), label]));
  const texts = cells.map((cell) => labels.get(cell) ?? (cell === null ? null : String(toValue(cell, type))));
  return codedVector('text', codes, texts);
}
