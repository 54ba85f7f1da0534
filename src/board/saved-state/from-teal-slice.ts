// Converts one of teal's slices to a filter that keeps the same rows. docs/teal.md has the rules.
import type { Range } from '../../plan/conditions.ts';
import { DAY } from '../../table/time.ts';
import { isTemporal, type ColumnInfo, type Value } from '../../table/types.ts';
import { toCell, toJsonValue, toValue } from '../../table/values.ts';
import type { Dataset } from '../dataset.ts';
import type { Filter } from '../filters/filters.ts';
import type { Graph } from '../graph.ts';
import { isTealRange, SECOND, startOfSecond, toList, valuesIn, type Slice } from './teal-format.ts';
import { findValues, withTimeOfDay } from './teal-values.ts';

type Lists = { selected?: Value[]; choices?: Value[] };

/** R code for times in UTC or for dates, such as `as.Date(c("2024-03-01", NA))`. The group is what it converts. */
const TIME_CONSTANT =
  /as\.POSIXct\(\s*("[^"]*"|c\([^()]*\))\s*,\s*tz\s*=\s*"UTC"\s*\)|as\.Date\(\s*(c\([^()]*\))\s*\)/g;

/** Whether a slice holds the ends of a range. In teal's own data, a column of numbers or times may be a factor or text. */
function holdsRange(graph: Graph, dataset: Dataset, info: ColumnInfo, { selected = [], choices }: Lists): boolean {
  const listed = [...selected, ...(choices ?? [])];
  const isText = (value: Value) => typeof value === 'string' && !/^-?Inf$/.test(value);
  if (info.type === 'number' && listed.some(isText)) return false;
  if (isTemporal(info.type) && choices && choices.length !== 2) return false;
  return isTealRange(graph.lookUp, dataset, info);
}

/** The intersection of a slice's `selected` and `choices`, each of which has two ends. */
function readRange({ selected, choices }: Lists, { name, type }: ColumnInfo): Range {
  const ranges = [selected, choices].filter((ends) => ends !== undefined);
  if (ranges.some((ends) => ends.length !== 2)) throw new Error(`${name} has many values, so it takes two ends.`);

  // An infinite end is an open one: `keep_inf` alone decides about the infinite values.
  const readEnd = (end: Value) => toCell(withTimeOfDay(end), type === 'date' ? 'datetime' : type, name);
  const finiteEnds = (side: number) => ranges.map((ends) => readEnd(ends[side]) as number).filter(Number.isFinite);
  let min = Math.max(...finiteEnds(0));
  let max = Math.min(...finiteEnds(1));

  if (type === 'datetime') max = startOfSecond(max) + SECOND - 1;
  if (type === 'date') {
    min = Math.ceil(min / DAY) * DAY;
    max = Math.floor(max / DAY) * DAY;
  }
  const toEnd = (cell: number) => (Number.isFinite(cell) ? toValue(cell, type) : null);
  return [toEnd(min), toEnd(max)];
}

/** teal offers both values of a logical column whatever the choices are, and falls back to `TRUE` if it needs one. */
function withLogicalDefaults({ selected }: Lists, isSingle: boolean): Lists {
  return { selected: isSingle && selected?.length !== 1 ? [true] : selected };
}

/** The fields of a filter for a slice that lists values. */
function readList(graph: Graph, dataset: Dataset, info: ColumnInfo, slice: Slice, written: Lists): Partial<Filter> {
  const isSingle = slice.multiple === false;
  const lists = info.type === 'boolean' ? withLogicalDefaults(written, isSingle) : written;
  const present = valuesIn(graph.lookUp, dataset, info);
  const find = (list: Value[] | undefined) => list && findValues(list, present, info, graph.zone());

  // teal passes over the choices that are not in the data, and offers every value if that leaves none.
  const presentSet = new Set(present);
  const listedChoices = find(lists.choices);
  const offered = listedChoices?.filter((value) => value === null || presentSet.has(value)) ?? [];
  const choices = offered.length ? listedChoices : undefined;

  let values = find(isSingle ? lists.selected?.slice(0, 1) : lists.selected);
  if (isSingle) values ??= (choices ? offered : present).slice(0, 1);

  // R has blanks as the value "", which `keep_na` does not cover. Here they are missing.
  const listsBlank = [...(values ?? []), ...(choices ?? [])].includes(null);
  const keepMissing = listsBlank ? (values ?? offered).includes(null) : (slice.keep_na ?? true);

  // A filter that lists nothing keeps every row, so to drop the missing values it has to list all the others.
  if (!choices && !keepMissing) values ??= present;

  const toStored = (list: Value[] | undefined) => list?.filter((value) => value !== null).map(toJsonValue);
  return {
    values: toStored(values),
    choices: toStored(choices),
    keepMissing,
    multiple: isSingle && (values?.length ?? 0) <= 1 ? false : undefined,
  };
}

/** @param from the board's name for the slice's dataset */
export function toFilter(graph: Graph, slice: Slice, id: string, from: string): Filter {
  const { expr, varname = '', fixed, anchored } = slice;
  if (slice.experiment !== undefined) throw new Error('It filters an experiment inside a dataset, not its rows.');
  if (expr !== undefined) {
    // Expressions convert a text to the type of the column that it is compared with.
    return { id, from, where: expr.replace(TIME_CONSTANT, '$1$2'), label: slice.title, fixed: true, anchored };
  }

  const dataset = graph.catalog.get(from);
  const info = dataset.column(varname);
  const common = { id, from, variable: info.name, fixed, anchored };
  const lists = {
    selected: slice.selected === undefined ? undefined : toList(slice.selected),
    choices: slice.choices === undefined ? undefined : toList(slice.choices),
  };
  if (!holdsRange(graph, dataset, info, lists)) return { ...common, ...readList(graph, dataset, info, slice, lists) };

  const { keep_na: keepMissing = true, keep_inf: keepInfinite = true } = slice;
  return { ...common, range: readRange(lists, info), keepMissing, keepInfinite };
}
