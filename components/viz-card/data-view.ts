import { html, nothing } from 'lit';
import type { Formats } from '../../src/charts/format.ts';
import { marksOf, type Chart, type DataRow } from '../../src/charts/model.ts';
import { text } from '../../src/text/text.ts';
import { csvOf } from '../shared/download.ts';

const MOST_ROWS = 1000;

const titlesOf = (chart: Chart, rows: DataRow[]) =>
  Object.keys(rows[0] ?? {}).map((name) => [name, chart.titles[name] || name]);

export function csvOfChart(chart: Chart): Blob {
  const rows = chart.rows();
  const columns = titlesOf(chart, rows);
  return csvOf(
    columns.map(([, title]) => title),
    rows.length,
    (row, column) => rows[row][columns[column][0]],
  );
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
      return size === undefined ? [] : [{ size, words: `${mark.label} (${mark.tip[0][1]})` }];
    }),
  );
  sized.sort((a, b) => b.size - a.size);
  const extremes =
    sized.length > 1 ? text('chartExtremes', { largest: sized[0].words, smallest: sized[sized.length - 1].words }) : '';
  return `${text('chartSummary', { heading, count: formats.number(count) })} ${extremes}`.trim();
}

/** The rows that a chart draws, as a table. The download has them all. */
export function renderDataTable(chart: Chart, heading: string, formats: Formats) {
  const rows = chart.rows();
  const columns = titlesOf(chart, rows);
  const write = (value: DataRow[string], name: string): string => {
    if (Array.isArray(value))
      return formats.some(
        value.slice(0, 6).map((each) => write(each, name)),
        6,
        value.length,
      );
    return (
      chart.labels?.[name]?.(value) ??
      (value === null
        ? '–'
        : typeof value === 'number'
          ? /^(x|y|x0|x1)$/.test(name) && Number.isInteger(value)
            ? formats.exact(value)
            : formats.number(value)
          : String(value))
    );
  };
  const kind = (name: string) =>
    !chart.labels?.[name] && rows.some((row) => typeof row[name] === 'number') ? 'number' : '';
  const kinds = columns.map(([name]) => kind(name));
  return html`<div class="data" part="table" tabindex="0" role="group" aria-label=${text('showTable')}>
    <table aria-label=${heading}>
      <thead>
        <tr>
          ${columns.map(([, title], index) => html`<th scope="col" class=${kinds[index]}>${title}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${rows.slice(0, MOST_ROWS).map(
          (row) =>
            html`<tr>
              ${columns.map(([name], index) => html`<td class=${kinds[index]}>${write(row[name], name)}</td>`)}
            </tr>`,
        )}
      </tbody>
    </table>
    ${rows.length > MOST_ROWS ? html`<p class="muted">${text('topOf', { count: formats.number(MOST_ROWS), total: formats.number(rows.length) })}</p>` : nothing}
  </div>`;
}
