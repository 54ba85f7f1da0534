// What the card needs to know of a chart as a whole.
import { marksOf, type Chart } from '../../src/charts/model.ts';
import type { Formats } from '../../src/i18n/format.ts';
import { text } from '../../src/i18n/text.ts';

/** The height that the chart asks for, where the page gives it none. */
export function heightOf({ panels, x, y, flipped, legends }: Chart, columns: number): number {
  const down = flipped ? x : y;
  const layer = panels[0]?.layers[0];
  const sideBySide =
    flipped && (layer?.kind !== 'bars' || !layer.stacked) && legends[0]?.kind === 'swatches'
      ? legends[0].entries.length
      : 1;
  const step =
    down?.kind === 'band' ? Math.max(down.labels.some((label) => label.length > 24) ? 32 : 20, sideBySide * 9) : 0;
  const one = Math.max(
    panels.length > 1 ? 190 : 220,
    down?.kind === 'band'
      ? Math.min(Math.max(860, Math.min(120, down.labels.length) * 17), down.labels.length * step) + 40
      : 0,
  );
  return one * Math.max(1, Math.ceil(panels.length / columns));
}

/** What a chart shows, in a sentence, for those who cannot see it. */
export function summaryOf(chart: Chart, heading: string, formats: Formats): string {
  const layers = chart.panels.flatMap((panel) => panel.layers);
  const count = layers.reduce(
    (sum, layer) => sum + (layer.kind === 'points' ? layer.xs.length : marksOf(layer).length),
    0,
  );
  const sized = layers.flatMap((layer) =>
    marksOf(layer).flatMap((mark) => {
      const { value, y0 = 0, y1, y, median } = mark as Partial<Record<'value' | 'y0' | 'y1' | 'y' | 'median', number>>;
      const size = value ?? median ?? (y1 === undefined ? y : y1 - y0);
      return size === undefined ? [] : [{ size, mark }];
    }),
  );
  sized.sort((a, b) => b.size - a.size);
  const words = (place: number) => `${sized[place].mark.label} (${sized[place].mark.tip[0][1]})`;
  const extremes =
    sized.length > 1 ? text('chartExtremes', { largest: words(0), smallest: words(sized.length - 1) }) : '';
  return `${text('chartSummary', { heading, count: formats.number(count) })} ${extremes}`.trim();
}
