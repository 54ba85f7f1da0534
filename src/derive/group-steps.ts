// Steps that make one row of each group.
import { allOf, among, column, columnsIn, conjuncts } from '../expr/expr.ts';
import { aggregate, COUNT, select, sort } from '../plan/build.ts';
import type { Measure, Plan } from '../plan/plan.ts';
import { distinctValues } from '../plan/profile.ts';
import { inferMeasureColumn } from '../plan/schema.ts';
import { columnTypesFor, QUERY_STATISTICS, type QueryStatistic } from '../plan/statistics.ts';
import type { ColumnInfo, Value } from '../table/types.ts';
import { oneOf } from '../util/suggest.ts';
import {
  checkNames,
  checkOptions,
  claimName,
  stopsPushDown,
  survivingKeys,
  type QueryState,
  type Rows,
} from './rows.ts';

export interface QueryMeasure {
  name: string;
  stat: QueryStatistic;
  /** The column to measure. A count needs none. With one, it counts the values that are not missing. */
  of?: string;
  /** A column of frequency weights. */
  weight?: string;
}

/** The most columns that `wider` can make, and that `longer` can take. */
export const MAX_PIVOT_COLUMNS = 500;

function resolveMeasure(rows: Rows, measure: QueryMeasure): Measure {
  checkOptions('A measure', measure, ['name', 'stat', 'of', 'weight']);
  const { name, stat, of, weight } = measure;
  const allowedTypes = columnTypesFor(oneOf('stat', stat, QUERY_STATISTICS));
  const measured = of === undefined ? undefined : rows.column(of);
  const weights = weight === undefined ? undefined : rows.column(weight);

  if (!measured && stat !== 'count') throw new Error(`The ${stat} needs of: the column that it is taken of.`);
  if (measured && !allowedTypes.includes(measured.type)) {
    throw new Error(`${measured.name} holds ${measured.type}, which has no ${stat}.`);
  }
  if (weights && weights.type !== 'number') {
    throw new Error(`${weights.name} holds ${weights.type}, and weights are numbers.`);
  }
  return { name, stat, of: measured?.name, weight: weights?.name };
}

function measureColumns(rows: Rows, measures: Measure[]): ColumnInfo[] {
  const schema = new Map(rows.state.columns.map((info) => [info.name, info]));
  return measures.map((measure) => ({
    // `sole` copies a value, so the levels and value labels of its column still apply.
    ...(measure.stat === 'sole' && { ...rows.column(measure.of as string), label: undefined }),
    name: measure.name,
    type: inferMeasureColumn(measure, schema).type,
  }));
}

function groupBy(rows: Rows, by: string[], measures: Measure[]): QueryState {
  const state = rows.state;
  const keys = by.map(rows.column);
  const columns = [...keys, ...measureColumns(rows, measures)];
  checkNames(columns);

  // Groups are sorted by their values, so that every engine and every exported script returns them in the same order.
  const order = keys.map(({ name, levels }) => ({ name, first: levels }));
  const group = (input: Plan): Plan => {
    if (measures.length) return sort(aggregate(input, by, measures), order);
    const counted = aggregate(input, by, [{ name: COUNT, stat: 'count' }]);
    return select(sort(counted, order), by);
  };

  const isGroupColumn = (name: string) => by.includes(name);
  return {
    columns,
    key: by.length ? by : undefined,
    parents: survivingKeys(state, (name) => (isGroupColumn(name) ? name : undefined)).parents,
    buildPlan: (filterContext) => ({ plan: group(rows.planWithoutHighlight(filterContext)) }),
    pushDown(condition, maxSize) {
      // Only a part that keeps or drops whole groups leaves the measures as they are.
      const parts = conjuncts(condition).filter((part) => columnsIn(part).every(isGroupColumn));
      return by.length && parts.length ? state.pushDown(allOf(parts), maxSize) : [];
    },
    varies: state.varies || measures.length > 0,
  };
}

export function summarise(rows: Rows, by: readonly string[], measures: readonly QueryMeasure[]): QueryState {
  const keys = rows.exactNames(by);
  const resolved = measures.map((measure) => resolveMeasure(rows, measure));
  return groupBy(rows, keys, resolved);
}

export interface WiderOptions {
  /** The column whose values become the names of the new columns. */
  names: string;
  /** The column whose values fill them. */
  values: string;
  /** The columns that identify a row. The default is every other column. */
  by?: readonly string[];
  /** The statistic that combines several values for one cell. Without it, they are an error. */
  stat?: QueryStatistic;
}

function columnNameFor(value: Value): string {
  if (value === null) return 'NA';
  return String(value).trim() ? String(value) : 'blank';
}

/** Pivots values into columns. These come from the unfiltered rows, so that no filter takes a column away. */
export function wider(rows: Rows, options: WiderOptions): QueryState {
  checkOptions('wider', options, ['names', 'values', 'by', 'stat']);
  const { names, values, by, stat } = options;
  const namesFrom = rows.column(names);
  const valuesFrom = rows.column(values);
  const otherColumns = rows.state.columns.filter((info) => info !== namesFrom && info !== valuesFrom);
  const keys = by?.length ? rows.exactNames(by) : otherColumns.map(({ name }) => name);
  if (keys.includes(namesFrom.name)) {
    throw new Error(`${namesFrom.name} gives the names, and cannot also tell the rows apart.`);
  }

  // Find the values that become columns.
  const lookUpNames = (plan: Plan) => rows.graph.lookUp(distinctValues(plan, namesFrom));
  const distinct = lookUpNames(rows.dataset.scan);
  if (distinct.length > MAX_PIVOT_COLUMNS) {
    throw new Error(
      `${namesFrom.name} has ${distinct.length.toLocaleString('en')} values, and at most ${MAX_PIVOT_COLUMNS} can become columns.`,
    );
  }
  const pivoted = distinct.values('value');

  // Each new column is a measure over only the rows that have its value.
  const taken = new Set(keys);
  const measures = pivoted.map((value): Measure => {
    const name = claimName(columnNameFor(value), taken);
    const only = among(column(namesFrom.name), [value]);
    if (stat) return { ...resolveMeasure(rows, { name, stat, of: values }), only };
    const otherwise = `Several rows would fill one cell of "${name}". Choose what several values come to, or tell the rows apart by more columns.`;
    return { name, stat: 'sole', of: valuesFrom.name, otherwise, only };
  });
  const grouped = groupBy(rows, keys, measures);
  if (!rows.state.varies) return grouped;

  // If the input varies, filters can bring up a new value, which must not be dropped silently.
  return {
    ...grouped,
    buildPlan(filterContext) {
      const current = lookUpNames(rows.planWithoutHighlight(filterContext)).values('value');
      const unexpected = current.find((value) => !pivoted.includes(value));
      if (unexpected === undefined) return grouped.buildPlan(filterContext);
      throw new Error(
        `Under these filters ${namesFrom.name} has the value ${JSON.stringify(unexpected)}, which has no column.`,
      );
    },
    pushDown: stopsPushDown,
  };
}
