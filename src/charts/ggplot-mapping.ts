// What a chart type contributes to the ggplot2 code of an exported R script. src/export/ggplot.ts writes the rest.
import type { Axis, Chart, GgplotMapping } from './model.ts';
import type { ChartOptions } from './options.ts';

export type { GgplotMapping };

export interface GgplotRequest {
  /** Whether the chart's `data` has a column. */
  has(column: string): boolean;
  /** Returns R code for a column as a factor whose levels keep the order of the rows. */
  inOrder(column: string): string;
  options: Readonly<ChartOptions>;
  /** @internal */
  chart: Chart;
}

export const inOrder = (column: string) => `factor(${column}, levels = unique(${column}), exclude = NULL)`;

/** Puts the colours of one x side by side. */
export const DODGE = 'position = position_dodge(0.9)';

/** Maps the `color` column, if there is one, to an aesthetic. */
export function colorAs(aesthetic: 'fill' | 'colour', has: GgplotRequest['has']): string[] {
  return has('color') ? [`${aesthetic} = ${inOrder('color')}`] : [];
}

/** If an axis starts at 0, the argument of a layer that leaves out the rows below that. */
export function fromZero(axis: Axis | undefined, column: string): string | undefined {
  return axis?.kind === 'linear' && axis.domain[0] === 0 ? `data = ~ filter(.x, ${column} >= 0)` : undefined;
}

/** Bars of `value` for each `x`. It also stands in for a type that has no mapping. */
export function barMapping({ has }: Pick<GgplotRequest, 'has'>): GgplotMapping {
  const layers = [`geom_col(${DODGE})`];
  if (has('low')) layers.push(`geom_errorbar(aes(ymin = low, ymax = high), width = 0.2, ${DODGE})`);
  return { aes: [inOrder('x'), 'value', ...colorAs('fill', has)], layers };
}
