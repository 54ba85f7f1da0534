// What a restore could not apply is set aside: it stays in the viewer's state, so it is saved with the rest, and has no
// effect until it fits. Whether it fits is computed on each read. This file names what is set aside now.
import { text } from '../../i18n/text.ts';
import { requireElements } from '../../reactive/lazy.ts';
import { attempt, warning, type Outcome, type Problem } from '../../reactive/outcome.ts';
import type { StoredSelection } from '../../state/document.ts';
import type { Section, ViewerState } from '../../state/viewer-state.ts';
import type { Catalog } from '../catalog.ts';
import type { Filter, Filters } from '../filters/filters.ts';
import type { Selections } from '../filters/selections.ts';
import type { Picks } from '../picks/registry.ts';
import { nameFilter, nameSelection } from './saved-names.ts';

interface Services {
  state: ViewerState;
  catalog: Catalog;
  filters: Filters;
  picks: Picks;
  selections: Selections;
  filterOutcome(id: string): Outcome<unknown> | undefined;
}

const STAYS_SAVED = 'It stays saved, and applies again when it fits.';

/** Whether a view, picks or a source that is missing now may still come. */
const isStillLoading = ({ state }: Services) => state.isSettling.get() || attempt(requireElements).status !== 'ready';

const isUnavailable = (outcome: Outcome<unknown>) =>
  outcome.status === 'upstream' || (outcome.status === 'failed' && !!outcome.canRetry);

const hasNoRows = (outcome?: Outcome<unknown>) => outcome?.status === 'idle' && outcome.message === text('noRows');

/** Whether any dataset is not blank, so that views can show numbers. */
const showsOtherData = ({ catalog }: Services) =>
  catalog.names().some((name) => attempt(() => catalog.get(name)).value?.isBlank === false);

/** A warning about an entry of the state, with a button that discards the entry. That can be undone. */
function aboutEntry({ state }: Services, section: Section, id: string, message: string): Problem {
  const run = () => {
    state.set(section, id, undefined);
    state.setNeedsTag(section, id, false);
  };
  return { ...warning(message), action: { label: text('discard'), run } };
}

/** Whether a filter fits, but lacks its data or its code. Views that do not need those show numbers without it. */
function failedToLoad(graph: Services, { id, enabled, values, range, where, choices }: Filter): boolean {
  const outcome = graph.filterOutcome(id);
  if (enabled === false || !(values ?? range ?? where ?? choices)) return false;
  if (outcome?.status === 'failed') return !!outcome.isOutage && !graph.filters.declaration(id);
  // On a board with one dataset, every view shows that dataset's error.
  return outcome?.status === 'upstream' && (graph.catalog.names().length > 1 || graph.state.isRestored('filters', id));
}

function filterProblems(graph: Services): Problem[] {
  return [...graph.state.entries('filters').keys()].flatMap((id) => {
    const reason = graph.filters.whySetAside(id);
    const waitsForTag = graph.state.needsTag('filters', id) && !graph.filters.declaration(id);
    if (reason === undefined || waitsForTag) return [];
    return aboutEntry(graph, 'filters', id, `The filter "${id}" was left out. ${reason.trim()} ${STAYS_SAVED}`);
  });
}

/** The view that an entry's selection is in, and how far that and the selection have got. */
function outcomesOf({ selections }: Services, key: string) {
  const view = selections.viewOf(key);
  const registered = selections.views.values().find((each) => each.view === view);
  return { view, resolved: view && attempt(view.resolve), compiled: registered?.predicates.get() };
}

/** Whether a selection lacks its data, or the code of its view. That may pass, so it is not offered for discarding. */
function isSelectionUnavailable(graph: Services, key: string): boolean {
  const { view, resolved, compiled } = outcomesOf(graph, key);
  if (!view) return !graph.state.needsTag('selections', key) && attempt(requireElements).status === 'failed';
  return [resolved, compiled].some((outcome) => outcome && isUnavailable(outcome));
}

const storedSelections = ({ state }: Services) =>
  [...state.entries<StoredSelection>('selections')].filter(([, { conditions }]) => conditions.length);

/** One warning for all that is left out because something has failed to load. */
function unavailableProblems(graph: Services): Problem[] {
  const filters = graph.filters.list().filter((filter) => failedToLoad(graph, filter));
  const selections = storedSelections(graph).filter(([key]) => isSelectionUnavailable(graph, key));
  const names = [
    ...filters.map(nameFilter),
    ...selections.map(([key, { conditions }]) => nameSelection(conditions, graph.selections.viewOf(key))),
  ];
  if (!names.length) return [];
  const verb = names.length > 1 ? 'are' : 'is';
  return [warning(`The ${names.join(' and the ')} ${verb} not applied while data or code is not available.`)];
}

/** Why a selection has no effect, or may have the wrong one. */
function selectionMessage(graph: Services, key: string, stored: StoredSelection): string | undefined {
  const { state, selections } = graph;
  const { view, resolved, compiled } = outcomesOf(graph, key);
  if (!view && state.needsTag('selections', key)) return undefined;

  const subject = `The ${nameSelection(stored.conditions, view)}`;
  if (resolved?.status === 'failed') return `${subject} is not applied, because its view has an error. ${STAYS_SAVED}`;
  if (view?.link !== 'none' && [resolved, compiled].some(hasNoRows) && showsOtherData(graph)) {
    return `${subject} is not applied while its view has no rows.`;
  }
  if (!state.isRestored('selections', key) || resolved?.status === 'idle' || isStillLoading(graph)) return undefined;

  if (!view) {
    const cause = stored.fingerprints ? 'Its view has changed or is gone.' : `There is no view "${key}" here.`;
    return `${subject} was left out. ${cause} ${STAYS_SAVED}`;
  }
  if (!selections.get(view).length) {
    return `${subject} was left out, because its view shows other columns now. ${STAYS_SAVED}`;
  }
  if (!stored.fingerprints && selections.hasLookalike(view)) {
    const doubt = `${subject} was saved by its position, and several views show its columns.`;
    return `${doubt} Check that it is in the right one.`;
  }
  return undefined;
}

function selectionProblems(graph: Services): Problem[] {
  return storedSelections(graph).flatMap(([key, stored]) => {
    const message = isSelectionUnavailable(graph, key) ? undefined : selectionMessage(graph, key, stored);
    return message ? aboutEntry(graph, 'selections', key, message) : [];
  });
}

/** Picks and a set that the page does not have. Picks that are there report their own choices that do not fit. */
function missingProblems(graph: Services): Problem[] {
  const { state, picks, catalog } = graph;
  if (isStillLoading(graph)) return [];

  const problems = [...state.entries('picks').keys()]
    .filter((name) => state.isRestored('picks', name) && !picks.has(name))
    .map((name) => aboutEntry(graph, 'picks', name, `There is no picks called "${name}" here. ${STAYS_SAVED}`));
  const set = state.get('parts', 'set');
  if (state.isRestored('parts', 'set') && set !== catalog.set) {
    const message = `There is no set of datasets called ${JSON.stringify(set)}. ${STAYS_SAVED}`;
    problems.push(aboutEntry(graph, 'parts', 'set', message));
  }
  return problems;
}

export function setAsideProblems(graph: Services) {
  return {
    filters: filterProblems(graph),
    unavailable: unavailableProblems(graph),
    missing: missingProblems(graph),
    selections: selectionProblems(graph),
  };
}
