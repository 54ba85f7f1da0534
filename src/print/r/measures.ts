// Prints a measure as an R expression over the columns of one group.
import type { Measure } from '../../plan/plan.ts';
import { requireColumn, type Schema } from '../../plan/schema.ts';
import { isTemporal, type ColumnType } from '../../table/types.ts';
import { QUANTILES } from '../quantiles.ts';
import { rExpr, rName } from './expr.ts';

// In this file, `x` is the R code for the values and `w` that for their weights, as in the helpers.

/** A mean or a quantile. Times are averaged as numbers, and converted back. */
function average(stat: string, type: ColumnType, x: string, w: string | undefined): string {
  const numbers = isTemporal(type) ? `as.numeric(${x})` : x;
  let code;
  if (stat === 'mean') code = w ? `weighted_mean(${x}, ${w})` : `mean(${numbers}, na.rm = TRUE)`;
  else if (w) code = `weighted_quantile(${x}, ${w}, ${QUANTILES[stat]})`;
  else if (stat === 'median') code = `median(${numbers}, na.rm = TRUE)`;
  else code = `quantile(${numbers}, ${QUANTILES[stat]}, na.rm = TRUE, names = FALSE)`;

  if (type === 'date') return `as_day(${code})`;
  return type === 'datetime' ? `as_instant(${code})` : code;
}

function statistic(stat: Measure['stat'], type: ColumnType, x: string, w: string | undefined): string {
  const args = w ? `${x}, ${w}` : x;
  const valuesWithWeight = w ? `${x}[which(${w} > 0)]` : x;
  switch (stat) {
    case 'count':
      return w ? `sum(${w}[!is.na(${x})], na.rm = TRUE)` : `sum(!is.na(${x}))`;
    case 'distinct':
      return `n_distinct(${valuesWithWeight}, na.rm = TRUE)`;
    case 'sum':
      return w ? `with(weighed(${args}), sum(w * x))` : `sum(${x}, na.rm = TRUE)`;
    case 'min':
      return `lowest(${valuesWithWeight})`;
    case 'max':
      return `highest(${valuesWithWeight})`;
    case 'sd':
      return w ? `weighted_sd(${args})` : `sd(${x}, na.rm = TRUE)`;
    case 'se':
      return `standard_error(${args})`;
    case 'ci':
      return `margin_of_error(${args})`;
    case 'low-whisker':
      return `lowest(${x}[which(within_fences(${args}))])`;
    case 'high-whisker':
      return `highest(${x}[which(within_fences(${args}))])`;
    case 'outliers':
      return `list(sort(${x}[which(!within_fences(${args}))]))`;
    case 'sole':
      return `${x}[1]`;
    default:
      return average(stat, type, x, w);
  }
}

export function rMeasure({ stat, of, weight, only }: Measure, schema: Schema): string {
  const condition = only && rExpr(only, schema).text;
  const valuesOf = (name: string) => (condition ? `${rName(name)}[which(${condition})]` : rName(name));
  const w = weight === undefined ? undefined : valuesOf(weight);
  if (of !== undefined) return statistic(stat, requireColumn(schema, of).type, valuesOf(of), w);

  // A measure with no column counts rows.
  if (w) return `sum(${w}, na.rm = TRUE)`;
  return condition ? `sum(${condition}, na.rm = TRUE)` : 'n()';
}
