import type { Formats } from '../../i18n/format.ts';
import { text } from '../../i18n/text.ts';
import { attempt } from '../../reactive/outcome.ts';
import type { Graph } from '../graph.ts';
import { describeOwnConditions } from '../views/caption.ts';
import type { SelectingView } from './selections.ts';

/**
 * Describes a view's selection in words. The long form names the columns, and adds the view's own conditions and its
 * `selects`: "Result: 100 to 130 (Parameter: ALT) – All rows of Subjects with such a row". The short form is for the
 * view itself, which states those already.
 */
export function describeSelection(graph: Graph, view: SelectingView, formats: Formats, withNames = true): string {
  const conditions = graph.selections.get(view);
  let description = formats.selection(conditions, (clause) => graph.selections.columnOf(view, clause), withNames);
  const resolved = withNames && conditions.length ? attempt(view.resolve).value : undefined;
  if (!resolved) return description;

  const { dataset, where, picks } = resolved;
  const own = attempt(() => describeOwnConditions(graph, resolved, { where, picks }, formats)).value;
  if (own?.length) description += ` (${own.join('; ')})`;

  const { selects } = view;
  if (selects && selects !== dataset) description += ` – ${text('selects', { parent: graph.catalog.title(selects) })}`;
  return description;
}
