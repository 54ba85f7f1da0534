// What a view shows when it has no rows.
import { html, nothing, type TemplateResult } from 'lit';
import type { DatasetPredicate, FilterContext } from '../../../src/board/dataset.ts';
import { activeConditions, type ActiveConditions } from '../../../src/board/filters/active.ts';
import { describeSelection } from '../../../src/board/filters/describe-selection.ts';
import type { SelectingView } from '../../../src/board/filters/selections.ts';
import type { Graph, QueryScope } from '../../../src/board/graph.ts';
import type { ResolvedView } from '../../../src/board/views/resolve-view.ts';
import type { Formats } from '../../../src/i18n/format.ts';
import { text } from '../../../src/i18n/text.ts';
import { countRows } from '../../../src/plan/build.ts';
import { attempt } from '../../../src/reactive/outcome.ts';
import { icon } from '../base/icons.ts';

/** A view that has no rows. */
export interface EmptyView {
  graph: Graph;
  /** Its scopes, and its id if it can select. */
  scope: QueryScope;
  formats: Formats;
  /** Without this, every filter and selection in the scope is taken to reach the view. */
  view?: ResolvedView;
}

/** Whether a view has no rows under some filters, or `undefined` while that is not known. */
function isEmptyUnder({ graph, view }: EmptyView, context: FilterContext): boolean | undefined {
  if (!view) return undefined;
  return attempt(() => graph.lookUp(countRows(view.frameFor(context).rows)).value('count', 0) === 0).value;
}

/** Of the selections that together empty a view, those that are to blame. */
function selectionsToBlame(empty: EmptyView, selections: SelectingView[]): SelectingView[] {
  if (selections.length < 2) return selections;

  const { filters } = empty.graph.filterContext(empty.scope);
  const isEmptyWithout = (cleared: SelectingView[]) => {
    const isCleared = ({ id, origin }: DatasetPredicate) =>
      origin === 'selection' && cleared.some((view) => view.id === id);
    return isEmptyUnder(empty, { filters: filters.filter((predicate) => !isCleared(predicate)), highlights: [] });
  };
  const needed = selections.filter((view) => !isEmptyWithout([view]));
  if (needed.length) return needed;

  // Clearing any one is not enough, so look for those that each empty the view on their own.
  const sufficient = selections.filter((view) => isEmptyWithout(selections.filter((other) => other !== view)));
  const bringsRowsBack = sufficient.length && !isEmptyWithout(sufficient);
  return bringsRowsBack ? sufficient : selections;
}

/** The selections and filters that the viewer can loosen to bring rows back. */
function findCauses(empty: EmptyView): ActiveConditions {
  const { graph, scope, view } = empty;
  const active = activeConditions(graph, scope, view && ((context) => view.frameFor(context).rows));
  const filters = active.filters.filter(({ fixed }) => !fixed);
  const selections = active.selections.filter(({ link }) => link === 'filter');

  // A view that has no rows without them either was not emptied by them.
  const staysEmpty = (loosened: Partial<QueryScope>) =>
    isEmptyUnder(empty, graph.filterContext({ ...scope, ...loosened, filtersOnly: true }));
  return {
    filters: filters.length && staysEmpty({ without: filters.map(({ id }) => id) }) ? [] : filters,
    selections: selections.length && staysEmpty({}) ? [] : selectionsToBlame(empty, selections),
  };
}

/** Names the selections that emptied a view, if any did, for a view that has only a line to say it in. */
export function describeEmptied(empty: EmptyView): string | undefined {
  const selections = attempt(() => findCauses(empty)).value?.selections ?? [];
  const descriptions = selections.map((selecting) => describeSelection(empty.graph, selecting, empty.formats));
  return descriptions.length ? text('emptiedBy', { name: descriptions.join(' · ') }) : undefined;
}

function renderSelectionChip({ graph, formats }: EmptyView, selecting: SelectingView) {
  const description = describeSelection(graph, selecting, formats);
  const clear = ({ currentTarget }: Event) => {
    // The chip has the focus, and is about to disappear.
    const card = (currentTarget as Element).closest('.surface');
    card?.querySelector<HTMLElement>('header button')?.focus({ preventScroll: true });
    graph.selections.clear(selecting.id);
  };
  const label = text('removeSelection', { name: description });
  return html`<button class="chip" type="button" aria-label=${label} title=${label} @click=${clear}>
    <span>${description}</span>${icon('close')}
  </button>`;
}

function renderCauses(empty: EmptyView) {
  const causes = attempt(() => findCauses(empty)).value;
  if (!causes) return nothing;

  const { filters, selections } = causes;
  if (!selections.length) return filters.length ? text('loosenFilter') : nothing;
  return html`${text('emptiedBySelection')}
    <div class="causes">${selections.map((selecting) => renderSelectionChip(empty, selecting))}</div>`;
}

/** The body of a view with no rows. It names the selections that emptied the view, each on a chip that clears it. */
export function renderEmpty(empty?: EmptyView): TemplateResult {
  return html`<div class="state" part="empty" role="status">
    ${icon('filter')}<strong>${text('noRows')}</strong>${empty ? renderCauses(empty) : text('noRowsHint')}
  </div>`;
}
