import { attempt } from '../../reactive/outcome.ts';
import { sameJson } from '../../reactive/signals.ts';
import { REMOVED, type BoardState } from '../../state/document.ts';
import { plainDocument, refusal, validState } from '../../state/validate.ts';
import { SECTIONS } from '../../state/viewer-state.ts';
import { plainFilter, type Filter } from '../filters/filters.ts';
import { plainSelection } from '../filters/selections.ts';
import type { Graph } from '../graph.ts';
import { staleChoices } from '../picks/stale-choices.ts';
import { fromTeal } from './teal.ts';

/** Checks what the schema cannot, before anything is changed. */
function entriesOf({ filters = [], removedFilters = [], picks = {}, selections = {}, parts = {} }: BoardState) {
  try {
    return {
      filters: new Map<string, Filter | typeof REMOVED>([
        ...removedFilters.map((id) => [id, REMOVED] as const),
        ...filters.map(plainFilter).map((filter) => [filter.id, filter] as const),
      ]),
      selections: new Map(
        Object.entries(selections).map(([id, each]) => [id, { ...each, conditions: plainSelection(each.conditions) }]),
      ),
      picks: new Map(Object.entries(picks)),
      parts: new Map(Object.entries(parts)),
    };
  } catch (cause) {
    throw refusal((cause as Error).message);
  }
}

/** Holds a state's filters to what the page has fixed or anchored, and says where that changes them. */
function keepLocks({ filters, state }: Graph, wanted: Map<string, Filter | typeof REMOVED>): string[] {
  const notes: string[] = [];
  for (const { id, fixed, anchored } of filters.locked()) {
    const given = wanted.get(id);
    const now = state.get<Filter>('filters', id);
    const isChange = given && fixed && !sameJson(given, filters.get(id));
    const isRefused = isChange || (given === REMOVED && anchored);
    // An anchored filter that code added would be lost by merely being left out.
    const isLeftOut = given === undefined && anchored && !filters.start(id);
    if (isRefused) notes.push(`The filter "${id}" is ${isChange ? 'fixed' : 'anchored'}, and stays as it is.`);
    else if (given) wanted.set(id, fixed ? given : { ...given, anchored });
    if (!isRefused && !isLeftOut) continue;
    if (now) wanted.set(id, now);
    else wanted.delete(id);
  }
  return notes;
}

/** Takes out the filters that do not fit the data, and lists all that cannot take effect. */
function misfits(graph: Graph): string[] {
  const { state, filters, picks, selections, catalog } = graph;
  const notes: string[] = [];
  for (const [id, filter] of state.entries('filters')) {
    const outcome = filter === REMOVED ? undefined : graph.filterOutcome(id);
    if (outcome?.status !== 'failed') continue;
    notes.push(`The filter "${id}" was left out. ${outcome.message}`);
    state.amend(() =>
      state.set('filters', id, filters.start(id) && !filters.start(id)?.anchored ? REMOVED : undefined),
    );
  }
  for (const name of state.entries('picks').keys()) {
    notes.push(
      ...(picks.has(name)
        ? (attempt(() => staleChoices(name, picks.get(name))).value ?? [])
        : [`There is no picks called "${name}" here.`]),
    );
  }
  const views = new Map(selections.views.entries().map(([owner, { view }]) => [view.id, owner]));
  for (const id of state.entries('selections').keys()) {
    const owner = views.get(id);
    notes.push(
      ...(owner
        ? selections.problemsOf(owner).map(({ message }) => message)
        : [`There is no view "${id}" here for its selection.`]),
    );
  }
  const set = state.get('parts', 'set');
  if (set !== undefined && set !== catalog.set) {
    notes.push(`There is no set of datasets called ${JSON.stringify(set)}.`);
  }
  return notes;
}

/**
 * Puts a saved state in the place of the present one, as one step. Where it is refused, nothing has changed.
 * Gives what of it could not take effect.
 * @param applied called once the state is in place, which is before its data has loaded
 */
export async function restore(graph: Graph, given: unknown, applied?: () => void): Promise<string[]> {
  const { state } = graph;
  const document = plainDocument(given);
  const teal = 'slices' in document && !('version' in document) ? await fromTeal(graph, document) : undefined;
  const entries = entriesOf(teal?.state ?? validState(document));
  const notes = [...(teal?.notes ?? []), ...keepLocks(graph, entries.filters)];
  state.together(() => {
    for (const section of SECTIONS) {
      for (const id of state.entries(section).keys()) state.set(section, id, undefined);
      for (const [id, entry] of entries[section]) state.set(section, id, entry);
    }
  });
  applied?.();
  await graph.activity.settled();
  const lapsed = [...entries.selections].filter(
    ([id, { conditions }]) => conditions.length && !state.get('selections', id),
  );
  notes.push(...lapsed.map(([id]) => `The view "${id}" shows other columns now, so its selection was left out.`));
  return [...notes, ...misfits(graph)];
}
