import type { QueryBatch } from '../../plan/query-batch.ts';
import type { Row } from '../../table/types.ts';
import { medianPlan, type Distribution } from '../distribution.ts';
import { forGroup } from '../grouping.ts';
import { weightOf } from '../measurement.ts';
import type { Chart } from '../model.ts';
import { firstDifference, perAncestorReading } from './other-readings.ts';

/** Adds a warning to a chart of an ancestor's column, if it has some rows of that ancestor several times in a group. */
export function warnOfRepeats(distribution: Distribution, batch: QueryBatch<Chart>): QueryBatch<Chart> {
  const { field, groups } = distribution;
  const { context } = groups;
  const reading = perAncestorReading(context, field, weightOf(context));
  if (!reading) return batch;

  const { formats } = context;
  const write = ({ n, median }: Row) => {
    const written = typeof median === 'number' ? formats.number(median) : formats.value(median, field);
    return `n = ${formats.number(n as number)} and a median of ${written}`;
  };
  return {
    plans: [medianPlan(distribution), medianPlan(distribution, reading.context.frame), ...batch.plans],
    read([shown, other, ...tables]) {
      const chart = batch.read(tables);
      const difference = firstDifference(groups.channels, { rows: shown.rows(), write }, { rows: other.rows(), write });
      if (!difference) return chart;
      const group = forGroup(formats, groups.categories, difference.row);
      const warning = reading.warning(difference.shown, difference.other + group);
      return { ...chart, warnings: [...(chart.warnings ?? []), warning] };
    },
  };
}
