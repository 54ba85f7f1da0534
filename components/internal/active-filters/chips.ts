// What the bar says about each filter and selection, and how it clears one.
import type { ActiveConditions } from '../../../src/board/filters/active.ts';
import { describeFilter, keepsEveryRow } from '../../../src/board/filters/describe-filter.ts';
import { describeSelection } from '../../../src/board/filters/describe-selection.ts';
import type { Filter } from '../../../src/board/filters/filters.ts';
import type { SelectingView } from '../../../src/board/filters/selections.ts';
import type { Graph } from '../../../src/board/graph.ts';
import type { Formats } from '../../../src/i18n/format.ts';
import { text } from '../../../src/i18n/text.ts';
import { attempt } from '../../../src/reactive/outcome.ts';
import { sameJson } from '../../../src/reactive/signals.ts';
import type { Reader } from './readers.ts';

export interface Chip {
  key: string;
  words: string;
  /** Longer than `words`: it lists more values, and names the dataset. */
  tooltip: string;
  /** Absent if the viewer cannot clear it. */
  action?: { icon: 'close' | 'reset'; label: string; run(): void };
  /** Why there is no action. */
  lock?: 'fixed' | 'anchored';
}

interface Context {
  graph: Graph;
  readers: readonly Reader[];
  formats: Formats;
}

const MAX_VALUES_IN_CHIP = 3;
const MAX_VALUES_IN_TOOLTIP = 30;

/** Names the scopes of a condition that reaches only some of the readers. */
function scopeSuffix({ graph, readers }: Context, scopes: readonly string[] | undefined): string {
  const isInScope = (reader: Reader) => !scopes || scopes.some((name) => reader.scopes.includes(name));
  if (readers.every(isInScope)) return '';

  const isOnPage = (name: string) => readers.some((reader) => reader.scopes.includes(name));
  const labelOf = (name: string) => graph.scopes.values().find((scope) => scope.name === name)?.label ?? name;
  const labels = scopes?.filter(isOnPage).map(labelOf) ?? [];
  return labels.length ? ` (${text('onlyIn', { scopes: labels.join(', ') })})` : '';
}

function removeFilter({ graph, readers }: Context, filter: Filter): void {
  const isElsewhere = (scope: string) => !readers.some(({ scopes }) => scopes.includes(scope));
  const otherScopes = filter.scopes?.filter(isElsewhere);
  const declared = graph.filters.declaration(filter.id);
  const startsOpen = declared && !(declared.values ?? declared.range ?? declared.choices ?? declared.where);

  // As in a panel, other scopes keep a filter that they share. A filter that the page offers keeps its card.
  if (otherScopes?.length) graph.filters.change(filter.id, { scopes: otherScopes });
  else if (startsOpen) graph.filters.set(declared);
  else graph.filters.remove(filter.id);
}

function filterAction(context: Context, filter: Filter, name: string): Pick<Chip, 'action' | 'lock'> {
  const { filters } = context.graph;
  if (filter.fixed) return { lock: 'fixed' };
  if (!filter.anchored) {
    return {
      action: { icon: 'close', label: text('removeFilter', { name }), run: () => removeFilter(context, filter) },
    };
  }

  // An anchored filter cannot be removed, but what the viewer did to it can be taken back.
  const initial = filters.afterReset(filter);
  const conditionOf = (each: Filter) => [each.values, each.range, each.where, each.lift, each.selects, each.enabled];
  const dropsMissing = initial.keepMissing && !filter.keepMissing;
  if (sameJson(conditionOf(initial), conditionOf(filter)) && !dropsMissing) return { lock: 'anchored' };
  return { action: { icon: 'reset', label: text('resetFilter', { name }), run: () => filters.set(initial) } };
}

function selectsSuffix({ graph }: Context, { selects }: Filter): string {
  return selects ? ` – ${text('selects', { parent: graph.catalog.title(selects) })}` : '';
}

function filterDetails(context: Context, filter: Filter): string {
  const { graph, formats } = context;
  const details = describeFilter(graph, filter, formats, MAX_VALUES_IN_TOOLTIP);
  const lifts = filter.lift ? ` (${text('lifted')})` : '';
  return `${graph.catalog.title(filter.from)}, ${details}${selectsSuffix(context, filter)}${lifts}`;
}

function filterChip(context: Context, filter: Filter): Chip {
  const { graph, formats } = context;
  const suffix = selectsSuffix(context, filter) + scopeSuffix(context, filter.scopes);
  const words = describeFilter(graph, filter, formats, MAX_VALUES_IN_CHIP) + suffix;
  const tooltip = filterDetails(context, filter);
  return { key: `filter ${filter.id}`, words, tooltip, ...filterAction(context, filter, words) };
}

function selectionChip(context: Context, view: SelectingView): Chip {
  const { graph, formats } = context;
  const description = describeSelection(graph, view, formats);
  const prefix = view.link === 'highlight' ? `${text('highlighted')}: ` : '';
  const words = prefix + description + scopeSuffix(context, view.scope === undefined ? undefined : [view.scope]);
  return {
    key: `selection ${view.id}`,
    words,
    tooltip: `${text('selections')}: ${description}`,
    action: {
      icon: 'close',
      label: text('removeSelection', { name: words }),
      run: () => graph.selections.clear(view.id),
    },
  };
}

/** The filters that leave rows out. */
export function narrowingFilters(graph: Graph, filters: readonly Filter[]): Filter[] {
  return filters.filter((filter) => !attempt(() => keepsEveryRow(graph, filter)).value);
}

/** A phrase for each filter that leaves rows out, and for each selection, with what a chip leaves to its tooltip. */
export function describeInFull(context: Context, { filters, selections }: ActiveConditions): string[] {
  const describe = (filter: Filter) => filterDetails(context, filter) + scopeSuffix(context, filter.scopes);
  return [
    ...narrowingFilters(context.graph, filters).map(describe),
    ...selections.map((view) => selectionChip(context, view).words),
  ];
}

/** A chip for each filter that leaves rows out, and for each selection. The locked ones come last. */
export function createChips(context: Context, { filters, selections }: ActiveConditions): Chip[] {
  const filterChips = narrowingFilters(context.graph, filters).map((filter) => filterChip(context, filter));
  return [
    ...filterChips.filter(({ action }) => action),
    ...selections.map((view) => selectionChip(context, view)),
    ...filterChips.filter(({ action }) => !action),
  ];
}
