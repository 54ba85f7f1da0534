// What a single value is computed from: one term or, for a percent, two.
import type { Statistic } from '../charts/statistic.ts';
import { allOf, column, type Expr } from '../expr/expr.ts';
import { aggregate } from '../plan/build.ts';
import type { FrameRows } from '../plan/frame.ts';
import type { Measure, Plan } from '../plan/plan.ts';

/** The rows of a view without its `where`. A percent with `where` is of these. */
export interface RowsBeforeWhere extends FrameRows {
  /** True for the rows of which it is known whether they meet `where`. */
  isKnown: Expr;
  /** With `per`: whether `where` names only the ancestor's columns. */
  isAboutAncestor: boolean;
  /** Whether there can be any other rows. */
  hasUnknownRows(): boolean;
}

/** Some rows, and what is measured over them. */
export interface Term extends FrameRows {
  /** Whether `rows` are the unfiltered rows, whatever the filters are. */
  isConstant?: boolean;
  measure(name: string, only?: Expr): Measure;
  /** Plans the one row of some measures. */
  aggregate(rows: Plan, measures: readonly Measure[]): Plan;
}

export interface Terms {
  value: Term;
  /** What a percent is of. */
  base?: Term;
}

const aggregateAll = (rows: Plan, measures: readonly Measure[]) => aggregate(rows, [], measures);

/** A term's measure of all rows, as `value`, and of the highlighted ones. Where no highlight reaches, all are. */
export function subsetMeasures(term: Term, hasHighlight: boolean, nameFor = (subset: string) => subset): Measure[] {
  const measures = [term.measure(nameFor('value'))];
  if (hasHighlight) {
    measures.push(term.measure(nameFor('highlighted'), term.highlight ? column(term.highlight) : undefined));
  }
  return measures;
}

function termOf({ rows, highlight, unfiltered }: FrameRows, measure: Term['measure']): Term {
  return { rows, highlight, unfiltered, measure, aggregate: aggregateAll };
}

/** The base of a percent with `where`, without the rows for which that condition is missing. */
export function knownRowsTerm(statistic: Statistic, before: RowsBeforeWhere): Term {
  return termOf(before, (name, only) =>
    statistic.baseMeasure(name, allOf(only ? [before.isKnown, only] : [before.isKnown])),
  );
}

export function termsOf(statistic: Statistic, before?: RowsBeforeWhere): Terms {
  const { source, population, responses, context } = statistic;
  const measure: Term['measure'] = (name, only) => statistic.measure(name, only);
  const baseMeasure: Term['measure'] = (name, only) => statistic.baseMeasure(name, only);
  const value: Term = {
    ...termOf(source, measure),
    aggregate: (rows, measures) => statistic.aggregate(rows, [], measures),
  };
  if (statistic.stat !== 'percent') return { value };
  if (population) {
    // The overall percent is of the whole population, which a fixed filter defines.
    const all = statistic.per?.allRows.underFixedFilters?.() ?? value.unfiltered;
    const allBase = population.underFixedFilters?.() ?? population.unfiltered;
    return { value: { ...value, unfiltered: all }, base: termOf({ ...population, unfiltered: allBase }, baseMeasure) };
  }
  if (responses) return { value, base: termOf(source, baseMeasure) };

  if (before) {
    const base =
      context.options.includeMissing === false ? knownRowsTerm(statistic, before) : termOf(before, baseMeasure);
    return { value: termOf(source, baseMeasure), base };
  }
  const { unfiltered } = source;
  if (!unfiltered) throw new Error('A percent over these joined datasets needs where: the rows that count.');
  return { value, base: { ...termOf({ rows: unfiltered, unfiltered }, measure), isConstant: true } };
}
