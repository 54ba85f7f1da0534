// What a panel calls its filters and scopes.
import type { Filter } from '../../src/board/filters/filters.ts';
import type { Graph } from '../../src/board/graph.ts';
import { text } from '../../src/i18n/text.ts';
import { attempt } from '../../src/reactive/outcome.ts';

/** The title of a filter's card: its label, or else its column's label or name. */
export function filterTitle(graph: Graph, { label, from, variable }: Filter): string {
  if (label || variable === undefined) return label ?? text('expression');
  const column = attempt(() => graph.catalog.get(from).find(variable)).value;
  return column?.label ?? variable;
}

/** A title that can stand without the card, in a list of several datasets' filters: "Age (ADSL)". */
export function qualifiedFilterTitle(graph: Graph, filter: Filter): string {
  const isUnlabelledExpression = filter.where !== undefined && !filter.label;
  const title = isUnlabelledExpression ? filter.where || text('expression') : filterTitle(graph, filter);
  return graph.catalog.names().length > 1 ? `${title} (${graph.catalog.title(filter.from)})` : title;
}

/** The board's scopes, one for each name. Several elements can declare the same scope. */
export function distinctScopes(graph: Graph) {
  const scopesByName = new Map(graph.scopes.values().map((scope) => [scope.name, scope]));
  return [...scopesByName.values()];
}

/** Says in which scopes a filter applies. Returns nothing if it applies everywhere. */
export function describeScopes(graph: Graph, { scopes }: Filter): string | undefined {
  if (!scopes) return undefined;
  if (!scopes.length) return text('nowhere');

  const declared = distinctScopes(graph);
  const labels = scopes.map((name) => declared.find((scope) => scope.name === name)?.label ?? name);
  return text('onlyIn', { scopes: labels.join(', ') });
}
