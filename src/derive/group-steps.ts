// Steps that make one row of each group.
import { allOf, among, column, columnsIn, conjuncts } from '../expr/expr.ts';
import { aggregate, COUNT, select, sort } from '../plan/build.ts';
import type { Measure, Plan } from '../plan/plan.ts';
import { distinctValues } from '../plan/profile.ts';
import { shapeOfMeasure } from '../plan/schema.ts';
import { columnTypesFor, QUERY_STATISTICS, type QueryStatistic } from '../plan/statistics.ts';
import type { ColumnInfo } from '../table/types.ts';
import { oneOf } from '../util/suggest.ts';
import { checkNames, checkOptions, following, stopsPushDown, untaken, type QueryState, type Rows } from './rows.ts';

export interface QueryMeasure {
  name: string;
  stat: QueryStatistic;
  /** A count needs none. With one, it counts the values that are not missing. */
  of?: string;
  /** A column of frequency weights. */
  weight?: string;
}

export const MAX_PIVOTED = 500;

function measureOf({ named }: Rows, measure: QueryMeasure): Measure {
  checkOptions('A measure', measure, ['name', 'stat', 'of', 'weight']);
  const { name, stat, of, weight } = measure;
  const types = columnTypesFor(oneOf('stat', stat, QUERY_STATISTICS));
  const [info, weights] = [of, weight].map((each) => (each === undefined ? undefined : named.column(each)));
  if (!info && stat !== 'count') throw new Error(`The ${stat} needs of: the column that it is taken of.`);
  if (info && !types.includes(info.type)) throw new Error(`${info.name} holds ${info.type}, which has no ${stat}.`);
  if (weights && weights.type !== 'number') {
    throw new Error(`${weights.name} holds ${weights.type}, and weights are numbers.`);
  }
  return { name, stat, of: info?.name, weight: weights?.name };
}

/** Groups come in the order of their values, which every engine and language then agrees on. */
function grouped(rows: Rows, by: string[], measures: Measure[]): QueryState {
  const { shape, named } = rows;
  const keys = by.map(named.column);
  const schema = new Map(shape.columns.map((info) => [info.name, info]));
  const columns: ColumnInfo[] = [
    ...keys,
    ...measures.map((measure) => ({
      ...(measure.stat === 'sole' && { ...named.column(measure.of as string), label: undefined }),
      name: measure.name,
      type: shapeOfMeasure(measure, schema).type,
    })),
  ];
  checkNames(columns);
  const inOrder = (plan: Plan) =>
    sort(
      plan,
      keys.map(({ name, levels }) => ({ name, first: levels })),
    );
  return {
    ...following(shape, (name) => (by.includes(name) ? name : undefined)),
    columns,
    key: by.length ? by : undefined,
    under: (filterContext) => ({
      plan: measures.length
        ? inOrder(aggregate(rows.plan(filterContext), by, measures))
        : select(inOrder(aggregate(rows.plan(filterContext), by, [{ name: COUNT, stat: 'count' }])), by),
    }),
    pushDown(condition) {
      const ofGroups = conjuncts(condition).filter((part) => columnsIn(part).every((name) => by.includes(name)));
      return by.length && ofGroups.length ? shape.pushDown(allOf(ofGroups)) : [];
    },
    varies: shape.varies || measures.length > 0,
  };
}

export const summarise = (rows: Rows, by: readonly string[], measures: readonly QueryMeasure[]): QueryState =>
  grouped(
    rows,
    rows.exact(by),
    measures.map((measure) => measureOf(rows, measure)),
  );

export interface WiderOptions {
  /** The column whose values become the names of columns. */
  names: string;
  /** The column whose values fill them. */
  values: string;
  /** What tells the rows apart. The default is every other column. */
  by?: readonly string[];
  /** What several values for one cell come to. Without it, they are an error. */
  stat?: QueryStatistic;
}

/** The new columns are those that the unfiltered rows call for, so no filter takes one away. */
export function wider(rows: Rows, options: WiderOptions): QueryState {
  checkOptions('wider', options, ['names', 'values', 'by', 'stat']);
  const { names, values, by, stat } = options;
  const { shape, named, graph } = rows;
  const heads = named.column(names);
  const cells = named.column(values);
  const others = shape.columns.filter((info) => info !== heads && info !== cells).map(({ name }) => name);
  const keys = by?.length ? rows.exact(by) : others;
  if (keys.includes(heads.name)) throw new Error(`${heads.name} gives the names, and cannot also tell the rows apart.`);
  const found = (plan: Plan) => graph.lookUp(distinctValues(plan, heads));
  const { length } = found(named.scan);
  if (length > MAX_PIVOTED) {
    throw new Error(
      `${heads.name} has ${length.toLocaleString('en')} values, and at most ${MAX_PIVOTED} can become columns.`,
    );
  }
  const listed = found(named.scan).values('value');
  const taken = new Set(keys);
  const measures = listed.map((value): Measure => {
    const name = untaken(value === null ? 'NA' : String(value).trim() ? String(value) : 'blank', taken);
    const otherwise = `Several rows would fill one cell of "${name}". Choose what several values come to, or tell the rows apart by more columns.`;
    return {
      ...(stat ? measureOf(rows, { name, stat, of: values }) : { name, stat: 'sole', of: cells.name, otherwise }),
      only: among(column(heads.name), [value]),
    };
  });
  const made = grouped(rows, keys, measures);
  const under: QueryState['under'] = (filterContext) => {
    const stray = shape.varies
      ? found(rows.plan(filterContext))
          .values('value')
          .find((value) => !listed.includes(value))
      : undefined;
    if (stray !== undefined) {
      throw new Error(`Under these filters ${heads.name} has the value ${JSON.stringify(stray)}, which has no column.`);
    }
    return made.under(filterContext);
  };
  return { ...made, under, pushDown: shape.varies ? stopsPushDown : made.pushDown };
}
