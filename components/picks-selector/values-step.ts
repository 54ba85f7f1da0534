// The popup of the values step, and the query for its counts.
import { nothing } from 'lit';
import type { Graph } from '../../src/board/graph.ts';
import type { ResolvedPicks } from '../../src/board/picks/resolved.ts';
import type { Picked } from '../../src/board/picks/spec.ts';
import { combinations, pickedAt, pickedKey, type ValuesStep } from '../../src/board/picks/values.ts';
import type { Formats } from '../../src/i18n/format.ts';
import { text } from '../../src/i18n/text.ts';
import { COUNT } from '../../src/plan/build.ts';
import type { Plan } from '../../src/plan/plan.ts';
import { profileColumn } from '../../src/plan/profile.ts';
import { constantBatch, type QueryBatch } from '../../src/plan/query-batch.ts';
import type { Table } from '../../src/table/table.ts';
import type { Value } from '../../src/table/types.ts';
import { tryCell } from '../../src/table/values.ts';
import { sliderBins, type SliderBin } from '../../src/views/slider-bins.ts';
import { part } from '../internal/base/part-element.ts';
import { CheckList, type CheckItems } from '../internal/controls/check-list.ts';
import { RangeScale } from '../internal/controls/range-scale.ts';
import { RangeSlider } from '../internal/controls/range-slider.ts';
import { selectedRange, valueLabel } from './summary.ts';

/** The histogram behind a slider. There is no scale if the variable has no values. */
interface RangeData {
  scale?: RangeScale;
  bins: SliderBin[];
}

/** The number of rows for each value, by `pickedKey`: with the filters applied, and without. */
interface ListData {
  counts: Map<string, number>;
  totals: Map<string, number>;
}

export type ValuesData = RangeData | ListData;

type SelectValues = (values: Picked[]) => void;

function listQuery({ dataset, variables }: ResolvedPicks, keptRows: Plan): QueryBatch<ListData> {
  const countsByKey = (table: Table) =>
    new Map(table.values(COUNT).map((count, row) => [pickedKey(pickedAt(table, variables, row)), count as number]));
  return {
    plans: [combinations(keptRows, variables), combinations(dataset.scan, variables)],
    read: ([counts, totals]) => ({ counts: countsByKey(counts), totals: countsByKey(totals) }),
  };
}

export function valuesQuery(
  graph: Graph,
  picks: ResolvedPicks,
  scopes: readonly string[],
  locale?: string,
): QueryBatch<ValuesData> {
  const { dataset, variables, values } = picks;
  const keptRows = graph.keptRows(dataset.name, { scopes });
  if (values?.kind !== 'range') return listQuery(picks, keptRows);

  // The slider spans the range that is offered, which can differ from the column's extent.
  const [column] = variables;
  const integers = profileColumn(graph.lookUp, dataset.scan, column).extent?.integers;
  const [min, max] = values.choices.map((bound) => tryCell(bound as Value, column.type) as number | null);
  if (integers === undefined || min === null || max === null) return constantBatch({ bins: [] });

  const extent = { min, max, integers };
  const { plans, read } = sliderBins(keptRows, column, extent);
  return {
    plans,
    read: (tables) => ({ scale: new RangeScale(column.type, extent, graph.zone(), locale), bins: read(tables) }),
  };
}

function renderCheckList(
  picks: ResolvedPicks,
  { choices, selected }: ValuesStep,
  data: ListData | undefined,
  formats: Formats,
  select: SelectValues,
) {
  const selectedSet = new Set(selected);
  const totals = [...(data?.totals.values() ?? [])];

  const items: CheckItems = {
    labels: choices.map((picked) => valueLabel(picks, picked, formats)),
    isChecked: (index) => selectedSet.has(choices[index]),
    counts(index) {
      const key = pickedKey(choices[index]);
      return [data?.counts.get(key) ?? 0, data?.totals.get(key) ?? 0];
    },
    maxTotal: totals.reduce((largest, total) => Math.max(largest, total), 0),
    single: picks.spec.values?.multiple === false,
    change(checkedIndexes) {
      // Values that were already selected keep their order, which matters for an ordered step.
      const checked = new Set(checkedIndexes.map((index) => choices[index]));
      const stillSelected = selected.filter((picked) => checked.has(picked));
      select([...new Set([...stillSelected, ...checked])]);
    },
  };
  return part(CheckList, { items, formats, label: text('values') });
}

/** Just after a change of variable, the last result can still be of the other kind, for a list or for a range. */
export function renderValues(
  picks: ResolvedPicks,
  data: ValuesData | undefined,
  formats: Formats,
  select: SelectValues,
) {
  const { values } = picks;
  if (!values || !data) return nothing;

  if (values.kind !== 'range') {
    return renderCheckList(picks, values, 'counts' in data ? data : undefined, formats, select);
  }
  if (!('bins' in data) || !data.scale) return nothing;
  return part(RangeSlider, {
    scale: data.scale,
    range: selectedRange(values),
    bins: data.bins,
    formats,
    label: picks.variables[0].name,
    change: (range) => select([...range]),
  });
}
