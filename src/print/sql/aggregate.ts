// Prints `aggregate` steps with GROUP BY, and `window` steps with OVER.
import type { Aggregate, Join, Measure, Step } from '../../plan/plan.ts';
import { atom } from '../code.ts';
import { QUANTILES } from '../quantiles.ts';
import type { QueryBuilder } from './builder.ts';
import type { Dialect } from './dialect.ts';
import type { Term } from './expr.ts';
import { sqlMeasure } from './measures.ts';
import { columnTerm, GROUPED, JOINED, WINDOWED, type Query } from './stages.ts';

/** Whether the database can compute a measure with window functions. */
export function canBeWindow({ stat, weight }: Measure, dialect: Dialect): boolean {
  const isWeightedQuantile = weight !== undefined && stat in QUANTILES;
  return dialect.windowStats.test(stat) && !isWeightedQuantile;
}

/** The same result as a window, by aggregating the groups and joining them back to their rows. */
export function windowAsJoin(window: Step<'window'>): Join {
  return {
    step: 'join',
    kind: 'left',
    input: window.input,
    other: { ...window, step: 'aggregate' },
    on: window.by.map((name) => [name, name]),
    take: window.measures.map(({ name }) => [name, name]),
    missingMatches: true,
  };
}

export function aggregateQuery(builder: QueryBuilder, step: Aggregate | Step<'window'>): Query {
  const { input, by } = step;
  const measured = step.measures.flatMap(({ of, weight }) => [of, weight]).filter((name) => name !== undefined);
  const rows = builder.extendableQuery(input, JOINED, [...by, ...measured]);
  const sql = builder.expressions(input, rows);

  // A window keeps every column, and an aggregate only its keys.
  const isWindow = step.step === 'window';
  const keys = new Map(by.map((name) => [name, sql.termOf(name)]));
  const keptColumns = isWindow ? rows.columns : keys;
  const groupBy = [...new Set([...keys.values()].map(({ text }) => text))];
  const withColumns = (added: [string, Term][]): Query => {
    const columns = new Map([...keptColumns, ...added]);
    return isWindow ? { ...rows, columns, stage: WINDOWED } : { ...rows, columns, stage: GROUPED, groupBy };
  };

  const partition = by.length ? `PARTITION BY ${groupBy.join(', ')}` : '';
  const overClause = isWindow ? ` OVER (${partition})` : '';
  const measures = step.measures.map((measure) => ({ name: measure.name, ...sqlMeasure(measure, sql, overClause) }));
  if (!measures.some(({ needsSubquery }) => needsSubquery)) {
    return withColumns(measures.map(({ name, aggregates, finish }) => [name, finish(aggregates)]));
  }

  // Compute each distinct aggregate in a subquery.
  const calls = [...new Set(measures.flatMap(({ aggregates }) => aggregates.map(({ text }) => text)))];
  const columnFor = (call: string) => `gathered_${calls.indexOf(call) + 1}`;
  const inner = builder.wrapInSubquery(withColumns(calls.map((call) => [columnFor(call), atom(call)])), 'groups');

  // Then apply the formulas to its columns.
  const columns = new Map([...keptColumns.keys()].map((name) => [name, columnTerm(inner, name)]));
  for (const { name, aggregates, finish } of measures) {
    columns.set(name, finish(aggregates.map(({ text }) => columnTerm(inner, columnFor(text)))));
  }
  return builder.wrapInSubquery({ ...inner, columns }, 'groups');
}
