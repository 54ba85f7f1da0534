import { limit } from '../plan/build.ts';
import { distinctValues, profileOf } from '../plan/profile.ts';
import { infoOf } from '../table/table.ts';
import type { ColumnInfo, Value } from '../table/types.ts';
import { toValue } from '../table/values.ts';
import { summarise, wider, type QueryMeasure, type WiderOptions } from './group-steps.ts';
import type { RowTest } from './row-conditions.ts';
import { choose, compute, highlighted, order, take, unfiltered, where, type Ordering } from './row-steps.ts';
import { Rows, type QueryState } from './rows.ts';
import { bind, join, longer, type JoinOptions, type LongerOptions } from './table-steps.ts';

/**
 * Rows of a board, and the steps that are taken with them. It is a plan, and holds no data: it follows the filters,
 * runs on every engine and exports as code. Each step gives a new query, or throws an error that names the cause.
 */
export class Query {
  /** @internal */
  readonly rows: Rows;
  /** The name of the dataset that it starts from. */
  readonly origin: string;
  #columns?: ColumnInfo[];

  /** @internal */
  constructor(rows: Rows, origin = rows.named.name) {
    this.rows = rows;
    this.origin = origin;
  }

  #then(shape: QueryState): Query {
    return new Query(new Rows(this.rows.graph, shape), this.origin);
  }

  get columns(): readonly ColumnInfo[] {
    return (this.#columns ??= this.rows.shape.columns.map(infoOf));
  }

  /** The column of that name. It throws, with a suggestion, where there is none. */
  column(name: string): ColumnInfo {
    return infoOf(this.rows.named.column(name));
  }

  /** The values that a column has before any filter, in its order, with missing last. */
  valuesOf(name: string, most?: number): Value[] {
    const { graph, named } = this.rows;
    return graph.lookUp(limit(distinctValues(named.scan, named.column(name)), most)).values('value');
  }

  /** The lowest and the highest finite value of a number or a date, before any filter. */
  extentOf(name: string): [Value, Value] | undefined {
    const { graph, named } = this.rows;
    const info = named.column(name);
    const { extent } = profileOf(graph.lookUp, named.scan, info);
    return extent && [toValue(extent.min, info.type), toValue(extent.max, info.type)];
  }

  /** The same rows before any filter or selection. */
  unfiltered(): Query {
    return this.#then(unfiltered(this.rows));
  }

  /** Adds a column that is false for the rows that another view's highlight leaves out. */
  highlighted(name = 'highlighted'): Query {
    return this.#then(highlighted(this.rows, name));
  }

  where(test: RowTest): Query {
    return this.#then(where(this.rows, test));
  }

  /** Adds a column, or replaces the one of that name. */
  compute(name: string, expression: string): Query {
    return this.#then(compute(this.rows, name, expression));
  }

  select(names: readonly string[]): Query {
    return this.#then(
      choose(
        this.rows,
        this.rows.exact(names).map((name) => [name, name]),
      ),
    );
  }

  /** @param names the new name for each of some columns */
  rename(names: Readonly<Record<string, string>>): Query {
    const to = new Map(Object.entries(names).map(([from, name]) => [this.column(from).name, name]));
    return this.#then(
      choose(
        this.rows,
        this.columns.map(({ name }) => [name, to.get(name) ?? name]),
      ),
    );
  }

  /** Missing values come last, and rows that tie keep their order. */
  sort(by: readonly Ordering[]): Query {
    return this.#then(order(this.rows, by));
  }

  head(count: number): Query {
    return this.#then(take(this.rows, count, false));
  }

  tail(count: number): Query {
    return this.#then(take(this.rows, count, true));
  }

  /** Each combination of some columns once, in the order of their values. The default is all columns. */
  distinct(names: readonly string[] = this.columns.map(({ name }) => name)): Query {
    return this.#then(summarise(this.rows, names, []));
  }

  /** A row for each group, in the order of their values. Missing is a group too. */
  summarise(by: readonly string[], measures: readonly QueryMeasure[]): Query {
    return this.#then(summarise(this.rows, by, measures));
  }

  /** A column of `other` whose name is taken gets `_2` after it. */
  join(other: Query, options: JoinOptions): Query {
    return this.#then(join(this.rows, other.rows, options));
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
    return this.#then(bind([this.rows, ...others.map(({ rows }) => rows)], label));
  }

  longer(options: LongerOptions): Query {
    return this.#then(longer(this.rows, options));
  }

  wider(options: WiderOptions): Query {
    return this.#then(wider(this.rows, options));
  }
}
