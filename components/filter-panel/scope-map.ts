import { css, html, nothing } from 'lit';
import { live } from 'lit/directives/live.js';
import type { Filter } from '../../src/board/filters/filters.ts';
import type { Graph } from '../../src/board/graph.ts';
import { text } from '../../src/i18n/text.ts';
import { adopt } from '../internal/base/part-element.ts';
import { fullTitleOf, scopesOf } from './titles.ts';

const sheet = css`
  .matrix {
    overflow-x: auto;
  }
  table {
    width: 100%;
    margin-top: 6px;
    border-collapse: collapse;
    font-size: 0.92em;
  }
  td {
    width: 28px;
    height: 26px;
    text-align: center;
  }
  th {
    font-weight: 400;
    text-align: start;
  }
  tr + tr {
    border-top: 1px solid var(--_grid);
  }
  th[scope='row'] {
    width: 100%;
    min-width: 90px;
    max-width: 0;
  }
  th[scope='col'] {
    padding: 0 5px 5px;
    vertical-align: bottom;
  }
  th[scope='col'] div {
    max-height: 110px;
    writing-mode: vertical-rl;
    rotate: 180deg;
  }
`;

/** A matrix of filters by scopes, in which the viewer says where each filter holds. */
export function renderScopeMap(root: Node, graph: Graph, filters: readonly Filter[]) {
  adopt(root, sheet);
  const scopes = scopesOf(graph);
  if (!scopes.length || !filters.length) return nothing;
  const names = scopes.map(({ name }) => name);
  const row = (filter: Filter) => {
    const title = fullTitleOf(graph, filter);
    const held = filter.scopes ?? names;
    const box = (scope: string, checked: boolean, next: string[] | undefined) =>
      html`<td>
        <input
          type="checkbox"
          aria-label=${text('filterInScope', { filter: title, scope })}
          .checked=${live(checked)}
          ?disabled=${filter.fixed}
          @change=${() => graph.filters.change(filter.id, { scopes: next })}
        />
      </td>`;
    return html`<tr>
      <th scope="row"><div class="clip" title=${title}>${title}</div></th>
      ${box(text('everywhere'), !filter.scopes, filter.scopes ? undefined : names)}
      ${scopes.map(({ name, label }) => box(label, held.includes(name), held.includes(name) ? held.filter((each) => each !== name) : [...held, name]))}
    </tr>`;
  };
  return html`<details class="section" part="scope-map">
    <summary>${text('scopeMap')}</summary>
    <div class="matrix">
      <table>
        <tr>
          <td></td>
          ${[text('everywhere'), ...scopes.map(({ label }) => label)].map((label) => html`<th scope="col"><div class="clip">${label}</div></th>`)}
        </tr>
        ${filters.map(row)}
      </table>
    </div>
  </details>`;
}
