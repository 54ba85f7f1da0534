import type { Bin } from '../../plan/plan.ts';
import type { Value, Vector } from '../../table/types.ts';
import { toCell, toValue } from '../../table/values.ts';
import { allocateCodes, codedOf, recoded } from '../../table/vector.ts';

export function bin(vector: Vector, step: Pick<Bin, 'edges' | 'labels' | 'upper'>): Vector {
  const edges = Float64Array.from(step.edges, (edge) => toCell(edge, vector.type) as number);
  const last = edges.length - 1;
  const perUnit = last / (edges[last] - edges[0]);
  const cells = [null, ...(step.labels ?? (step.upper ? edges.subarray(1) : edges.subarray(0, last)))];
  const binOf = (number: number) => {
    if (!(number >= edges[0] && number <= edges[last])) return 0;
    // The guess is right, or one off, for even bins. The edges themselves decide.
    let index = Math.min(last - 1, Math.floor((number - edges[0]) * perUnit) || 0);
    while (number < edges[index]) index--;
    while (index < last - 1 && number >= edges[index + 1]) index++;
    return index + 1;
  };
  const type = step.labels ? 'text' : vector.type;
  if ('codes' in vector) {
    return recoded(
      type,
      vector.codes,
      vector.cells.map((cell) => cells[binOf((cell as number | null) ?? NaN)]),
    );
  }
  const codes = allocateCodes(vector.numbers.length, cells.length);
  for (let row = 0; row < codes.length; row++) codes[row] = binOf(vector.numbers[row]);
  return recoded(type, codes, cells);
}

export function recode(vector: Vector, pairs: readonly (readonly [Value, string])[]): Vector {
  const { type, codes, cells } = codedOf(vector);
  const texts = new Map(pairs.map(([value, text]) => [toCell(value, type), text]));
  const renamed = cells.map((cell) => texts.get(cell) ?? (cell === null ? null : String(toValue(cell, type))));
  return recoded('text', codes, renamed);
}
