import { css, html, nothing } from 'lit';
import type { Chart, DataRow } from '../../src/charts/model.ts';
import type { Formats } from '../../src/i18n/format.ts';
import { text } from '../../src/i18n/text.ts';
import { adopt } from '../internal/base/part-element.ts';
import { csvOf } from '../internal/export/download.ts';

const MOST_ROWS = 1000;

const sheet = css`
  .data {
    flex: 1 1 var(--_height);
    min-height: 0;
    overflow: auto;
  }
  table {
    width: 100%;
    border-spacing: 0;
  }
  th,
  td {
    padding: 3px 8px;
    border-bottom: 1px solid var(--_grid);
    text-align: start;
  }
  th {
    position: sticky;
    top: 0;
    border-color: var(--_border);
    background: var(--_surface);
    font-weight: 600;
  }
  .number {
    text-align: end;
  }
`;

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

/** The rows that a chart draws, as a table. The download has them all. */
export function renderDataTable(root: Node, chart: Chart, heading: string, formats: Formats) {
  adopt(root, sheet);
  const rows = chart.rows();
  const columns = titlesOf(chart, rows);
  const write = (value: DataRow[string], name: string): string => {
    if (Array.isArray(value)) {
      return formats.some(
        value.slice(0, 6).map((each) => write(each, name)),
        6,
        value.length,
      );
    }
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
