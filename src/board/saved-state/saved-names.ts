// Names a filter or a selection by what it keeps. It needs no data, since that may be what is missing.
import type { Clause, Condition } from '../../plan/conditions.ts';
import type { Filter } from '../filters/filters.ts';
import type { SelectingView } from '../filters/selections.ts';

const MAX_LISTED = 3;

function shortList(items: readonly unknown[], separator: string): string {
  const listed = items.slice(0, MAX_LISTED).map((item) => String(item ?? 'missing'));
  return (items.length > MAX_LISTED ? [...listed, '…'] : listed).join(separator);
}

function describeClause({ variable, where, values, range }: Clause): string {
  if (where !== undefined) return where;
  const kept = range ? range.map((end) => end ?? '…').join(' to ') : shortList(values ?? [], ', ');
  return kept ? `${variable}: ${kept}` : String(variable);
}

function describeCondition(condition: Condition): string {
  if (!('anyOf' in condition)) return describeClause(condition);
  const alternatives = condition.anyOf.map((clauses) => clauses.map(describeClause).join(', '));
  return shortList(alternatives, ' or ');
}

/** `filter "SEX: F"` */
export const nameFilter = (filter: Filter) => `filter "${filter.label ?? describeClause(filter)}"`;

/** `selection "SEX: F" in "Subjects by sex"`. An id that the kit has made up means nothing to the viewer. */
export function nameSelection(conditions: readonly Condition[], view: SelectingView | undefined): string {
  const name = `selection "${conditions.map(describeCondition).join('; ')}"`;
  const viewName = view?.heading ?? (view?.describe ? undefined : view?.id);
  return viewName ? `${name} in "${viewName}"` : name;
}
