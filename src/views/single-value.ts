import type { StatisticContext } from '../charts/measurement.ts';
import { mixedSignMessage } from '../charts/readings/chart-checks.ts';
import { otherReadings } from '../charts/readings/other-readings.ts';
import { Statistic } from '../charts/statistic.ts';
import type { Measure, Plan } from '../plan/plan.ts';
import { combineBatches, constantBatch, mapBatch, type QueryBatch } from '../plan/query-batch.ts';
import { sameJson } from '../reactive/signals.ts';
import type { Table } from '../table/table.ts';
import type { Value } from '../table/types.ts';
import { MAX_SHARE } from './single-value-plan.ts';
import {
  knownRowsTerm,
  subsetMeasures,
  termsOf,
  type RowsBeforeWhere,
  type Term,
  type Terms,
} from './single-value-terms.ts';

/** The 2 and the 6 of "2 of 6". */
interface Fraction {
  count: number;
  base: number;
}

/** One statistic over all of a view's rows, as a value box shows it. */
export interface SingleValue {
  statistic: Statistic;
  terms: Terms;
  value: Value;
  /** What a percent is made of. */
  fraction?: Fraction;
  /** The statistic before any filter. It is there only if some rows are filtered out. */
  total?: Value;
  /** Whether no filter or selection applies. */
  isUnfiltered: boolean;
  /** The statistic over the highlighted rows, while another view highlights. */
  highlighted?: Value;
  highlightedFraction?: Fraction;
  /** Whether no row is left to compute it from. */
  isEmpty: boolean;
  warnings: string[];
}

/** A term's results. Each has the columns `rows`, `value` and perhaps `highlighted`. */
interface Measured {
  kept: Table;
  /** Absent if the rows cannot be joined without the filters. */
  unfiltered?: Table;
}

const COUNT_ROWS: Measure = { name: 'rows', stat: 'count' };

function measureTerm({ context }: Statistic, term: Term): QueryBatch<Measured> {
  const planFor = (rows: Plan, hasHighlight: boolean) =>
    term.aggregate(rows, [COUNT_ROWS, ...subsetMeasures(term, hasHighlight)]);

  // Filters do not change the results over the unfiltered rows, so these come from the metadata cache.
  const unfiltered = term.unfiltered && context.frame.lookUp(planFor(term.unfiltered, false));
  if (term.isConstant && unfiltered) return constantBatch({ kept: unfiltered, unfiltered });
  return { plans: [planFor(term.rows, !!term.highlight)], read: ([kept]) => ({ kept, unfiltered }) };
}

function readFraction(name: string, counts: Table, bases: Table): Fraction {
  // Where no highlight reaches the base, a highlighted percent is of all of it.
  const base = bases.value(bases.has(name) ? name : 'value', 0) as number;
  return { count: counts.value(name, 0) as number, base };
}

function readPercent(statistic: Statistic, name: string, counts: Table, bases: Table): number | null {
  const { count, base } = readFraction(name, counts, bases);
  if (!base) return null;

  // A sum is no share of a total if the rest of that total has the opposite sign.
  const percent = (100 * count) / base;
  return statistic.isShareOfSum && (percent < 0 || percent > MAX_SHARE) ? null : percent;
}

function readValue(statistic: Statistic, terms: Terms, measured: Measured[]): SingleValue {
  const [main, base] = measured;
  const read = (name: string, result: Table, bases?: Table) =>
    bases ? readPercent(statistic, name, result, bases) : result.value(name, 0);

  const value = read('value', main.kept, base?.kept);
  const isUnfiltered = Object.values(terms).every(({ rows, unfiltered }: Term) => sameJson(rows, unfiltered));
  const isEmpty = !main.kept.value('rows', 0);
  const result: SingleValue = { statistic, terms, value, isUnfiltered, isEmpty, warnings: [] };
  if (terms.value.highlight) result.highlighted = read('highlighted', main.kept, base?.kept);
  if (base) {
    result.fraction = readFraction('value', main.kept, base.kept);
    if (terms.value.highlight) result.highlightedFraction = readFraction('highlighted', main.kept, base.kept);
    if (statistic.isShareOfSum && value === null && result.fraction.count) {
      result.warnings.push(mixedSignMessage(statistic));
    }
  }

  // A percent of the unfiltered rows has no total worth showing: it would always be 100.
  if (main.unfiltered && (!base || base.unfiltered) && !terms.base?.isConstant) {
    const total = read('value', main.unfiltered, base?.unfiltered);
    const lacksRows = measured.some(({ kept, unfiltered }) => kept.value('rows', 0) !== unfiltered?.value('rows', 0));
    if (lacksRows || statistic.formatValue(total) !== statistic.formatValue(value)) result.total = total;
  }
  return result;
}

function measureValue(statistic: Statistic, terms: Terms): QueryBatch<SingleValue> {
  const batches = Object.values(terms).map((term: Term) => measureTerm(statistic, term));
  return mapBatch(combineBatches(batches), (measured) => readValue(statistic, terms, measured));
}

/** A check gets the value that is shown, and returns its warnings. */
type Check = QueryBatch<(shown: SingleValue) => string[]>;

function written({ statistic, value, fraction }: SingleValue): string {
  const formatted = statistic.formatValue(value);
  return fraction ? `${formatted} (${statistic.formatFraction(fraction.count, fraction.base)})` : formatted;
}

/** Compares the value that is shown with the one of another reading. */
function compareWith(other: QueryBatch<SingleValue>, warning: (shown: string, other: string) => string): Check {
  const text = ({ statistic, value }: SingleValue) => statistic.formatValue(value);
  return mapBatch(other, (otherResult) => (shown) => {
    return text(shown) === text(otherResult) ? [] : [warning(written(shown), written(otherResult))];
  });
}

function checksFor(statistic: Statistic, terms: Terms, before?: RowsBeforeWhere): Check[] {
  const { population, per, responses, context } = statistic;
  const checks = otherReadings(statistic).map((reading) => {
    const other = new Statistic(reading.context);
    return compareWith(measureValue(other, termsOf(other, before)), reading.warning);
  });
  if (population && per) checks.push(mapBatch(per.checkN(), (warnings) => () => warnings));

  if (population && per && before?.isAboutAncestor) {
    const message = `This is 100% because where is only about ${per.dataset}, and so narrows N too. For a share of all its rows, set from="${per.dataset}".`;
    checks.push(constantBatch(({ value }) => (value === 100 ? [message] : [])));
  }

  const mayHaveUnknownRows = !!terms.base && !population && !responses && context.options.includeMissing === undefined;
  if (mayHaveUnknownRows && before?.hasUnknownRows()) {
    const ofKnownRows = measureValue(statistic, { value: terms.value, base: knownRowsTerm(statistic, before) });
    const warning = (ofAll: string, ofKnown: string) =>
      `Of the rows that have a value, this is ${ofKnown}. It shows ${ofAll}, which includes those for which where is missing. Set include-missing, or include-missing="false".`;
    checks.push(compareWith(ofKnownRows, warning));
  }
  return checks;
}

/** @param before is needed for a percent with `where` */
export function singleValue(context: StatisticContext, before?: RowsBeforeWhere): QueryBatch<SingleValue> {
  const statistic = new Statistic(context);
  const terms = termsOf(statistic, before);
  const main = measureValue(statistic, terms);
  const checks = combineBatches(checksFor(statistic, terms, before));
  return {
    plans: [...main.plans, ...checks.plans],
    read(tables) {
      const result = main.read(tables.slice(0, main.plans.length));
      const warnings = checks.read(tables.slice(main.plans.length)).flatMap((check) => check(result));
      return { ...result, warnings: [...result.warnings, ...warnings] };
    },
  };
}
