import { text } from '../i18n/text.ts';
import type { Plan } from '../plan/plan.ts';
import type { QueryBatch } from '../plan/query-batch.ts';
import type { Row } from '../table/types.ts';
import { Category } from './category.ts';
import { checkMarks, fieldOf, neededField, publicRows, type ChartContext } from './chart-type.ts';
import type { Groups } from './groups.ts';
import type { Chart, Share } from './model.ts';
import { PART, Statistic } from './statistic.ts';

export const neededCategory = (context: ChartContext, channel: 'x' | 'y') =>
  new Category(context, channel, neededField(context, channel));

/** The statistic of a chart whose `y` is free, and so can name figures that are already aggregated. */
export const statisticOf = (context: ChartContext) =>
  new Statistic(context, fieldOf(context.frame, 'of') ?? fieldOf(context.frame, 'y'));

/** The plan for one figure in each group, in drawing order. */
export function summaryPlan(groups: Groups, statistic: Statistic, within = groups.percentWithin): Plan {
  const rows = groups.prepare(groups.context.frame.rows);
  return groups.arrange(statistic.plan(rows, groups.list, within), 'value', statistic.hasParts);
}

/** The question of a chart that draws one figure for each group. `draw` gives what is particular to its type. */
export function summarised(
  groups: Groups,
  statistic: Statistic,
  plan: Plan,
  draw: (rows: Row[]) => Pick<Chart, 'panels'> & Partial<Chart>,
): QueryBatch<Chart> {
  return {
    plans: [plan],
    read([table]) {
      checkMarks(table.length);
      const rows = table.rows();
      return {
        heading: groups.heading(statistic.title),
        legends: groups.legends(rows),
        note: groups.note(rows),
        empty: rows.every(({ value }) => value === null),
        plan,
        rows: () => publicRows(table),
        titles: { ...groups.titles, value: statistic.title, highlighted: text('highlighted') },
        labels: groups.labels,
        ...draw(rows),
      };
    },
  };
}

/** A row as a mark whose size or colour is its figure. */
export function shareOf(groups: Groups, statistic: Statistic, row: Row): Share {
  const value = statistic.position(row.value) ?? NaN;
  const part = statistic.position(row[PART]);
  const highlight = !(PART in row)
    ? undefined
    : !statistic.hasParts
      ? +(part !== null)
      : Math.min(1, Math.abs((part ?? 0) / value) || 0);
  return { ...groups.mark(row), tip: statistic.tip(row), value, highlight, text: statistic.write(row.value) };
}

/** Throws where a figure cannot be an area. */
export function checkPositive(rows: readonly Row[], type: string): void {
  if (rows.some(({ value }) => (value as number) < 0 || value === Infinity)) {
    throw new Error(`A ${type} chart cannot show a negative or infinite figure. Try type="bar".`);
  }
}
