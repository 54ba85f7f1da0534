// The filters and selections behind a view, in words, for a picture or a report that will be read without the page.
import { activeConditions } from '../board/filters/active.ts';
import { describeKept } from '../board/filters/describe-filter.ts';
import { describeSelection } from '../board/filters/describe-selection.ts';
import type { Filter } from '../board/filters/filters.ts';
import type { SelectingView } from '../board/filters/selections.ts';
import type { Graph, QueryScope } from '../board/graph.ts';
import { columnTitle, describeWhere } from '../board/views/describe-where.ts';
import type { ResolvedView } from '../board/views/resolve-view.ts';
import { Formats } from '../i18n/format.ts';
import { text } from '../i18n/text.ts';
import type { Clause } from '../plan/conditions.ts';
import type { ColumnInfo } from '../table/types.ts';

/** A view, and its place on the board. */
export interface PlacedView {
  graph: Graph;
  scope: QueryScope;
  view?: ResolvedView;
  formats: Formats;
}

/** What a view's rows are taken from, and what narrows them. Each entry stands alone as a line. */
export interface Conditions {
  /** The chosen set of sources, such as a study, if the board has sets. */
  set?: string;
  filters: string[];
  /** A line for the other views' selections, one for their highlights, and one for the view's own selection. */
  selections: string[];
}

const MAX_ALTERNATIVES = 200;

/** Lists more of a selection's values and alternatives than a chip has room for. */
class ListingFormats extends Formats {
  constructor(
    { locale, zone }: Formats,
    readonly maxValues: number,
  ) {
    super(locale, zone);
    this.maxAlternatives = Math.min(maxValues, MAX_ALTERNATIVES);
  }

  override clause(clause: Clause, column: Pick<ColumnInfo, 'type' | 'valueLabels'>): string {
    if (!clause.values?.length) return super.clause(clause, column);
    const labels = clause.values.map((value) => this.value(value, column));
    return this.shortList(labels, this.maxValues);
  }
}

/** For example, "Orders, Country: FR, DE". */
function describeFilter({ graph, formats }: PlacedView, filter: Filter, maxValues: number): string {
  const dataset = graph.catalog.get(filter.from);
  const column = filter.variable === undefined ? undefined : dataset.find(filter.variable);
  const kept = column
    ? `${columnTitle(column)}: ${describeKept(filter, column, formats, maxValues)}`
    : describeWhere(filter.where ?? '', (name) => dataset.find(name), formats).join('; ');

  const flags = [];
  if (filter.keepMissing) flags.push(text('withMissing'));
  if (filter.lift) flags.push(text('lifted'));
  if (filter.selects) flags.push(text('selects', { parent: graph.catalog.title(filter.selects) }));

  const suffix = flags.length ? ` (${flags.join(', ')})` : '';
  return `${graph.catalog.title(filter.from)}, ${kept}${suffix}`;
}

const SELECTION_KINDS = ['selections', 'highlighted', 'selectedHere'] as const;

/** A line for each kind of selection that there is. */
function selectionLines({ graph, scope, formats }: PlacedView, views: SelectingView[], maxValues: number): string[] {
  const listing = new ListingFormats(formats, maxValues);
  const kindOf = ({ id, link }: SelectingView) => {
    if (id === scope.view) return 'selectedHere';
    return link === 'highlight' ? 'highlighted' : 'selections';
  };
  return SELECTION_KINDS.flatMap((kind) => {
    const ofKind = views.filter((view) => kindOf(view) === kind);
    const descriptions = ofKind.map((view) => describeSelection(graph, view, listing));
    return descriptions.length ? [`${text(kind)}: ${descriptions.join(' · ')}`] : [];
  });
}

/**
 * Describes the set, the filters and the selections that reach a view. Throws `Pending` while they are loading.
 * @param maxValues the most values of a condition to list, before the rest are only counted
 */
export function describeConditions(placed: PlacedView, maxValues = Infinity): Conditions {
  const { graph, scope, view } = placed;
  const { filters, selections } = activeConditions(graph, scope, view && ((context) => view.frameFor(context).rows));

  const own = graph.selections.views.values().find((registered) => registered.view.id === scope.view)?.view;
  if (own && graph.selections.get(own).length && !selections.includes(own)) selections.push(own);

  const { set } = graph.catalog;
  return {
    set: set && `${text('dataSet')}: ${set}`,
    filters: filters.map((filter) => describeFilter(placed, filter, maxValues)),
    selections: selectionLines(placed, selections, maxValues),
  };
}
