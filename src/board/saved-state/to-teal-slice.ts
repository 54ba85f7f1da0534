// Converts a filter to a slice with which teal keeps the same rows. docs/teal.md has the rules.
import { column, within, type Expr } from '../../expr/expr.ts';
import { countRows, filter as filterRows } from '../../plan/build.ts';
import type { Range } from '../../plan/conditions.ts';
import { profileColumn } from '../../plan/profile.ts';
import { toTypedExpr } from '../../print/passes/to-typed-expr.ts';
import { rExpr, STANDALONE_TEMPLATES } from '../../print/r/expr.ts';
import type { ColumnInfo, Value } from '../../table/types.ts';
import { toCell, toJsonValue, toValue } from '../../table/values.ts';
import type { Dataset } from '../dataset.ts';
import { compileClause, typedRange, typedValue } from '../filters/clauses.ts';
import type { Filter } from '../filters/filters.ts';
import type { Graph } from '../graph.ts';
import { isTealRange, SECOND, startOfSecond, valuesIn, type Slice } from './teal-format.ts';
import { survivesAsList } from './teal-values.ts';

type Selection = Pick<Slice, 'choices'> & { selected?: Value[] };

function toRCode(condition: Expr, columns: readonly ColumnInfo[]): string {
  const schema = new Map(columns.map((info) => [info.name, info]));
  return rExpr(toTypedExpr(condition, schema, true), schema, STANDALONE_TEMPLATES).text;
}

const keepsMissing = ({ keepMissing, values }: Filter) => !!keepMissing || !!values?.includes(null);

/** A range as teal's two ends, or `undefined` if teal would keep other rows with them. */
function writeRange(graph: Graph, dataset: Dataset, info: ColumnInfo, range: Range): Selection | undefined {
  const { name, type } = info;
  const { extent } = profileColumn(graph.lookUp, dataset.scan, info);
  if (!extent) return undefined;

  // teal has no open ends, so the extent of the data stands for them.
  const [lower, upper] = typedRange(range, info, graph.zone());
  const min = (toCell(lower, type) ?? extent.min) as number;
  const max = (toCell(upper, type) ?? extent.max) as number;

  // It refuses or resets a range that misses the data, and cuts an infinite end to the finite values.
  const overlapsData = min <= max && min <= extent.max && max >= extent.min;
  if (!overlapsData || !Number.isFinite(min) || !Number.isFinite(max)) return undefined;
  if (type !== 'datetime') return { selected: [toValue(min, type), toValue(max, type)] };

  // It has times to the second, and keeps the whole of the last one. That must not add a row.
  const countBetween = (first: number, last: number) => {
    const rows = filterRows(dataset.scan, within(column(name), toValue(first, type), toValue(last, type)));
    return graph.lookUp(countRows(rows)).value('count', 0);
  };
  const seconds = [startOfSecond(min), startOfSecond(max)];
  if (countBetween(seconds[0], seconds[1] + SECOND - 1) !== countBetween(min, max)) return undefined;
  return { selected: seconds.map((time) => String(toValue(time, type)).replace('T', ' ').replace('.000Z', ' UTC')) };
}

/** A filter's values and choices as teal's lists, or `undefined` if teal would keep other rows with them. */
function writeLists(graph: Graph, dataset: Dataset, info: ColumnInfo, filter: Filter): Selection | undefined {
  // The missing value is left out, since teal has `keep_na` for it.
  const typed = (list: readonly Value[] | undefined): Value[] | undefined =>
    list?.map((value) => typedValue(value, info)).filter((value) => value !== null);
  const selected = typed(filter.values);
  const choices = typed(filter.choices);
  if (!selected && !choices) return {};
  if ([selected, choices].some((list) => list && !survivesAsList(list, info.type))) return undefined;

  // With a list, `keep_inf` has no effect.
  const { missing, infinite } = profileColumn(graph.lookUp, dataset.scan, info);
  if (filter.keepInfinite && infinite > 0) return undefined;

  // teal ignores the choices of a logical column. If no choice is selected, it keeps the rows outside the choices.
  if (choices) {
    const present = valuesIn(graph.lookUp, dataset, info);
    const offered = new Set(choices);
    const kept = new Set((selected ?? choices).filter((value) => offered.has(value)));
    const isLimited = present.some((value) => !offered.has(value));
    if (isLimited && (info.type === 'boolean' || !present.some((value) => kept.has(value)))) return undefined;
  }

  // In R, a blank is usually the value "". Where it is NA instead, teal passes over the "".
  const blank = info.blanks && missing > 0 ? [''] : [];
  const keptBlank = keepsMissing(filter) ? blank : [];
  return {
    selected: selected && [...selected.map(toJsonValue), ...keptBlank],
    choices: choices && [...choices.map(toJsonValue), ...(selected ? blank : keptBlank)],
  };
}

function writeSelection(graph: Graph, dataset: Dataset, info: ColumnInfo, filter: Filter): Selection | undefined {
  const { range, values, choices } = filter;
  if (!isTealRange(graph.lookUp, dataset, info)) return range ? undefined : writeLists(graph, dataset, info, filter);
  if (values || choices) return undefined;
  return range ? writeRange(graph, dataset, info, range) : {};
}

/** @param dataname teal's name for the filter's dataset */
export function toSlice(graph: Graph, filter: Filter, dataname: string): Slice {
  const { id, label, anchored = false, fixed = false } = filter;
  const dataset = graph.catalog.get(filter.from);
  const condition = compileClause(filter, dataset, graph.zone());
  const info = filter.variable === undefined ? undefined : dataset.column(filter.variable);
  const selection = info && writeSelection(graph, dataset, info, filter);

  // What teal's controls cannot express is written as R code.
  if (!info || !selection) {
    const expr = condition ? toRCode(condition, dataset.columns) : 'TRUE';
    return { dataname, id, title: label ?? filter.variable ?? id, expr, fixed: true, anchored };
  }

  const keepsEveryRow = !condition;
  return {
    dataname,
    varname: info.name,
    id,
    ...selection,
    keep_na: keepsEveryRow || keepsMissing(filter),
    keep_inf: keepsEveryRow || !!filter.keepInfinite,
    fixed,
    anchored,
    // With `false`, teal would make it exactly one value.
    multiple: filter.multiple !== false || selection.selected?.length !== 1,
  };
}
