// The filters and selections that are in force, and which of them reach a view.
import type { Plan } from '../../plan/plan.ts';
import { sameJson } from '../../reactive/signals.ts';
import type { DatasetPredicate, FilterContext } from '../dataset.ts';
import type { Graph, QueryScope } from '../graph.ts';
import type { Filter } from './filters.ts';
import type { SelectingView } from './selections.ts';

/** Builds the plan for some rows, such as those of a view, under the given filters. */
export type RowsUnder = (filterContext: FilterContext) => Plan;

/** The filters, and the views whose selections filter or highlight. */
export interface ActiveConditions {
  filters: Filter[];
  selections: SelectingView[];
}

const isFromFilter = ({ origin }: DatasetPredicate) => origin === 'filter' || origin === 'fixed filter';

/**
 * The filters and selections that apply in a scope. Throws `Pending` while they are loading.
 *
 * With `rowsUnder`, only those that reach these rows are returned. A condition does if the plan is another without it,
 * which holds for any way along the links and through derived datasets.
 */
export function activeConditions(graph: Graph, scope: QueryScope, rowsUnder?: RowsUnder): ActiveConditions {
  const context = graph.filterContext(scope);
  const all = [...context.filters, ...context.highlights];
  const plan = all.length ? rowsUnder?.(context) : undefined;

  const isActive = (id: string, isFilter: boolean) => {
    const isOther = (predicate: DatasetPredicate) => predicate.id !== id || isFromFilter(predicate) !== isFilter;
    if (all.every(isOther)) return false;
    const without = { filters: context.filters.filter(isOther), highlights: context.highlights.filter(isOther) };
    return !rowsUnder || !sameJson(plan, rowsUnder(without));
  };

  const views = graph.selections.views.values().map(({ view }) => view);
  return {
    filters: graph.filters.list().filter(({ id }) => isActive(id, true)),
    selections: views.filter(({ id }) => isActive(id, false)),
  };
}
