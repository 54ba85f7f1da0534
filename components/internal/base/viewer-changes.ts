// The viewer's changes to the filter or the picks that an element declares.
import type { Filter } from '../../../src/board/filters/filters.ts';
import type { Graph } from '../../../src/board/graph.ts';
import { selectionOf, type PicksLists, type StoredPicks } from '../../../src/board/picks/resolved.ts';
import { attempt } from '../../../src/reactive/outcome.ts';
import { sameJson } from '../../../src/reactive/signals.ts';

const FILTER_FIELDS = ['values', 'range', 'enabled', 'keepMissing', 'keepInfinite'] as const;

const PICKS_STEPS: Record<string, keyof PicksLists | undefined> = {
  selectedDatasets: 'datasets',
  selectedVariables: 'variables',
  selectedValues: 'values',
};

function currentPicks(graph: Graph, element: object): PicksLists | undefined {
  const picks = attempt(() => graph.picks.declaredBy(element)).value;
  return picks && selectionOf(picks);
}

/** An element's filter or picks, with the viewer's changes. */
export function viewerStateOf(graph: Graph, element: object): Filter | PicksLists | undefined {
  const declared = graph.filters.declared.get(element);
  return declared ? graph.filters.get(declared.id) : currentPicks(graph, element);
}

function discardFilterChange({ filters }: Graph, declared: Filter, property: string): void {
  const field = FILTER_FIELDS.find((each) => each === property);
  const current = filters.get(declared.id);
  if (!field || sameJson(current?.[field], declared[field])) return;
  // A filter that the viewer has removed comes back as it is declared.
  filters.set({ ...(current ?? declared), [field]: declared[field] });
}

function discardPicksChange(graph: Graph, element: object, property: string): void {
  const step = PICKS_STEPS[property];
  const name = graph.picks.declared.get(element)?.name;
  const stored = name === undefined ? undefined : graph.state.get<StoredPicks>('picks', name);
  if (!step || name === undefined || !stored?.[step]) return;

  // A selector says what it selects only once it is resolved. If that is the viewer's choice, it stays stored.
  const write = (picks: StoredPicks) => graph.state.amend(() => graph.state.set('picks', name, picks));
  const before = currentPicks(graph, element);
  write({ ...stored, [step]: undefined });
  if (sameJson(before, currentPicks(graph, element))) write(stored);
}

/** Takes back the viewer's change to one property of an element. The viewer's other changes stay. */
export function discardViewerChange(graph: Graph, element: object, property: string): void {
  const filter = graph.filters.declared.get(element);
  if (filter) graph.state.amend(() => discardFilterChange(graph, filter, property));
  else discardPicksChange(graph, element, property);
}
