import { typedValue } from '../../../src/board/filters/clauses.ts';
import { valueCounts, type ValueCount } from '../../../src/board/filters/counts.ts';
import type { Filter } from '../../../src/board/filters/filters.ts';
import type { Graph, QueryScope } from '../../../src/board/graph.ts';
import { attempt } from '../../../src/reactive/outcome.ts';
import { among, call, column, literal } from '../../../src/expr/expr.ts';
import { aggregate } from '../../../src/plan/build.ts';
import type { Measure } from '../../../src/plan/plan.ts';
import { profileOf, suitsRange, type Profile } from '../../../src/plan/profile.ts';
import { constantBatch, type QueryBatch } from '../../../src/plan/query-batch.ts';
import type { Table } from '../../../src/table/table.ts';
import type { ColumnInfo } from '../../../src/table/types.ts';
import type { SliderBin } from '../../../src/views/slider-bins.ts';
import { sliderBins } from '../../../src/views/slider-bins.ts';

/** What of a filter decides the shape of its card. Its values and bounds do not, so changing them asks nothing new. */
export type CardShape = Pick<Filter, 'id' | 'from' | 'variable' | 'choices'> & { by?: 'values' | 'range' };

export const shapeOf = ({ id, from, variable, choices, values, range, multiple }: Filter): CardShape => ({
  id,
  from,
  variable,
  choices,
  by: range ? 'range' : values || choices || multiple === false ? 'values' : undefined,
});

export type CardData =
  | { kind: 'expression' }
  | ({ info: ColumnInfo; profile: Profile; missing: number; infinite: number } & (
      { kind: 'values'; counts: ValueCount[]; list: Table } | { kind: 'range'; bins: SliderBin[] } | { kind: 'empty' }
    ));

/** What a card shows: its variable's values or histogram, under the conditions of `place`. Without one, under none. */
export function cardData(graph: Graph, shape: CardShape, place: QueryScope | undefined): QueryBatch<CardData> {
  const dataset = graph.catalog.get(shape.from);
  if (shape.variable === undefined) return constantBatch({ kind: 'expression' });
  const info = dataset.column(shape.variable);
  const whole = graph.baseRows(shape.from, place);
  const profile = profileOf(graph.lookUp, whole, info);
  const kept = place ? graph.keptRows(shape.from, place) : dataset.scan;
  const own = column(info.name);
  const measures: Measure[] = [
    { name: 'missing', stat: 'count', only: profile.missing ? call('is_missing', own) : literal(false) },
    { name: 'infinite', stat: 'count', only: profile.infinite ? among(own, [Infinity, -Infinity]) : literal(false) },
  ];
  const withSpecial = <T>({ plans, read }: QueryBatch<T>) => ({
    plans: [aggregate(kept, [], measures), ...plans],
    read: ([special, ...tables]: Table[]) => ({
      info,
      profile,
      missing: special.value('missing', 0) as number,
      infinite: special.value('infinite', 0) as number,
      ...read(tables),
    }),
  });
  if (profile.missing === profile.rows) return withSpecial(constantBatch({ kind: 'empty' as const }));
  if (profile.extent && (shape.by ? shape.by === 'range' : suitsRange(graph.lookUp, dataset.scan, info))) {
    const { plans, read } = sliderBins(kept, info, profile.extent);
    return withSpecial({ plans, read: (tables) => ({ kind: 'range' as const, bins: read(tables) }) });
  }
  const { plans, read, list } = valueCounts(graph.lookUp, info, whole, kept, shape.choices);
  // Missing and infinite values have switches of their own.
  const isListed = ({ value }: ValueCount) => value !== null && value !== Infinity && value !== -Infinity;
  return withSpecial({
    plans,
    read: (tables) => ({ kind: 'values' as const, counts: read(tables).filter(isListed), list }),
  });
}

/**
 * A filter with what it does to missing and infinite values written out, which is where a card's changes start from.
 * One that keeps every row keeps those too.
 */
export function spelledOut(filter: Filter, info: ColumnInfo): Filter {
  const isOpen = !filter.values && !filter.range && !filter.choices;
  const values = filter.values
    ?.map((value) => attempt(() => typedValue(value, info)).value)
    .filter((value) => value !== undefined);
  const infinite = values?.filter((value) => value === Infinity || value === -Infinity) ?? [];
  return {
    ...filter,
    values: values?.filter((value) => value !== null && value !== Infinity && value !== -Infinity),
    keepMissing: isOpen || !!filter.keepMissing || !!values?.includes(null),
    keepInfinite: isOpen || !!filter.keepInfinite || infinite.length > 0,
  };
}
