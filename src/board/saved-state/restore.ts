import { attempt, warning } from '../../reactive/outcome.ts';
import { sameJson } from '../../reactive/signals.ts';
import { fingerprintsPart, OPEN_PART, REMOVED, type BoardState, type StoredSelection } from '../../state/document.ts';
import { parseDocument, restoreError, validateState } from '../../state/validate.ts';
import { leavesAnchor } from '../filters/anchors.ts';
import { normalizeFilter, type Filter, type StoredFilter } from '../filters/filters.ts';
import { normalizeSelection } from '../filters/selections.ts';
import type { Graph } from '../graph.ts';
import { staleChoices } from '../picks/stale-choices.ts';
import { fromTeal } from './from-teal.ts';
import { setAsideProblems } from './set-aside.ts';

const isText = (value: unknown) => typeof value === 'string';

/** Converts a saved state to the entries of each section. This also checks what the schema cannot. */
function toEntries({ filters = [], removedFilters = [], picks = {}, selections = {}, parts = {} }: BoardState) {
  try {
    const filterEntries = new Map<string, StoredFilter>(removedFilters.map((id) => [id, REMOVED]));
    for (const filter of filters.map(normalizeFilter)) filterEntries.set(filter.id, filter);

    // The format keeps the open tabs and the fingerprints of views among its parts.
    const partEntries = new Map(Object.entries(parts));
    const takePart = (id: string) => {
      const part = partEntries.get(id);
      partEntries.delete(id);
      return part;
    };
    const open = Object.fromEntries(Object.entries(takePart(OPEN_PART) ?? {}).filter(([, item]) => isText(item)));

    const selectionEntries = new Map<string, StoredSelection>();
    for (const [key, { conditions, columns }] of Object.entries(selections)) {
      const part = takePart(fingerprintsPart(key));
      const fingerprints = Array.isArray(part) ? part.filter(isText) : undefined;
      selectionEntries.set(key, { conditions: normalizeSelection(conditions), columns, fingerprints });
    }
    const pickEntries = new Map(Object.entries(picks));
    return { filters: filterEntries, selections: selectionEntries, picks: pickEntries, parts: partEntries, open };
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
  for (const locked of filters.locked()) {
    const { id, from, variable, fixed, anchored } = locked;
    const saved = incoming.get(id);
    const changesFixed = saved && fixed && !sameJson(saved, filters.get(id));
    // A filter on something else, under the same id, would remove it just as well.
    const isGone = saved === REMOVED || (saved && (saved.from !== from || saved.variable !== variable));
    if (changesFixed || (isGone && anchored)) {
      notes.push(`The filter "${id}" is ${changesFixed ? 'fixed' : 'anchored'}, and stays as it is.`);
      keepCurrent(id);
    } else if (saved && anchored && !fixed) {
      const anchor = filters.anchor(id) ?? locked;
      if (leavesAnchor(saved, anchor)) notes.push(`The filter "${id}" is anchored, and applies where it did.`);
      incoming.set(id, filters.withAnchor(saved));
    } else if (saved === undefined && anchored && !filters.declaration(id)) {
      // An anchored filter that code added lives only in the state, and would be lost by merely being left out.
      keepCurrent(id);
    }
  }
  return notes;
}

/** All that does not fit: what the board lists as set aside, and what picks and views report themselves. */
function unfitNotes(graph: Graph): string[] {
  const { state, picks, selections } = graph;
  const setAside = setAsideProblems(graph);
  const ofPicks = [...state.entries('picks').keys()]
    .flatMap((name) => attempt(() => staleChoices(name, picks.get(name))).value ?? [])
    .map(warning);
  const ofViews = selections.views
    .entries()
    .filter(([, { view }]) => selections.get(view).length)
    .flatMap(([owner]) => selections.problemsOf(owner));
  const problems = [setAside.filters, setAside.unavailable, ofPicks, setAside.missing, setAside.selections, ofViews];
  return problems.flat().map(({ message }) => message);
}

/** Validates a saved state, given as an object or as JSON. */
export function readState(input: unknown): BoardState {
  const state = validateState(parseDocument(input));
  toEntries(state);
  return state;
}

/** Replaces the viewer's state with a valid one, as one undo step. Returns a note for each thing that it refused. */
export function applyState(graph: Graph, saved: BoardState): string[] {
  const entries = toEntries(saved);
  const notes = enforceLocks(graph, entries.filters);
  graph.state.replace(entries, entries.open);
  return notes;
}

/** Waits for the views, picks and sources that a restored state needs. Until then, none is reported as missing. */
export function settleRestore({ state, activity }: Graph): Promise<void> {
  const finish = () => {
    activity.checks.delete(finish);
    state.isSettling.set(false);
  };
  state.isSettling.set(true);
  activity.checks.add(finish);
  return activity.settled();
}

/**
 * Replaces the viewer's state with a saved one, as one undo step. If it throws, nothing has changed.
 *
 * @param input a saved state or teal's saved filters, as an object or as JSON
 * @returns a note for each thing that was `refused` for good, and for each that is kept but `unfit` for now
 */
export async function restore(graph: Graph, input: unknown): Promise<{ refused: string[]; unfit: string[] }> {
  const document = parseDocument(input);
  const isTeal = 'slices' in document && !('version' in document);
  const teal = isTeal ? await fromTeal(graph, document) : undefined;
  const refused = [...(teal?.notes ?? []), ...applyState(graph, teal?.state ?? validateState(document))];

  await settleRestore(graph);
  return { refused, unfit: unfitNotes(graph) };
}
