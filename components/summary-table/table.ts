import { html, nothing } from 'lit';
import { text } from '../../src/i18n/text.ts';
import type { Summary } from '../../src/views/summary.ts';
import { adopt } from '../internal/base/part-element.ts';
import { csvOf, save } from '../internal/export/download.ts';
import { styles } from './summary-table.styles.ts';

export function download({ columns, lines }: Summary, heading: string): void {
  const names = ['', ...columns.map(({ label, size }) => `${label} (${size})`)];
  save(
    csvOf(names, lines.length, (row, column) =>
      column ? lines[row].cells[column - 1]?.text : '  '.repeat(lines[row].depth) + lines[row].label,
    ),
    heading,
    'csv',
  );
}

export function renderTable(root: Node, { columns, lines }: Summary) {
  adopt(root, styles);
  const cell = ({ text: figure, highlighted }: Summary['lines'][0]['cells'][0]) =>
    html`<td>
      <bdi>${figure}</bdi
      >${highlighted === undefined ? nothing : html`<div class="highlight" title=${text('highlighted')}><span class="unseen">${text('highlighted')}: </span>${highlighted}</div>`}
    </td>`;
  return html`<div class="scroller" tabindex="0" role="group" aria-labelledby="heading">
    <table part="table">
      <thead>
        <tr>
          <td></td>
          ${columns.map(
            ({ label, size }) =>
              html`<th scope="col">
                ${label}
                <div class="muted">${size}</div>
              </th>`,
          )}
        </tr>
      </thead>
      <tbody>
        ${lines.map(
          ({ label, depth, leads, cells }) =>
            html`<tr class=${leads ? 'leads' : ''}>
              <th scope="row" colspan=${cells.length ? nothing : columns.length + 1} .style=${`--_depth: ${depth}`}>
                ${label}
              </th>
              ${cells.map(cell)}
            </tr>`,
        )}
      </tbody>
    </table>
  </div>`;
}
