import type { Filter, FilterSpec } from '../../../src/board/filters/filters.ts';
import type { Graph } from '../../../src/board/graph.ts';
import { isContinuous } from '../../../src/table/types.ts';
import { toEditableFilter, type ColumnData } from './filter-data.ts';

/** A numeric column with more values than this gets a slider, unless its filter lists values. */
const MAX_NUMBERS_FOR_LIST = 4;

/**
 * Applies a viewer's change of the values, the range or a switch to the board's filter.
 *
 * A filter with neither `values` nor `range` is no condition, and keeps every row. So the two are removed when they
 * would leave nothing out, and are filled in when a switch alone must leave something out.
 */
export function editFilter(graph: Graph, filter: Filter, data: ColumnData, changes: Partial<FilterSpec>): void {
  const current = graph.filters.get(filter.id) ?? filter;
  const next = { ...toEditableFilter(current, data.info), ...changes };

  if (data.kind === 'range') normalizeRange(next, data, graph);
  else normalizeValues(next, data);
  graph.filters.set(next);
}

function switchesDropRows({ keepMissing, keepInfinite }: Filter, { profile }: ColumnData): boolean {
  return (!keepMissing && profile.missing > 0) || (!keepInfinite && profile.infinite > 0);
}

function normalizeRange(filter: Filter, data: ColumnData, graph: Graph): void {
  const range = filter.range ?? [null, null];
  const keepsEverything = range.every((bound) => bound === null) && !switchesDropRows(filter, data);
  // A filter that the page declared with a range keeps one, so that it stays a slider.
  filter.range = keepsEverything && !graph.filters.declaration(filter.id)?.range ? undefined : range;
}

function normalizeValues(filter: Filter, data: ColumnData): void {
  const allValues = data.kind === 'values' ? data.counts.map(({ value }) => value) : [];
  const values = filter.values ?? allValues;
  const kept = new Set(values);
  const keepsEverything = allValues.every((value) => kept.has(value)) && !switchesDropRows(filter, data);
  const wouldBecomeSlider = isContinuous(data.info.type) && allValues.length > MAX_NUMBERS_FOR_LIST && !filter.choices;

  if (keepsEverything && !wouldBecomeSlider) {
    filter.values = undefined;
  } else if (filter.multiple === false && values.length > 1) {
    // No value has been chosen yet, and this filter may hold only one. Its choices give the switches a condition.
    filter.values = undefined;
    filter.choices = allValues;
  } else {
    filter.values = values;
  }
}
