import type { Rename } from '../../plan/plan.ts';
import { bitsToRows, fullBits, hasBit, type Bitset } from '../../table/bitset.ts';
import { Table } from '../../table/table.ts';
import type { Vector } from '../../table/types.ts';
import { gather } from '../../table/vector.ts';
import { idOf } from '../../util/identity.ts';
import type { Cache } from './cache.ts';
import { RowMask, type ActiveRange } from './row-mask.ts';

/**
 * The rows between two steps of a plan. The rows that have passed every filter so far are the "kept" rows.
 *
 * A filter changes only `mask`, and a sort only `order`. The vectors stay those of the source, so whatever is cached
 * for them (bitsets, bins, groups, join keys) serves every filter. A column is computed when it is first read.
 */
export interface Relation {
  /** The length of every vector, which includes the rows that are not kept. */
  readonly length: number;
  readonly mask: RowMask;
  /** After a sort: the indexes of the kept rows, in their order. */
  readonly order?: Int32Array;
  names(): string[];
  column(name: string): Vector;
}

export type NamedVector = readonly [name: string, vector: Vector];
type LazyColumns = Map<string, () => Vector>;

const keepAll = (length: number) => new RowMask(fullBits(length));

export function relationFromTable(table: Table): Relation {
  return {
    length: table.length,
    mask: keepAll(table.length),
    names: () => table.stored.map(({ name }) => name),
    column: (name) => table.vector(name),
  };
}

export function relationFromVectors(length: number, columns: Iterable<NamedVector>): Relation {
  const vectors = new Map(columns);
  return {
    length,
    mask: keepAll(length),
    names: () => [...vectors.keys()],
    column(name) {
      const vector = vectors.get(name);
      if (!vector) throw new Error(`There is no column "${name}".`);
      return vector;
    },
  };
}

/** Adds or replaces columns. Their functions are called on every read, so they should go through the cache. */
export function withColumns(input: Relation, added: LazyColumns): Relation {
  return {
    ...input,
    names: () => [...new Set([...input.names(), ...added.keys()])],
    column: (name) => added.get(name)?.() ?? input.column(name),
  };
}

export function withColumn(input: Relation, name: string, compute: () => Vector): Relation {
  return withColumns(input, new Map([[name, compute]]));
}

export function selectColumns(input: Relation, columns: readonly Rename[]): Relation {
  const inputNames = new Map(columns.map(([from, to]) => [to, from]));
  return {
    ...input,
    names: () => [...inputNames.keys()],
    column: (name) => input.column(inputNames.get(name) ?? name),
  };
}

export function filterRows(cache: Cache, input: Relation, passing: Bitset | ActiveRange): Relation {
  const mask = input.mask.and(cache, passing);
  if (!input.order) return { ...input, mask, order: undefined };

  const bits = mask.bits(cache);
  return { ...input, mask, order: input.order.filter((row) => hasBit(bits, row)) };
}

/** The indexes of the kept rows, in their order. */
export function keptRows(cache: Cache, relation: Relation): Int32Array {
  return relation.order ?? bitsToRows(relation.mask.bits(cache));
}

export function cachedGather(cache: Cache, vector: Vector, rows: Int32Array): Vector {
  return cache.get(`gather ${idOf(vector)} ${idOf(rows)}`, () => gather(vector, rows));
}

/** Some columns of a relation at these rows, each under its new name. */
export function gatherColumns(
  cache: Cache,
  input: Relation,
  columns: readonly Rename[],
  rows: Int32Array,
): LazyColumns {
  return new Map(columns.map(([from, to]) => [to, () => cachedGather(cache, input.column(from), rows)]));
}

/** A relation of just these rows, with vectors of its own. Row -1 is missing in every column. */
export function takeRows(cache: Cache, input: Relation, rows: Int32Array): Relation {
  return {
    length: rows.length,
    mask: keepAll(rows.length),
    names: input.names,
    column: (name) => cachedGather(cache, input.column(name), rows),
  };
}

/** The kept rows as a table. If they are all the rows, unsorted, it shares the vectors and copies nothing. */
export function toTable(cache: Cache, relation: Relation): Table {
  const rows = keptRows(cache, relation);
  const canShare = !relation.order && rows.length === relation.length;
  const columns = relation.names().map((name) => {
    const vector = canShare ? relation.column(name) : gather(relation.column(name), rows);
    return { name, type: vector.type, vector };
  });
  return new Table(rows.length, columns);
}
