import { html, nothing } from 'lit';
import { live } from 'lit/directives/live.js';
import type { Filter } from '../../src/board/filters.ts';
import type { Graph } from '../../src/board/graph.ts';
import { text } from '../../src/text/text.ts';
import { titleOf } from './filter-card.ts';

/** The board's scopes, each once. */
export const scopesOf = (graph: Graph) => [
  ...new Map(graph.scopes.values().map((scope) => [scope.name, scope])).values(),
];

/** A filter's name where it stands beside those of other datasets. */
export function fullTitleOf(graph: Graph, filter: Filter): string {
  const title =
    filter.where !== undefined && !filter.label ? filter.where || text('expression') : titleOf(graph, filter);
  return graph.catalog.names().length > 1 ? `${title} (${graph.catalog.title(filter.from)})` : title;
}

/** Where a filter holds, in words, if not everywhere. */
export function reachOf(graph: Graph, { scopes }: Filter): string | undefined {
  const labels = scopes?.map((name) => scopesOf(graph).find((scope) => scope.name === name)?.label ?? name);
  return labels && (labels.length ? text('onlyIn', { scopes: labels.join(', ') }) : text('nowhere'));
}

/** A matrix of filters by scopes, in which the viewer says where each filter holds. */
export function renderScopeMap(graph: Graph, filters: readonly Filter[]) {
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
