// What an extension asks a board with, and how that is answered.
import type { FilterContext } from '../board/dataset.ts';
import type { Filter } from '../board/filters/filters.ts';
import type { Graph } from '../board/graph.ts';
import { resolveView } from '../board/views/resolve-view.ts';
import { colorsIn } from '../charts/declared-colors.ts';
import { Query } from '../derive/query.ts';
import { keptRows } from '../derive/rows.ts';
import { select } from '../plan/build.ts';
import type { Plan } from '../plan/plan.ts';
import type { QueryBatch } from '../plan/query-batch.ts';
import { Idle } from '../reactive/outcome.ts';
import { infoOf, Table } from '../table/table.ts';
import type { ColumnInfo } from '../table/types.ts';
import { frameRequestOf, View, type ViewRequest } from './view.ts';

export interface DatasetDescription {
  title: string;
  columns: ColumnInfo[];
  primaryKey?: readonly string[];
  /** Those of its source. */
  kind?: string;
  options?: Readonly<Record<string, unknown>>;
}

/** A board, for a function that is run again whenever something that it has read changes. */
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
      columns: dataset.columns.map(infoOf),
      primaryKey: links.primaryKey(dataset),
      kind,
      options,
    };
  }

  /** The kept rows of a dataset. */
  rows(from: string): Query {
    return new Query(keptRows(this.#graph, from));
  }

  /** Some columns of the kept rows, under names of your own. */
  view(request: ViewRequest): View {
    const outline = resolveView(this.#graph, frameRequestOf(request));
    return new View(outline, outline.under, colorsIn(this.#graph.colors.values()), (name) =>
      Array.isArray(request.columns?.[name]),
    );
  }

  /** Stops, and has a hint shown in place of an answer. Nothing is wrong: the viewer has to act first. */
  wait(hint: string): never {
    throw new Idle(hint);
  }
}

/** What was asked, with a table in the place of each query. */
export type Answered<T> = T extends Query ? Table : T extends object ? { [Key in keyof T]: Answered<T[Key]> } : T;

const MAX_DEPTH = 20;

function mapQueries(asked: unknown, change: (query: Query, path: string) => unknown, path: string[] = []): unknown {
  if (asked instanceof Query) return change(asked, path.join(' ') || 'result');
  if (typeof asked !== 'object' || !asked) return asked;
  if (path.length > MAX_DEPTH) throw new Error(`What is asked is nested more than ${MAX_DEPTH} deep.`);
  if (Array.isArray(asked)) return asked.map((each, at) => mapQueries(each, change, [...path, `${at + 1}`]));
  if (Object.getPrototypeOf(asked) !== Object.prototype) {
    throw new TypeError('ask must give queries and plain JSON. It cannot be async.');
  }
  return Object.fromEntries(
    Object.entries(asked).map(([key, each]) => [key, mapQueries(each, change, [...path, key])]),
  );
}

export const planOf = ({ rows, columns }: Query, filterContext: FilterContext): Plan =>
  select(
    rows.shape.under(filterContext).plan,
    columns.map(({ name }) => name),
  );

const described = new WeakMap<Table, { json: string; table: Table }>();

/** An engine's answer with the labels of its query. It stays the same object while both do. */
export function withLabels(answer: Table, { columns }: Query): Table {
  const json = JSON.stringify(columns);
  if (described.get(answer)?.json !== json) {
    described.set(answer, {
      json,
      table: new Table(
        answer.length,
        columns.map((info) => ({ ...info, vector: answer.vector(info.name) })),
      ),
    });
  }
  return described.get(answer)?.table as Table;
}

/** The question for what an extension asked. `names` say where each plan stands in that. */
export function questionOf<T>(asked: T, filterContext: FilterContext): QueryBatch<Answered<T>> & { names: string[] } {
  const found: [Query, string][] = [];
  const key = JSON.stringify([mapQueries(asked, (query, path) => (found.push([query, path]), query.columns))]);
  return {
    key,
    names: found.map(([, path]) => path),
    plans: found.map(([query]) => planOf(query, filterContext)),
    read(tables) {
      let at = 0;
      return mapQueries(asked, (query) => withLabels(tables[at++], query)) as Answered<T>;
    },
  };
}
