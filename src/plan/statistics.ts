import type { ColumnType } from '../table/types.ts';

const ANY: ColumnType[] = ['number', 'text', 'boolean', 'date', 'datetime'];
const ORDERED: ColumnType[] = ['number', 'date', 'datetime'];
const SUMMABLE: ColumnType[] = ['number', 'boolean'];

interface StatisticInfo {
  /** The `stat` attribute of a chart or a value box can name it. */
  inViews?: true;
  /** `Query.summarise` and the blocks can name it, for a column of one of these types. */
  inQueries?: ColumnType[];
}

/** Every statistic, in the order in which menus and messages list them. docs/statistics.md defines them. */
export const STATISTICS = {
  count: { inViews: true, inQueries: ANY },
  /** A view computes this by dividing two counts or sums, so no engine ever sees it. */
  percent: { inViews: true },
  distinct: { inViews: true, inQueries: ANY },
  sum: { inViews: true, inQueries: SUMMABLE },
  mean: { inViews: true, inQueries: [...ORDERED, 'boolean'] },
  median: { inViews: true, inQueries: ORDERED },
  min: { inViews: true, inQueries: ORDERED },
  max: { inViews: true, inQueries: ORDERED },
  sd: { inViews: true, inQueries: ['number'] },
  q1: { inQueries: ORDERED },
  q3: { inQueries: ORDERED },
  /** The standard error of the mean. */
  se: {},
  /** Half the width of the 95% t interval of the mean. */
  ci: {},
  /** The last values within 1.5 interquartile ranges of the box. */
  'low-whisker': {},
  'high-whisker': {},
  /** The value of the group's one row, of any type. A group with more rows is an error. */
  sole: {},
  /** The values beyond the whiskers, as a list. No engine has lists, so this is only ever printed. */
  outliers: {},
} satisfies Record<string, StatisticInfo>;

type Name = keyof typeof STATISTICS;
type NamesWith<Key extends keyof StatisticInfo> = {
  [Each in Name]: Key extends keyof (typeof STATISTICS)[Each] ? Each : never;
}[Name];

function namesWith<Key extends keyof StatisticInfo>(key: Key): NamesWith<Key>[] {
  const names = Object.keys(STATISTICS) as Name[];
  return names.filter((name) => key in STATISTICS[name]) as NamesWith<Key>[];
}

/** A statistic that an engine computes. */
export type Statistic = Exclude<Name, 'percent'>;

/** A value of a view's `stat`. */
export type Stat = NamesWith<'inViews'>;
export const VIEW_STATISTICS = namesWith('inViews');

export type QueryStatistic = NamesWith<'inQueries'>;
export const QUERY_STATISTICS = namesWith('inQueries');

/** Whether this statistic of some dates or datetimes is itself one, as the median is. Otherwise it is a number. */
export function keepsTimeType(stat: Statistic): boolean {
  return !['count', 'distinct', 'sum', 'sd', 'se', 'ci'].includes(stat);
}

/** The types of column that a query can compute a statistic of. */
export const columnTypesFor = (stat: QueryStatistic): ColumnType[] => STATISTICS[stat]?.inQueries;
