import type { Rename } from '../../plan/plan.ts';
import { fullBits, hasBit, rowsOf, type Bitset } from '../../table/bitset.ts';
import { Table } from '../../table/table.ts';
import type { Vector } from '../../table/types.ts';
import { gather } from '../../table/vector.ts';
import { idOf } from '../../util/identity.ts';
import type { Cache } from './cache.ts';
import { RowMask, type ActiveRange } from './row-mask.ts';

/**
 * Rows between two steps of a plan. Filtering only changes `kept`, so the vectors stay those of the source, and what
 * is cached for them (bitsets, bins, groups, link indexes) serves every filter. A column is made when it is first read.
 */
export interface Relation {
  /** The length of every vector, kept rows or not. */
  readonly length: number;
  readonly kept: RowMask;
  /** The kept rows in their order, where that is not ascending. */
  readonly order?: Int32Array;
  names(): string[];
  column(name: string): Vector;
}

export function relationOf(length: number, columns: Iterable<readonly [string, Vector]>): Relation {
  const vectors = new Map(columns);
  return {
    length,
    kept: new RowMask(fullBits(length)),
    names: () => [...vectors.keys()],
    column(name) {
      const vector = vectors.get(name);
      if (!vector) throw new Error(`There is no column "${name}".`);
      return vector;
    },
  };
}

export function withColumns(input: Relation, added: Map<string, () => Vector>): Relation {
  return {
    ...input,
    names: () => [...new Set([...input.names(), ...added.keys()])],
    column: (name) => added.get(name)?.() ?? input.column(name),
  };
}

export const withColumn = (input: Relation, name: string, make: () => Vector) =>
  withColumns(input, new Map([[name, make]]));

export function narrowed(cache: Cache, input: Relation, test: Bitset | ActiveRange): Relation {
  const kept = input.kept.and(cache, test);
  const mask = input.order && kept.bits(cache);
  return { ...input, kept, order: mask && input.order?.filter((row) => hasBit(mask, row)) };
}

export const keptRows = (cache: Cache, relation: Relation) => relation.order ?? rowsOf(relation.kept.bits(cache));

export function gathered(cache: Cache, vector: Vector, rows: Int32Array): Vector {
  return cache.get(`gather ${idOf(vector)} ${idOf(rows)}`, () => gather(vector, rows));
}

/** Some columns of a relation at these rows, each under a new name. */
export function columnsAt(cache: Cache, from: Relation, take: readonly Rename[], rows: Int32Array) {
  return new Map(take.map(([name, to]) => [to, () => gathered(cache, from.column(name), rows)]));
}

/** A relation of just these rows. Row -1 is missing throughout. */
export function taken(cache: Cache, input: Relation, rows: Int32Array): Relation {
  return {
    length: rows.length,
    kept: new RowMask(fullBits(rows.length)),
    names: input.names,
    column: (name) => gathered(cache, input.column(name), rows),
  };
}

export function toTable(cache: Cache, relation: Relation): Table {
  const rows = keptRows(cache, relation);
  const whole = !relation.order && rows.length === relation.length;
  const columns = relation.names().map((name) => {
    const vector = whole ? relation.column(name) : gather(relation.column(name), rows);
    return { name, type: vector.type, vector };
  });
  return new Table(rows.length, columns);
}
