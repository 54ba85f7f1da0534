// The queries behind a summary table's warnings.
import { perAncestorReading, type OtherReading } from '../../charts/readings/other-readings.ts';
import { weightOf } from '../../charts/measurement.ts';
import type { Field } from '../../plan/frame.ts';
import type { Measure } from '../../plan/plan.ts';
import { combineBatches, mapBatch, type QueryBatch } from '../../plan/query-batch.ts';
import type { Row } from '../../table/types.ts';
import { isSummarisedAsContinuous } from './continuous-section.ts';
import type { SummaryContext, SummaryLayout } from './layout.ts';
import { rowForGroup } from './line-writer.ts';
import { summarizeGroups } from './tally.ts';
import { withoutWeightNoise } from '../../i18n/rounding.ts';

/** Compares the summary of an ancestor's column with the one in which each row of that ancestor counts once. */
function checkRepeats({ context, columns }: SummaryLayout, field: Field, reading: OtherReading): QueryBatch<string[]> {
  const measures: Measure[] = [{ name: 'n', stat: 'count', of: field.name }];
  const hasMean = field.type === 'number' && isSummarisedAsContinuous(context, field);
  if (hasMean) measures.push({ name: 'mean', stat: 'mean', of: field.name });
  const write = (row: Row | undefined) => {
    const n = `n = ${context.formats.number(withoutWeightNoise((row?.n as number | undefined) ?? 0))}`;
    return typeof row?.mean === 'number' ? `${n} and a mean of ${context.formats.number(row.mean)}` : n;
  };

  const perAncestor: SummaryContext = { ...context, frame: reading.context.frame };
  const tallies = [context, perAncestor].map((each) => summarizeGroups(each, [], measures));
  return mapBatch(combineBatches(tallies), (results) => {
    // The total is the last column, and makes the clearest example.
    for (const group of columns.toReversed()) {
      const [shown, once] = results.map((rows) => write(rowForGroup(rows, group)));
      if (shown !== once) return [reading.warning(shown, `${once} for ${field.variable}`)];
    }
    return [];
  });
}

export function checkSummary(layout: SummaryLayout): QueryBatch<string[]> {
  const { frame } = layout.context;
  if (frame.per) return frame.per.checkN();

  // One variable shows whether the rows of an ancestor are repeated.
  const checks = new Map<string, QueryBatch<string[]>>();
  for (const field of layout.variables) {
    const reading = perAncestorReading(layout.context, field, weightOf(layout.context));
    const ancestor = reading?.context.frame.per?.dataset;
    if (ancestor && !checks.has(ancestor)) checks.set(ancestor, checkRepeats(layout, field, reading));
  }
  return mapBatch(combineBatches([...checks.values()]), (warnings) => warnings.flat());
}
