// Prints a measure as JavaScript over `rows`, the rows of one group. Arquero's aggregates have their own rules for
// missing and infinite values, so the scripts use the functions in helpers.ts.
import type { Measure } from '../../plan/plan.ts';
import { requireColumn, type Schema } from '../../plan/schema.ts';
import { QUANTILES } from '../quantiles.ts';
import { JsExpressions } from './expr.ts';
import { jsColumn, jsText } from './syntax.ts';

/** For each statistic, the code that computes it from a `sample`: the sorted values, each with its weight. */
const FROM_SAMPLE: Partial<Record<Measure['stat'], (sample: string) => string>> = {
  count: (sample) => `size(${sample})`,
  sum: (sample) => `sum(${sample})`,
  sd: (sample) => `sd(${sample})`,
  se: (sample) => `standardError(${sample})`,
  ci: (sample) => `marginOfError(${sample})`,
  distinct: (sample) => `new Set(${sample}.map(({ value }) => value)).size`,
  min: (sample) => `${sample}.at(0)?.value`,
  max: (sample) => `${sample}.at(-1)?.value`,
  'low-whisker': (sample) => `fenced(${sample}).at(0)?.value`,
  'high-whisker': (sample) => `fenced(${sample}).at(-1)?.value`,
  outliers: (sample) => `fenced(${sample}, false).map(({ value }) => value)`,
};

export function jsMeasure({ stat, of, weight, only }: Measure, schema: Schema): string {
  const rows = only ? `rows.filter((d) => ${new JsExpressions(schema).condition(only).text})` : 'rows';
  // A weighted count of rows samples the weights themselves.
  const column = of ?? weight;
  if (column === undefined) return `${rows}.length`;
  if (stat === 'sole') return `${rows}.map((d) => ${jsColumn(column)})[0]`;

  const args = [rows, jsText(column)];
  if (weight !== undefined) args.push(jsText(weight));
  const sample = `sample(${args.join(', ')})`;
  const fromSample = FROM_SAMPLE[stat];
  if (fromSample) return fromSample(sample);

  // A mean or a quantile of times is a number of milliseconds, and is converted back.
  const average = stat === 'mean' ? `mean(${sample})` : `quantile(${sample}, ${QUANTILES[stat]})`;
  const { type } = requireColumn(schema, column);
  if (type === 'date') return `asDay(${average})`;
  return type === 'datetime' ? `asInstant(${average})` : average;
}
