// A filter lists the values that it keeps. One that was made by unticking site C in one study therefore also leaves out
// sites X and Y of another, which the viewer never saw. The board says so, and offers to keep them.
import { text } from '../../i18n/text.ts';
import type { MetadataLookup } from '../../plan/profile.ts';
import type { Activity } from '../../reactive/activity.ts';
import { attempt, warning, type Outcome, type Problem } from '../../reactive/outcome.ts';
import { sameJson, untrack } from '../../reactive/signals.ts';
import type { ViewerState } from '../../state/viewer-state.ts';
import type { Value } from '../../table/types.ts';
import { toJsonValue } from '../../table/values.ts';
import type { Catalog } from '../catalog.ts';
import { typedValue } from './clauses.ts';
import { valueCounts } from './counts.ts';
import type { Filter, Filters } from './filters.ts';

const MAX_RECORDED = 200;
const MAX_NAMED = 10;

interface Services {
  activity: Activity;
  state: ViewerState;
  catalog: Catalog;
  filters: Filters;
  lookUp: MetadataLookup;
}

/** The set of datasets in which a filter's values were chosen, and the values that were left out on purpose. */
interface Origin {
  set: string;
  unticked: Value[];
}

const originPart = (id: string) => `crossdeck filter ${id}`;

const isOpenList = ({ values, choices, multiple }: Filter) => !!values && !choices && multiple !== false;

function readOrigin({ state }: Services, id: string): Origin | undefined {
  const origin = state.get<Partial<Origin> | null>('parts', originPart(id));
  return typeof origin?.set === 'string' && Array.isArray(origin.unticked) ? (origin as Origin) : undefined;
}

/** The values of the current data that a filter does not keep. */
function leftOutValues(graph: Services, { from, variable = '', values = [] }: Filter): Outcome<Value[]> {
  return attempt(() => {
    const { column, scan } = graph.catalog.get(from);
    const info = column(variable);
    const kept = new Set(values.map((value) => typedValue(value, info)));
    const all = valueCounts(graph.lookUp, info, scan, scan).list.values(info.name);
    return all.filter((value) => value !== null && !kept.has(value)).map(toJsonValue);
  });
}

/** There is none for a few values that were chosen from many, since nobody then expects the others to be kept. */
function toOrigin(set: string, { values = [] }: Filter, leftOut: Value[], earlier: Value[]): Origin | undefined {
  const unticked = [...new Set([...leftOut, ...earlier.filter((value) => !values.includes(value))])];
  const limit = Math.min(Math.max(values.length, MAX_NAMED), MAX_RECORDED);
  return unticked.length <= limit ? { set, unticked } : undefined;
}

/** Records where a filter's values were chosen, in the same undo step. `undefined` stands for no change of the viewer's. */
export function recordOrigin(graph: Services, id: string, filter: Filter | undefined): void {
  const { state, catalog, activity } = graph;
  const write = (origin?: Origin) => state.amend(() => state.set('parts', originPart(id), origin));
  untrack(() => {
    const { set } = catalog;
    if (!filter || !isOpenList(filter) || set === undefined || catalog.sets.length < 2) {
      write(undefined);
      return;
    }

    const earlier = readOrigin(graph, id)?.unticked ?? [];
    const leftOut = leftOutValues(graph, filter);
    write(leftOut.value && toOrigin(set, filter, leftOut.value, earlier));
    if (leftOut.status !== 'pending') return;

    // Code can set a filter before the column's values have been looked up.
    const stop = activity.effect(() => {
      const isCurrent = catalog.set === set && sameJson(graph.filters.get(id)?.values, filter.values);
      const found = isCurrent ? leftOutValues(graph, filter) : undefined;
      if (found?.status === 'pending') return;
      untrack(() => found?.value && write(toOrigin(set, filter, found.value, earlier)));
      queueMicrotask(stop);
    });
  });
}

function problemsOfFilter(graph: Services, filter: Filter): Problem[] {
  const { id, label, variable = '' } = filter;
  const { set = '' } = graph.catalog;
  const origin = readOrigin(graph, id);
  if (!origin || origin.set === set) return [];
  const findUnseen = (current: Filter) =>
    leftOutValues(graph, current).value?.filter((value) => !origin.unticked.includes(value)) ?? [];
  const unseen = findUnseen(filter);
  if (!unseen.length) return [];

  const listed = unseen.slice(0, MAX_NAMED).join(', ') + (unseen.length > MAX_NAMED ? ', …' : '');
  const message = text('leftOutInSet', { name: label ?? variable, origin: origin.set, set, values: listed });
  const keep = () => {
    const current = graph.filters.get(id);
    if (current?.values) graph.filters.change(id, { values: [...current.values, ...findUnseen(current)] });
  };
  return [{ ...warning(message), action: { label: text('keepValues'), run: keep } }];
}

/** A warning for each of the viewer's filters that was made in another set, and leaves out values of this one. */
export function otherSetProblems(graph: Services): Problem[] {
  if (graph.catalog.sets.length < 2) return [];
  const isViewers = ({ id, fixed }: Filter) => !fixed && graph.state.get('filters', id);
  return graph.filters
    .list()
    .filter((filter) => isOpenList(filter) && filter.enabled !== false && isViewers(filter))
    .flatMap((filter) => problemsOfFilter(graph, filter));
}
