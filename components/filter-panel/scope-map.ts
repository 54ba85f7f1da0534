import { html, nothing } from 'lit';
import { live } from 'lit/directives/live.js';
import { leavesAnchor } from '../../src/board/filters/anchors.ts';
import type { Filter } from '../../src/board/filters/filters.ts';
import type { Graph } from '../../src/board/graph.ts';
import { text } from '../../src/i18n/text.ts';
import { distinctScopes, qualifiedFilterTitle } from './titles.ts';

/** One filter: a checkbox for "everywhere", and then one for each scope. */
function renderRow(graph: Graph, filter: Filter, scopes: { name: string; label: string }[]) {
  const title = qualifiedFilterTitle(graph, filter);
  const allNames = scopes.map(({ name }) => name);
  const activeNames = filter.scopes ?? allNames;
  const anchor = graph.filters.anchor(filter.id);
  const isLocked = (scopesAfterClick: string[] | undefined) =>
    filter.fixed || (!!anchor && leavesAnchor({ ...filter, scopes: scopesAfterClick }, anchor));

  const renderCell = (label: string, isChecked: boolean, scopesAfterClick: string[] | undefined) =>
    html`<td>
      <input
        type="checkbox"
        aria-label=${text('filterInScope', { filter: title, scope: label })}
        .checked=${live(isChecked)}
        ?disabled=${isLocked(scopesAfterClick)}
        @change=${() => graph.filters.change(filter.id, { scopes: scopesAfterClick })}
      />
    </td>`;

  // A filter without a list of scopes applies everywhere, also outside all scopes.
  const isEverywhere = !filter.scopes;
  const everywhereCell = renderCell(text('everywhere'), isEverywhere, isEverywhere ? allNames : undefined);
  const scopeCells = scopes.map(({ name, label }) => {
    const isActive = activeNames.includes(name);
    const toggled = isActive ? activeNames.filter((other) => other !== name) : [...activeNames, name];
    return renderCell(label, isActive, toggled);
  });

  return html`<tr>
    <th scope="row"><div class="clip" title=${title}>${title}</div></th>
    ${everywhereCell} ${scopeCells}
  </tr>`;
}

/** A matrix of filters by scopes, in which the viewer chooses where each filter applies. */
export function renderScopeMap(graph: Graph, filters: readonly Filter[]) {
  const scopes = distinctScopes(graph);
  if (!scopes.length || !filters.length) return nothing;

  const columnLabels = [text('everywhere'), ...scopes.map(({ label }) => label)];
  return html`<details class="section" part="scope-map">
    <summary>${text('scopeMap')}</summary>
    <div class="matrix">
      <table>
        <tr>
          <td></td>
          ${columnLabels.map((label) => html`<th scope="col"><div class="clip">${label}</div></th>`)}
        </tr>
        ${filters.map((filter) => renderRow(graph, filter, scopes))}
      </table>
    </div>
  </details>`;
}
