import { marksOf, type Chart, type Layer, type Mark } from '../../src/charts/model.ts';
import type { Formats } from '../../src/i18n/format.ts';
import { text } from '../../src/i18n/text.ts';

/** The properties by which the different kinds of mark show their value. */
type Measurements = Partial<Record<'value' | 'median' | 'y' | 'y0' | 'y1', number>>;

/** What a chart shows, for a screen reader: its heading, its number of marks, and the largest and smallest of them. */
export function chartSummary(chart: Chart, heading: string, formats: Formats): string {
  const layers = chart.panels.flatMap((panel) => panel.layers);
  const count = layers.reduce((sum, layer) => sum + markCount(layer), 0);
  const summary = text('chartSummary', { heading, count: formats.number(count) });

  const marks = layers.flatMap(marksOf).filter((mark) => valueOf(mark) !== undefined);
  if (marks.length < 2) return summary.trim();
  marks.sort((a, b) => (valueOf(b) as number) - (valueOf(a) as number));
  const extremes = text('chartExtremes', { largest: describe(marks[0]), smallest: describe(marks[marks.length - 1]) });
  return `${summary} ${extremes}`.trim();
}

const markCount = (layer: Layer) => (layer.kind === 'points' ? layer.xs.length : marksOf(layer).length);

/** A line has no single value. */
function valueOf(mark: Mark): number | undefined {
  const { value, median, y, y0 = 0, y1 } = mark as Measurements;
  return value ?? median ?? (y1 === undefined ? y : y1 - y0);
}

function describe({ label, tip }: Mark): string {
  const [, value] = tip[0];
  return `${label} (${value})`;
}
