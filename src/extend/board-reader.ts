// How an extension reads a board. Its `ask` function gets a `BoardReader` and returns queries, which are run as one batch.
import type { FilterContext } from '../board/dataset.ts';
import type { Filter } from '../board/filters/filters.ts';
import type { Graph } from '../board/graph.ts';
import { resolveView } from '../board/views/resolve-view.ts';
import { declaredColorLookup } from '../charts/declared-colors.ts';
import { Query } from '../derive/query.ts';
import { keptRows } from '../derive/rows.ts';
import { select } from '../plan/build.ts';
import type { Plan } from '../plan/plan.ts';
import type { QueryBatch } from '../plan/query-batch.ts';
import { Idle } from '../reactive/outcome.ts';
import { Table, toColumnInfo } from '../table/table.ts';
import type { ColumnInfo } from '../table/types.ts';
import { toViewColumns, View, type ViewRequest } from './view.ts';

export interface DatasetDescription {
  title: string;
  columns: ColumnInfo[];
  primaryKey?: readonly string[];
  /** The `kind` and `options` of its source. */
  kind?: string;
  options?: Readonly<Record<string, unknown>>;
}

/** Read-only access to a board. A function that uses it is run again whenever something that it has read changes. */
export class BoardReader {
  readonly #graph: Graph;

  /** @internal */
  constructor(graph: Graph) {
    this.#graph = graph;
  }

  /** The names of the datasets. */
  get datasets(): string[] {
    return this.#graph.catalog.names();
  }

  get filters(): Filter[] {
    return structuredClone(this.#graph.filters.list());
  }

  get timeZone(): string {
    return this.#graph.zone();
  }

  describe(from: string): DatasetDescription {
    const { catalog, links } = this.#graph;
    const dataset = catalog.get(from);
    const { kind, options } = catalog.source(from)?.spec.get() ?? {};
    return {
      title: dataset.title,
      columns: dataset.columns.map(toColumnInfo),
      primaryKey: links.primaryKey(dataset),
      kind,
      options,
    };
  }

  /** The rows of a dataset that pass the filters. */
  rows(from: string): Query {
    return new Query(keptRows(this.#graph, from));
  }

  /** Some columns of the rows that pass the filters, under names that you choose. */
  view(request: ViewRequest): View {
    const resolved = resolveView(this.#graph, toViewColumns(request));
    const declaredColors = declaredColorLookup(this.#graph.colors.values());
    const isList = (name: string) => Array.isArray(request.columns?.[name]);
    return new View(resolved, resolved.frameFor, declaredColors, isList);
  }

  /** Stops, and shows a hint in place of the result. Use it when nothing is wrong, but the viewer has to act first. */
  wait(hint: string): never {
    throw new Idle(hint);
  }
}

/** What `ask` returned, with a table in place of each query. */
export type Answered<T> = T extends Query ? Table : T extends object ? { [Key in keyof T]: Answered<T[Key]> } : T;

const MAX_DEPTH = 20;

/**
 * Turns what an extension's `ask` returned into a batch of plans. `names` says where each plan's query stands in it: for
 * `{ totals: [first, second] }` they are `totals 1` and `totals 2`.
 */
export function toQueryBatch<T>(
  request: T,
  filterContext: FilterContext,
): QueryBatch<Answered<T>> & { names: string[] } {
  const queries: Query[] = [];
  const names: string[] = [];
  // The key covers everything that `read` uses besides the tables: the plain JSON, and each query's columns.
  const withColumns = mapQueries(request, (query, name) => {
    queries.push(query);
    names.push(name);
    return query.columns;
  });

  return {
    key: JSON.stringify([withColumns]),
    names,
    plans: queries.map((query) => planForQuery(query, filterContext)),
    read(tables) {
      let index = 0;
      return mapQueries(request, (query) => withLabels(tables[index++], query)) as Answered<T>;
    },
  };
}

/** Copies plain JSON with queries in it, and replaces each query. The queries are always visited in the same order. */
function mapQueries(value: unknown, replace: (query: Query, name: string) => unknown, path: string[] = []): unknown {
  if (value instanceof Query) return replace(value, path.join(' ') || 'result');
  if (typeof value !== 'object' || !value) return value;
  if (path.length > MAX_DEPTH) throw new Error(`What is asked is nested more than ${MAX_DEPTH} deep.`);

  const mapChild = (child: unknown, key: string) => mapQueries(child, replace, [...path, key]);
  if (Array.isArray(value)) return value.map((child, index) => mapChild(child, String(index + 1)));
  if (Object.getPrototypeOf(value) !== Object.prototype) {
    throw new TypeError('ask must give queries and plain JSON. It cannot be async.');
  }
  return Object.fromEntries(Object.entries(value).map(([key, child]) => [key, mapChild(child, key)]));
}

/** The plan for a query under some filters, without the internal columns that it may carry. */
export function planForQuery({ rows, columns }: Query, filterContext: FilterContext): Plan {
  const names = columns.map(({ name }) => name);
  return select(rows.state.buildPlan(filterContext).plan, names);
}

const labelledResults = new WeakMap<Table, { columnsJson: string; table: Table }>();

/** An engine's result with the labels and levels of its query. It is the same object for as long as both stay the same. */
export function withLabels(result: Table, { columns }: Query): Table {
  const columnsJson = JSON.stringify(columns);
  const cached = labelledResults.get(result);
  if (cached?.columnsJson === columnsJson) return cached.table;

  const labelled = columns.map((info) => ({ ...info, vector: result.vector(info.name) }));
  const table = new Table(result.length, labelled);
  labelledResults.set(result, { columnsJson, table });
  return table;
}
