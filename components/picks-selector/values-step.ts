import { nothing } from 'lit';
import type { Graph } from '../../src/board/graph.ts';
import type { ResolvedPicks } from '../../src/board/picks/resolved.ts';
import type { Picked } from '../../src/board/picks/spec.ts';
import { combinations, pickedAt, pickedKey } from '../../src/board/picks/values.ts';
import type { Formats } from '../../src/i18n/format.ts';
import { text } from '../../src/i18n/text.ts';
import { COUNT } from '../../src/plan/build.ts';
import { profileOf } from '../../src/plan/profile.ts';
import { constantBatch, type QueryBatch } from '../../src/plan/query-batch.ts';
import { Pending } from '../../src/reactive/lazy.ts';
import type { LiveState } from '../../src/reactive/live-query.ts';
import type { Table } from '../../src/table/table.ts';
import type { Value } from '../../src/table/types.ts';
import { tryCell } from '../../src/table/values.ts';
import { sliderBins } from '../../src/views/slider-bins.ts';
import { part } from '../internal/base/part-element.ts';
import { CheckList, type CheckItems } from '../internal/controls/check-list.ts';
import { RangeScale } from '../internal/controls/range-scale.ts';
import { RangeSlider } from '../internal/controls/range-slider.ts';
import { type SliderBin } from '../../src/views/slider-bins.ts';
import { labelOf, rangeOf } from './summary.ts';

/** The values step under the present filters. */
export type ValuesData =
  { scale?: RangeScale; bins: SliderBin[] } | { counts: Map<string, number>; totals: Map<string, number> };

export function valuesData(
  graph: Graph,
  { dataset, variables, values }: ResolvedPicks,
  scopes: readonly string[],
  locale?: string,
): QueryBatch<ValuesData> {
  const kept = graph.keptRows(dataset.name, { scopes });
  if (values?.kind === 'range') {
    const [info] = variables;
    const whole = profileOf(graph.lookUp, dataset.scan, info).extent?.whole;
    const [min, max] = values.choices.map((end) => tryCell(end as Value, info.type) as number | null);
    if (whole === undefined || min === null || max === null) return constantBatch({ bins: [] });
    const { plans, read } = sliderBins(kept, info, { min, max, whole });
    return {
      plans,
      read: (tables) => ({
        scale: new RangeScale(info.type, { min, max, whole }, graph.zone(), locale),
        bins: read(tables),
      }),
    };
  }
  const byKey = (table: Table) =>
    new Map(table.values(COUNT).map((count, row) => [pickedKey(pickedAt(table, variables, row)), count as number]));
  return {
    plans: [kept, dataset.scan].map((rows) => combinations(rows, variables)),
    read: ([counts, totals]) => ({ counts: byKey(counts), totals: byKey(totals) }),
  };
}

export function renderValues(
  picks: ResolvedPicks,
  state: LiveState<ValuesData> | undefined,
  formats: Formats,
  select: (values: Picked[]) => void,
) {
  const { values } = picks;
  const data = state?.last;
  if (!data) throw new Pending();
  if (!values) return nothing;
  if (values.kind === 'range') {
    if (!('bins' in data) || !data.scale) return nothing;
    return part(RangeSlider, {
      scale: data.scale,
      range: rangeOf(values),
      bins: data.bins,
      formats,
      label: picks.variables[0].name,
      change: (range) => select([...range]),
    });
  }
  const { choices, selected } = values;
  const counted = 'counts' in data ? data : undefined;
  const chosen = new Set(selected);
  const items: CheckItems = {
    labels: choices.map((picked) => labelOf(picks, picked, formats)),
    isChecked: (index) => chosen.has(choices[index]),
    counts: (index) => [
      counted?.counts.get(pickedKey(choices[index])) ?? 0,
      counted?.totals.get(pickedKey(choices[index])) ?? 0,
    ],
    most: [...(counted?.totals.values() ?? [])].reduce((most, total) => Math.max(most, total), 0),
    single: picks.spec.values?.multiple === false,
    change(checked) {
      // What was selected before keeps its order, for a step that has one.
      const now = new Set(checked.map((index) => choices[index]));
      select([...new Set([...selected.filter((picked) => now.has(picked)), ...now])]);
    },
  };
  return part(CheckList, { items, formats, label: text('values') });
}
