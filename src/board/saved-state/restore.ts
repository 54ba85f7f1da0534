import { attempt } from '../../reactive/outcome.ts';
import { sameJson } from '../../reactive/signals.ts';
import { OPEN_PART, REMOVED, type BoardState } from '../../state/document.ts';
import { parseDocument, restoreError, validateState } from '../../state/validate.ts';
import { SECTIONS } from '../../state/viewer-state.ts';
import { normalizeFilter, type Filter, type StoredFilter } from '../filters/filters.ts';
import { normalizeSelection } from '../filters/selections.ts';
import type { Graph } from '../graph.ts';
import { staleChoices } from '../picks/stale-choices.ts';
import { fromTeal } from './from-teal.ts';

/** Converts a saved state to the entries of each section. This also checks what the schema cannot. */
function toEntries({ filters = [], removedFilters = [], picks = {}, selections = {}, parts = {} }: BoardState) {
  try {
    const filterEntries = new Map<string, StoredFilter>(removedFilters.map((id) => [id, REMOVED]));
    for (const filter of filters.map(normalizeFilter)) filterEntries.set(filter.id, filter);
    const selectionEntries = Object.entries(selections).map(
      ([id, selection]) => [id, { ...selection, conditions: normalizeSelection(selection.conditions) }] as const,
    );
    return {
      filters: filterEntries,
      selections: new Map(selectionEntries),
      picks: new Map(Object.entries(picks)),
      parts: new Map(Object.entries(parts).filter(([id]) => id !== OPEN_PART)),
      open: Object.fromEntries(Object.entries(parts[OPEN_PART] ?? {}).filter(([, item]) => typeof item === 'string')),
    };
  } catch (cause) {
    throw restoreError((cause as Error).message);
  }
}

/** Edits the incoming filters so that those that the page has fixed or anchored stay so. Returns what it refused. */
function enforceLocks({ filters, state }: Graph, incoming: Map<string, StoredFilter>): string[] {
  const keepCurrent = (id: string) => {
    const current = state.get<Filter>('filters', id);
    if (current) incoming.set(id, current);
    else incoming.delete(id);
  };

  const notes: string[] = [];
  for (const { id, fixed, anchored } of filters.locked()) {
    const saved = incoming.get(id);
    const changesFixed = saved && fixed && !sameJson(saved, filters.get(id));
    const removesAnchored = saved === REMOVED && anchored;
    if (changesFixed || removesAnchored) {
      notes.push(`The filter "${id}" is ${changesFixed ? 'fixed' : 'anchored'}, and stays as it is.`);
      keepCurrent(id);
    } else if (saved) {
      incoming.set(id, fixed ? saved : { ...saved, anchored });
    } else if (saved === undefined && anchored && !filters.declaration(id)) {
      // An anchored filter that code added lives only in the state, and would be lost by merely being left out.
      keepCurrent(id);
    }
  }
  return notes;
}

/** Removes the restored filters that do not fit the data. Returns a note for each. */
function dropBrokenFilters(graph: Graph): string[] {
  const { state, filters } = graph;
  const notes: string[] = [];
  for (const [id, filter] of state.entries('filters')) {
    if (filter === REMOVED) continue;
    const outcome = graph.filterOutcome(id);
    if (outcome?.status !== 'failed') continue;
    notes.push(`The filter "${id}" was left out. ${outcome.message}`);
    // An anchored filter cannot be removed, and falls back to its declaration.
    const declared = filters.declaration(id);
    state.amend(() => state.set('filters', id, declared && !declared.anchored ? REMOVED : undefined));
  }
  return notes;
}

function picksNotes({ state, picks }: Graph): string[] {
  return [...state.entries('picks').keys()].flatMap((name) => {
    if (!picks.has(name)) return [`There is no picks called "${name}" here.`];
    return attempt(() => staleChoices(name, picks.get(name))).value ?? [];
  });
}

function selectionNotes({ state, selections }: Graph): string[] {
  const ownersById = new Map(selections.views.entries().map(([owner, { view }]) => [view.id, owner]));
  return [...state.entries('selections').keys()].flatMap((id) => {
    const owner = ownersById.get(id);
    if (!owner) return [`There is no view "${id}" here for its selection.`];
    return selections.problemsOf(owner).map(({ message }) => message);
  });
}

function setNotes({ state, catalog }: Graph): string[] {
  const set = state.get('parts', 'set');
  if (set === undefined || set === catalog.set) return [];
  return [`There is no set of datasets called ${JSON.stringify(set)}.`];
}

/**
 * Replaces the viewer's state with a saved one, as one undo step. Returns a note for each part that could not take
 * effect. If it throws, nothing has changed.
 *
 * @param input a saved state or teal's saved filters, as an object or as JSON
 * @param onApplied called once the state is in place, which is before its data has loaded
 */
export async function restore(graph: Graph, input: unknown, onApplied?: () => void): Promise<string[]> {
  const { state } = graph;

  // Validate everything before anything is written.
  const document = parseDocument(input);
  const isTeal = 'slices' in document && !('version' in document);
  const teal = isTeal ? await fromTeal(graph, document) : undefined;
  const entries = toEntries(teal?.state ?? validateState(document));
  const notes = [...(teal?.notes ?? []), ...enforceLocks(graph, entries.filters)];

  state.together(() => {
    for (const section of SECTIONS) {
      for (const id of state.entries(section).keys()) state.set(section, id, undefined);
      for (const [id, entry] of entries[section]) state.set(section, id, entry);
    }
    state.navigation.jumpTo(entries.open);
  });
  onApplied?.();

  // What does not fit shows only once the data has loaded, and the views have dropped their lapsed selections.
  await graph.activity.settled();
  for (const [id, { conditions }] of entries.selections) {
    const hasLapsed = conditions.length > 0 && !state.get('selections', id);
    if (hasLapsed) notes.push(`The view "${id}" shows other columns now, so its selection was left out.`);
  }
  return [...notes, ...dropBrokenFilters(graph), ...picksNotes(graph), ...selectionNotes(graph), ...setNotes(graph)];
}
