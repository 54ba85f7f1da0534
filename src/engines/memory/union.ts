import type { Cell, Vector } from '../../table/types.ts';
import { codedOf, numbersOf, recoded } from '../../table/vector.ts';
import type { Cache } from './cache.ts';
import { gathered, keptRows, relationOf, type Relation } from './relation.ts';

function endToEnd(vectors: Vector[], length: number): Vector {
  const [{ type }] = vectors;
  let at = 0;
  if (type !== 'text' && type !== 'boolean') {
    const numbers = new Float64Array(length);
    for (const part of vectors.map(numbersOf)) numbers.set(part, (at += part.length) - part.length);
    return { type, numbers };
  }
  const all = new Uint32Array(length);
  let known: Cell[] = [];
  for (const { codes, cells } of vectors.map(codedOf)) {
    for (const code of codes) all[at++] = known.length + code;
    known = known.concat(cells);
  }
  return recoded(type, all, known);
}

export function union(cache: Cache, inputs: Relation[]): Relation {
  const rows = inputs.map((input) => keptRows(cache, input));
  const length = rows.reduce((sum, each) => sum + each.length, 0);
  const joined = (name: string) =>
    endToEnd(
      inputs.map((input, index) => gathered(cache, input.column(name), rows[index])),
      length,
    );
  return relationOf(
    length,
    inputs[0].names().map((name) => [name, joined(name)]),
  );
}
