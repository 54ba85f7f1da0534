// The ggplot2 code at the end of an exported R script, which draws the script's `result`.
import { barMapping, inOrder } from '../charts/ggplot-mapping.ts';
import type { Chart, GgplotMapping } from '../charts/model.ts';
import { DEFAULT_CHART_TYPE, type ChartOptions } from '../charts/options.ts';
import { formatList } from '../print/code.ts';
import { rText } from '../print/r/expr.ts';

/**
 * The chart's type supplies the aesthetics and the geoms. A type that does not is drawn as bars if it has the columns
 * for that, and otherwise gets no picture.
 * @param columns the names of the columns of `result`
 */
export function ggplotCode(chart: Chart, options: ChartOptions, columns: readonly string[]): string {
  const has = (column: string) => columns.includes(column);
  if (!chart.ggplot && !(has('x') && has('value'))) return '';
  const mapping = chart.ggplot ? chart.ggplot(columns) : barMapping({ has });

  const parts = [`ggplot(result, ${formatList('aes(', mapping.aes, ')')})`, ...mapping.layers];
  if (chart.flipped) parts.push('coord_flip()');
  if (has('facet')) parts.push(`facet_wrap(~ ${inOrder('facet')})`);
  parts.push(formatList('labs(', labelArguments(chart, options, mapping), ')'), 'theme_minimal()');
  const picture = parts.join(' +\n').replaceAll('\n', '\n  ');

  // The name goes into a comment, which it must not be able to end.
  const type = (options.type ?? DEFAULT_CHART_TYPE).replace(/\W/g, ' ');
  const note = chart.ggplot ? '' : `# ggplot2 has no ${type} of its own, so the figures are drawn as bars.\n`;
  return `\nlibrary(ggplot2)\n\n${note}picture <- ${picture}\n\nif (interactive()) print(picture)\n`;
}

/** The arguments of `labs()`. An empty title becomes `NULL`, which hides it. */
function labelArguments(chart: Chart, options: ChartOptions, mapping: GgplotMapping): string[] {
  const { titles } = chart;
  const colorAesthetic = mapping.aes.some((each) => /^colou?r/.test(each)) ? 'colour' : 'fill';
  const labels: Record<string, string | undefined> = {
    title: options.heading ?? chart.heading,
    x: chart.x?.title || titles.x || '',
    y: chart.y?.title || titles.y || titles.value || '',
    [colorAesthetic]: titles.color,
    ...mapping.labels,
  };
  return Object.entries(labels)
    .filter(([, label]) => label !== undefined)
    .map(([name, label]) => `${name} = ${label ? rText(label) : 'NULL'}`);
}
