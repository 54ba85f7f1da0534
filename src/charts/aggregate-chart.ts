// What the chart types share that draw one value of a statistic for each group.
import { text } from '../i18n/text.ts';
import type { Plan } from '../plan/plan.ts';
import { combineBatches, type QueryBatch } from '../plan/query-batch.ts';
import type { Row } from '../table/types.ts';
import { colorScale, type ColorScale } from './color-scale.ts';
import { checkMarkCount, fieldOf, publicRows, type ChartContext } from './context.ts';
import type { Groups } from './groups.ts';
import type { Chart, Share } from './model.ts';
import { legendFormatter } from './statistic-format.ts';
import { Statistic } from './statistic.ts';
import { HIGHLIGHTED_PART } from './statistic-plan.ts';
import { PERCENT_COUNT } from './statistic-plan.ts';
import { checkOverlap, checkReadings, mixedSignWarnings } from './readings/chart-checks.ts';

/** The statistic of a chart that has no other use for `y`, so that `y` is another name for `of`. */
export function chartStatistic(context: ChartContext): Statistic {
  return new Statistic(context, fieldOf(context.frame, 'of') ?? fieldOf(context.frame, 'y'));
}

/**
 * The plan for one value in each group, in drawing order.
 * @param within the channels within which percents add up to 100
 */
export function aggregatePlan(groups: Groups, statistic: Statistic, within = groups.percentWithin): Plan {
  const result = statistic.plan(groups.groupings, within);
  // The percents of an x's colours add up to 100, so only the count behind them can rank it.
  const ranksByCount = statistic.stat === 'percent' && !!groups.color && statistic.zeroColumns.length > 0;
  if (ranksByCount) return groups.arrange(result, { rankBy: PERCENT_COUNT });
  return groups.arrange(result, { rankStat: statistic.isAdditive ? 'sum' : 'mean' });
}

/**
 * Runs the plan, and fills in all of the chart model that `draw` does not return.
 * @param draw gets `overlaps` if the chart stacks values that count some things in several parts, and so have no total
 */
export function aggregateChart(
  groups: Groups,
  statistic: Statistic,
  plan: Plan,
  draw: (rows: Row[], overlaps: boolean) => Pick<Chart, 'panels'> & Partial<Chart>,
): QueryBatch<Chart> {
  const overlapCheck = checkOverlap(statistic);
  const checks = combineBatches([overlapCheck, checkReadings(statistic)]);
  return {
    plans: [plan, ...checks.plans],
    read([table, ...checkTables]) {
      checkMarkCount(table.length);
      const rows = table.rows();
      const [overlaps, readings] = checks.read(checkTables);
      const mixedSigns = mixedSignWarnings(statistic, rows);
      const drawing = draw(rows, overlaps.length > 0);
      const isEmpty = drawing.empty ?? rows.every(({ value }) => value === null);
      return {
        heading: groups.heading(statistic.title),
        legends: groups.legends(rows),
        note: groups.limitNote(rows),
        plan,
        rows: () => publicRows(table),
        titles: aggregateTitles(groups, statistic),
        labels: groups.labels,
        ...drawing,
        empty: isEmpty && mixedSigns.length === 0,
        warnings: [...(drawing.warnings ?? []), ...overlaps, ...mixedSigns, ...readings],
      };
    },
  };
}

/** The titles of the columns that `Statistic.plan` returns. */
export function aggregateTitles(groups: Groups, statistic: Statistic): Chart['titles'] {
  return { ...groups.titles, value: statistic.title, highlighted: text('highlighted') };
}

/** A row as a mark that shows its value by size or colour. */
export function toShare(groups: Groups, statistic: Statistic, row: Row): Share {
  const value = statistic.position(row.value) ?? NaN;
  return {
    ...groups.mark(row),
    tip: statistic.tip(row),
    value,
    highlight: highlightedShare(statistic, row, value),
    text: statistic.formatValue(row.value),
  };
}

function highlightedShare(statistic: Statistic, row: Row, value: number): number | undefined {
  if (!(HIGHLIGHTED_PART in row)) return undefined;
  const part = statistic.position(row[HIGHLIGHTED_PART]);
  if (part === null) return 0;
  // The mean of some rows is no share of the mean of all, so any highlighted row lights the whole mark.
  if (!statistic.isAdditive) return 1;
  return Math.min(1, Math.abs(part / value) || 0);
}

/** A colour scale that spans the values of some rows. */
export function valueColorScale(context: ChartContext, statistic: Statistic, rows: readonly Row[]): ColorScale {
  const positions = rows.map(({ value }) => statistic.position(value) ?? NaN);
  const title = context.options.colorLabel ?? statistic.title;
  return colorScale(context, positions, title, legendFormatter(statistic));
}

/** Throws if a value cannot be drawn as an area. */
export function checkPositive(rows: readonly Row[], type: string): void {
  if (rows.some(({ value }) => (value as number) < 0 || value === Infinity)) {
    throw new Error(`A ${type} chart cannot show a negative or infinite figure. Try type="bar".`);
  }
}
