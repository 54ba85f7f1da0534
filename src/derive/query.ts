import { limit } from '../plan/build.ts';
import type { Rename } from '../plan/plan.ts';
import { distinctValues, profileColumn } from '../plan/profile.ts';
import { toColumnInfo } from '../table/table.ts';
import type { ColumnInfo, Value } from '../table/types.ts';
import { toValue } from '../table/values.ts';
import { summarise, wider, type QueryMeasure, type WiderOptions } from './group-steps.ts';
import type { RowTest } from './row-conditions.ts';
import { compute, highlighted, orderBy, project, take, unfiltered, where, type Ordering } from './row-steps.ts';
import { Rows, type QueryState } from './rows.ts';
import { bind, join, longer, type JoinOptions, type LongerOptions } from './table-steps.ts';

/**
 * The rows of a dataset, and a chain of steps on them. A query is a plan and holds no data: it follows the filters,
 * runs on every engine and exports as code. Each step returns a new query, or throws an error that names the cause.
 */
export class Query {
  /** @internal */
  readonly rows: Rows;
  /** The name of the dataset that it starts from. */
  readonly origin: string;
  #columns?: ColumnInfo[];

  /** @internal */
  constructor(rows: Rows, origin = rows.dataset.name) {
    this.rows = rows;
    this.origin = origin;
  }

  #next(state: QueryState): Query {
    return new Query(new Rows(this.rows.graph, state), this.origin);
  }

  get columns(): readonly ColumnInfo[] {
    this.#columns ??= this.rows.state.columns.map(toColumnInfo);
    return this.#columns;
  }

  /** The column of that name. Throws with a suggestion if there is none. */
  column(name: string): ColumnInfo {
    return toColumnInfo(this.rows.column(name));
  }

  /** The values that a column has before any filter, in its order, with missing last. `most` limits their number. */
  valuesOf(name: string, most?: number): Value[] {
    const { rows } = this;
    const distinct = distinctValues(rows.dataset.scan, rows.column(name));
    return rows.graph.lookUp(limit(distinct, most)).values('value');
  }

  /** The lowest and the highest finite value of a number or a date, before any filter. */
  extentOf(name: string): [Value, Value] | undefined {
    const { rows } = this;
    const info = rows.column(name);
    const { extent } = profileColumn(rows.graph.lookUp, rows.dataset.scan, info);
    return extent && [toValue(extent.min, info.type), toValue(extent.max, info.type)];
  }

  /** The same rows before any filter or selection. */
  unfiltered(): Query {
    return this.#next(unfiltered(this.rows));
  }

  /** Adds a column that is false for the rows that another view's highlight leaves out. */
  highlighted(name = 'highlighted'): Query {
    return this.#next(highlighted(this.rows, name));
  }

  /** Keeps the rows that pass a test. */
  where(test: RowTest): Query {
    return this.#next(where(this.rows, test));
  }

  /** Adds a column, or replaces the one of that name. */
  compute(name: string, expression: string): Query {
    return this.#next(compute(this.rows, name, expression));
  }

  /** Keeps some columns, in that order. */
  select(names: readonly string[]): Query {
    const unchanged = this.rows.exactNames(names).map((name): Rename => [name, name]);
    return this.#next(project(this.rows, unchanged));
  }

  /** Renames some columns, given as `{ oldName: 'newName' }`, and keeps the rest. */
  rename(names: Readonly<Record<string, string>>): Query {
    const newNames = new Map(Object.entries(names).map(([from, to]) => [this.column(from).name, to]));
    const renames = this.columns.map(({ name }): Rename => [name, newNames.get(name) ?? name]);
    return this.#next(project(this.rows, renames));
  }

  /** Sorts the rows. Missing values come last, and rows that tie keep their order. */
  sort(by: readonly Ordering[]): Query {
    return this.#next(orderBy(this.rows, by));
  }

  /** Keeps the first rows. */
  head(count: number): Query {
    return this.#next(take(this.rows, count, 'first'));
  }

  /** Keeps the last rows. */
  tail(count: number): Query {
    return this.#next(take(this.rows, count, 'last'));
  }

  /** Each combination of some columns once, in the order of their values. The default is all columns. */
  distinct(names: readonly string[] = this.columns.map(({ name }) => name)): Query {
    return this.#next(summarise(this.rows, names, []));
  }

  /** A row for each group, in the order of their values. Missing is a group too. */
  summarise(by: readonly string[], measures: readonly QueryMeasure[]): Query {
    return this.#next(summarise(this.rows, by, measures));
  }

  /** Joins another query. A column of `other` whose name is taken gets the suffix `_2`. */
  join(other: Query, options: JoinOptions): Query {
    return this.#next(join(this.rows, other.rows, options));
  }

  /**
   * Puts other rows under these, matching columns by name.
   *
   * @param label adds a column that says where each row is from: its name, and a text for this query and each other
   */
  bind(others: readonly Query[], label?: { name: string; values: readonly string[] }): Query {
    if (label && label.values.length !== others.length + 1) {
      throw new Error('The label needs one value for each query.');
    }
    return this.#next(bind([this.rows, ...others.map(({ rows }) => rows)], label));
  }

  /** Pivots some columns into two: one of their names, and one of their values. */
  longer(options: LongerOptions): Query {
    return this.#next(longer(this.rows, options));
  }

  /** Pivots the values of a column into a new column each. */
  wider(options: WiderOptions): Query {
    return this.#next(wider(this.rows, options));
  }
}
