import type { Bin } from '../../plan/plan.ts';
import type { Cell, ColumnType, Value, Vector } from '../../table/types.ts';
import { toCell, toValue } from '../../table/values.ts';
import { allocateCodes, buildCoded, codedOf, numbersOf } from '../../table/vector.ts';

/** A vector whose row has `cells[code]`. Equal cells are merged. */
function coded(type: ColumnType, cells: readonly Cell[], length: number, codeAt: (row: number) => number): Vector {
  const merged = buildCoded(type, cells.length, (code) => cells[code]);
  const codes = allocateCodes(length, merged.cells.length);
  for (let row = 0; row < length; row++) codes[row] = merged.codes[codeAt(row)];
  return { type, codes, cells: merged.cells };
}

export function bin(vector: Vector, step: Pick<Bin, 'edges' | 'labels'>): Vector {
  const numbers = numbersOf(vector);
  const edges = Float64Array.from(step.edges, (edge) => toCell(edge, vector.type) as number);
  const last = edges.length - 1;
  const perUnit = last / (edges[last] - edges[0]);
  const cells = [null, ...(step.labels ?? edges.subarray(0, last))];
  return coded(step.labels ? 'text' : vector.type, cells, numbers.length, (row) => {
    const number = numbers[row];
    if (!(number >= edges[0] && number <= edges[last])) return 0;
    // The guess is right, or one off, for even bins. The edges themselves decide.
    let index = Math.min(last - 1, Math.floor((number - edges[0]) * perUnit) || 0);
    while (number < edges[index]) index--;
    while (index < last - 1 && number >= edges[index + 1]) index++;
    return index + 1;
  });
}

export function recode(vector: Vector, pairs: readonly (readonly [Value, string])[]): Vector {
  const { type, codes, cells } = codedOf(vector);
  const texts = new Map(pairs.map(([value, text]) => [toCell(value, type), text]));
  const recoded = cells.map((cell) => texts.get(cell) ?? (cell === null ? null : String(toValue(cell, type))));
  return coded('text', recoded, codes.length, (row) => codes[row]);
}
