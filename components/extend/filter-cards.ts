import type { ValueCount } from '../../src/board/filters/counts.ts';
import type { Filter, FilterSpec } from '../../src/board/filters/filters.ts';
import { nested } from '../../src/extend/kinds.ts';
import { writingOf, type Writing } from '../../src/extend/writing.ts';
import { Definitions } from '../../src/reactive/definitions.ts';
import { attempt } from '../../src/reactive/outcome.ts';
import { infoOf } from '../../src/table/table.ts';
import type { ColumnInfo, Value } from '../../src/table/types.ts';
import { toValue } from '../../src/table/values.ts';
import { guarded } from '../internal/base/guarded.ts';
import { panelHooks } from '../internal/filters/panel-hooks.ts';

export interface FilterCardProps {
  filter: Filter;
  column: ColumnInfo;
  /** Where the kit would list values: each with its rows under the other conditions, and before any. */
  counts?: ValueCount[];
  /** For numbers and dates, the lowest and the highest. */
  extent?: [Value, Value];
  /** The rows with a missing value, under the other conditions. */
  missing: number;
  write: Writing;
  /** Replaces what the filter asks. With `{}` it keeps every row. */
  set(condition: Pick<FilterSpec, 'values' | 'range' | 'keepMissing' | 'keepInfinite'>): void;
}

export interface FilterCardDefinition {
  fits(column: ColumnInfo, from: string): boolean;
  /** A node or a Lit template, in place of the list or the slider. */
  render(props: FilterCardProps): unknown;
}

const cards = new Definitions<FilterCardDefinition>();

/** Gives the filters on some columns controls of their own. Where several fit, the last that was defined holds. */
export function defineFilterCard(name: string, definition: FilterCardDefinition): void {
  if (typeof definition.fits !== 'function' || typeof definition.render !== 'function') {
    throw new TypeError(`The filter card "${name}" needs the functions fits and render.`);
  }
  cards.define(name, definition);
}

panelHooks.set({
  nest: nested,
  card(graph, filter, data, formats) {
    if (data.kind === 'expression' || filter.fixed) return undefined;
    const column = infoOf(data.info);
    const { extent } = data.profile;
    const card = [...cards.all.values()].findLast(({ fits }) => attempt(() => fits(column, filter.from)).value);
    const props: FilterCardProps = {
      filter: structuredClone(filter),
      column,
      counts: data.kind === 'values' ? data.counts : undefined,
      extent: extent && [toValue(extent.min, column.type), toValue(extent.max, column.type)],
      missing: data.missing,
      write: writingOf(formats),
      set: ({ values, range, keepMissing, keepInfinite }) =>
        graph.filters.change(filter.id, { values, range, keepMissing, keepInfinite }),
    };
    return card && guarded(() => card.render(props));
  },
});
