import type { Filter } from '../../src/board/filters/filters.ts';
import type { Graph } from '../../src/board/graph.ts';
import { attempt } from '../../src/reactive/outcome.ts';
import { text } from '../../src/i18n/text.ts';

/** What a filter is called on the screen. */
export function titleOf(graph: Graph, { label, from, variable }: Filter): string {
  if (label || variable === undefined) return label ?? text('expression');
  return attempt(() => graph.catalog.get(from).find(variable)).value?.label ?? variable;
}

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
