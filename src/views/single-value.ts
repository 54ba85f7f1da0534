import type { ChartOptions } from '../charts/options.ts';
import { Statistic } from '../charts/statistic.ts';
import { column } from '../expr/expr.ts';
import type { Formats } from '../i18n/format.ts';
import { aggregate } from '../plan/build.ts';
import type { Frame } from '../plan/frame.ts';
import type { Measure, Plan } from '../plan/plan.ts';
import type { QueryBatch } from '../plan/query-batch.ts';
import type { Table } from '../table/table.ts';
import type { Value } from '../table/types.ts';

/** One statistic over all of a view's rows, as a value box shows it. */
export interface SingleValue {
  statistic: Statistic;
  /** For a percent with `where`: the same frame without that condition. */
  denominatorFrame?: Frame;
  value: Value;
  /** The statistic before any filter. It is there only if some rows are filtered out. */
  total?: Value;
  /** Whether it is known that no filter or selection leaves a row out. */
  hasAllRows: boolean;
  /** The statistic over the highlighted rows, while another view highlights. */
  highlighted?: Value;
}

/**
 * @param denominatorFrame for a percent with `where`: the same frame without that condition. Any other percent is of
 * the rows before any filter.
 */
export function singleValue(
  context: { frame: Frame; options: ChartOptions; formats: Formats },
  denominatorFrame?: Frame,
): QueryBatch<SingleValue> {
  const { frame } = context;
  const statistic = new Statistic(context);
  const isPercent = statistic.stat === 'percent';

  // Filters do not change the results over the unfiltered rows, so these come from the metadata cache.
  const lookUpUnfiltered = (rows?: Plan) => rows && frame.lookUp(measureRows(statistic, rows));
  const unfiltered = lookUpUnfiltered(frame.unfiltered);
  const unfilteredDenominator = lookUpUnfiltered(denominatorFrame?.unfiltered);
  if (isPercent && !denominatorFrame && !unfiltered) {
    throw new Error('A percent over these joined datasets needs where: the rows that count.');
  }

  const frames = denominatorFrame ? [frame, denominatorFrame] : [frame];
  return {
    plans: frames.map(({ rows, highlight }) => measureRows(statistic, rows, highlight)),
    read([filtered, filteredDenominator]) {
      const readValue = (name: string, result = filtered, denominator = filteredDenominator ?? unfiltered) =>
        isPercent ? readPercent(name, result, denominator) : result.value(name, 0);

      // With `where`, it is the denominator's rows that show whether a filter is at work.
      const after = denominatorFrame ? filteredDenominator : filtered;
      const before = denominatorFrame ? unfilteredDenominator : unfiltered;
      const hasAllRows = !!before && after.value('rows', 0) === before.value('rows', 0);
      // A percent of the unfiltered rows has no total worth showing: it would always be 100.
      const hasTotal = unfiltered && before && !hasAllRows && (denominatorFrame || !isPercent);

      const result: SingleValue = { statistic, denominatorFrame, value: readValue('value'), hasAllRows };
      if (hasTotal) result.total = readValue('value', unfiltered, unfilteredDenominator);
      if (frame.highlight) result.highlighted = readValue('highlighted');
      return result;
    },
  };
}

/** One row, with the columns `rows`, `value` and perhaps `highlighted`. */
function measureRows(statistic: Statistic, rows: Plan, highlight?: string): Plan {
  const measures: Measure[] = [{ name: 'rows', stat: 'count' }, statistic.measure('value')];
  if (highlight) measures.push(statistic.measure('highlighted', column(highlight)));
  return aggregate(rows, [], measures);
}

function readPercent(name: string, numerators: Table, denominators: Table): number | null {
  const numerator = numerators.value(name, 0) as number;
  // The unfiltered rows have no highlight, so a highlighted percent of them is of their whole value.
  const denominator = denominators.value(denominators.has(name) ? name : 'value', 0) as number;
  return denominator ? (100 * numerator) / denominator : null;
}
