import type { ValueCount } from '../../src/board/filters/counts.ts';
import type { Filter, FilterSpec } from '../../src/board/filters/filters.ts';
import { datasetDepths } from '../../src/extend/dataset-kinds.ts';
import { createWriting, type Writing } from '../../src/extend/writing.ts';
import { Definitions } from '../../src/reactive/definitions.ts';
import { attempt } from '../../src/reactive/outcome.ts';
import { toColumnInfo } from '../../src/table/table.ts';
import type { ColumnInfo, Value } from '../../src/table/types.ts';
import { toValue } from '../../src/table/values.ts';
import { renderGuarded } from '../internal/base/render-guarded.ts';
import { panelHooks } from '../internal/filters/panel-hooks.ts';

/** What the `render` function of a filter card receives. */
export interface FilterCardProps {
  filter: Filter;
  column: ColumnInfo;
  /** Set if the kit would show a list. Each value has its row count under the other filters, and under no filter. */
  counts?: ValueCount[];
  /** For numbers and dates, the lowest and the highest value. */
  extent?: [Value, Value];
  /** The number of rows with a missing value, under the other filters. */
  missing: number;
  write: Writing;
  /** Replaces the filter's condition. With `{}`, the filter keeps every row. */
  set(condition: Pick<FilterSpec, 'values' | 'range' | 'keepMissing' | 'keepInfinite'>): void;
}

export interface FilterCardDefinition {
  /** Whether to use this card for a column of the dataset `from`. */
  fits(column: ColumnInfo, from: string): boolean;
  /** Returns a node or a Lit template, which replaces the list or the slider. */
  render(props: FilterCardProps): unknown;
}

const definitions = new Definitions<FilterCardDefinition>();

/** Adds custom controls for the filters on some columns. If several cards fit, the one defined last is used. */
export function defineFilterCard(name: string, definition: FilterCardDefinition): void {
  if (typeof definition.fits !== 'function' || typeof definition.render !== 'function') {
    throw new TypeError(`The filter card "${name}" needs the functions fits and render.`);
  }
  definitions.define(name, definition);
}

/** The last definition that fits a column. A `fits` that throws counts as `false`. */
function findDefinition(column: ColumnInfo, from: string): FilterCardDefinition | undefined {
  return [...definitions.all.values()].findLast(({ fits }) => attempt(() => fits(column, from)).value);
}

// The filter panel does not import the extension API. Loading this module plugs the API into the panel.
panelHooks.set({
  nest: datasetDepths,
  card(graph, filter, data, formats) {
    if (data.kind === 'expression' || filter.fixed) return undefined;
    const column = toColumnInfo(data.info);
    const definition = findDefinition(column, filter.from);
    if (!definition) return undefined;

    const { extent } = data.profile;
    const props: FilterCardProps = {
      filter: structuredClone(filter),
      column,
      counts: data.kind === 'values' ? data.counts : undefined,
      extent: extent && [toValue(extent.min, column.type), toValue(extent.max, column.type)],
      missing: data.missing,
      write: createWriting(formats),
      set: ({ values, range, keepMissing, keepInfinite }) =>
        graph.filters.change(filter.id, { values, range, keepMissing, keepInfinite }),
    };
    return renderGuarded(() => definition.render(props));
  },
});
