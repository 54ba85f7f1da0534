// The queries behind a filter's card: its values or its histogram, with their counts.
import { typedValue } from '../../../src/board/filters/clauses.ts';
import { valueCounts, type ValueCount } from '../../../src/board/filters/counts.ts';
import type { Filter } from '../../../src/board/filters/filters.ts';
import type { Graph, QueryScope } from '../../../src/board/graph.ts';
import { among, call, column, literal } from '../../../src/expr/expr.ts';
import { aggregate } from '../../../src/plan/build.ts';
import type { Measure, Plan } from '../../../src/plan/plan.ts';
import { profileColumn, suitsRange, type Profile } from '../../../src/plan/profile.ts';
import { constantBatch, mapBatch, type QueryBatch } from '../../../src/plan/query-batch.ts';
import { attempt } from '../../../src/reactive/outcome.ts';
import type { Table } from '../../../src/table/table.ts';
import type { ColumnInfo, Value } from '../../../src/table/types.ts';
import { sliderBins, type SliderBin } from '../../../src/views/slider-bins.ts';

/** A check list, or a slider. */
export type ControlKind = 'values' | 'range';

/** The parts of a filter that its card's queries depend on. Changing only its values or bounds runs no new query. */
export interface CardSpec extends Pick<Filter, 'id' | 'from' | 'variable' | 'choices'> {
  /** Without it, the column decides. */
  control?: ControlKind;
}

interface ColumnSummary {
  info: ColumnInfo;
  /** The column before any filter. */
  profile: Profile;
  /** The numbers of missing and infinite values under the other filters. */
  missing: number;
  infinite: number;
}

type ControlData =
  /** `list` stays the same object for as long as the values do. */
  { kind: 'values'; counts: ValueCount[]; list: Table } | { kind: 'range'; bins: SliderBin[] } | { kind: 'empty' };

/** What the card of a filter on one column shows. It is `empty` if every value is missing. */
export type ColumnData = ColumnSummary & ControlData;

export type CardData = { kind: 'expression' } | ColumnData;

const isInfinite = (value: Value) => value === Infinity || value === -Infinity;

/** Missing and infinite values are never in the list, because they have switches of their own. */
const isListable = (value: Value) => value !== null && !isInfinite(value);

export function cardSpec(filter: Filter): CardSpec {
  const { id, from, variable, choices } = filter;
  return { id, from, variable, choices, control: impliedControl(filter) };
}

function impliedControl({ range, values, choices, multiple }: Filter): ControlKind | undefined {
  if (range) return 'range';
  if (values || choices || multiple === false) return 'values';
  return undefined;
}

/** @param scope the filters and selections that the counts are taken under. Without it, all rows are counted. */
export function cardQuery(graph: Graph, spec: CardSpec, scope: QueryScope | undefined): QueryBatch<CardData> {
  const dataset = graph.catalog.get(spec.from);
  if (spec.variable === undefined) return constantBatch({ kind: 'expression' });

  const info = dataset.column(spec.variable);
  const allRows = graph.baseRows(spec.from, scope);
  const profile = profileColumn(graph.lookUp, allRows, info);
  const keptRows = scope ? graph.keptRows(spec.from, scope) : dataset.scan;

  function controlQuery(): QueryBatch<ControlData> {
    if (profile.missing === profile.rows) return constantBatch({ kind: 'empty' });

    const wantsSlider = () => (spec.control ? spec.control === 'range' : suitsRange(graph.lookUp, dataset.scan, info));
    if (profile.extent && wantsSlider()) {
      return mapBatch(sliderBins(keptRows, info, profile.extent), (bins) => ({ kind: 'range', bins }));
    }

    const { plans, read, list } = valueCounts(graph.lookUp, info, allRows, keptRows, spec.choices);
    const readCounts = (tables: Table[]) => read(tables).filter(({ value }) => isListable(value));
    return { plans, read: (tables) => ({ kind: 'values', counts: readCounts(tables), list }) };
  }

  const control = controlQuery();
  return {
    plans: [countMissingAndInfinite(keptRows, info, profile), ...control.plans],
    read: ([counts, ...tables]) => ({
      info,
      profile,
      missing: counts.value('missing', 0) as number,
      infinite: counts.value('infinite', 0) as number,
      ...control.read(tables),
    }),
  };
}

/** If the profile shows that the column has none of a kind, no row needs to be tested for it. */
function countMissingAndInfinite(rows: Plan, info: ColumnInfo, profile: Profile): Plan {
  const value = column(info.name);
  const measures: Measure[] = [
    { name: 'missing', stat: 'count', only: profile.missing ? call('is_missing', value) : literal(false) },
    { name: 'infinite', stat: 'count', only: profile.infinite ? among(value, [Infinity, -Infinity]) : literal(false) },
  ];
  return aggregate(rows, [], measures);
}

/**
 * A filter in the form that a card shows and edits. Its values have the column's type, and any missing or infinite ones
 * among them become the switches `keepMissing` and `keepInfinite`. A filter that keeps every row has both switches on.
 */
export function toEditableFilter(filter: Filter, info: ColumnInfo): Filter {
  const keepsEverything = !filter.values && !filter.range && !filter.choices;
  const values = filter.values
    ?.map((value) => attempt(() => typedValue(value, info)).value)
    .filter((value) => value !== undefined);
  return {
    ...filter,
    values: values?.filter(isListable),
    keepMissing: keepsEverything || !!filter.keepMissing || !!values?.includes(null),
    keepInfinite: keepsEverything || !!filter.keepInfinite || !!values?.some(isInfinite),
  };
}
