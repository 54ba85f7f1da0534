// Reads teal's saved filters.
import type { Range } from '../../plan/conditions.ts';
import { distinctValues } from '../../plan/profile.ts';
import { constantBatch } from '../../plan/query-batch.ts';
import { Pending } from '../../reactive/lazy.ts';
import { attempt } from '../../reactive/outcome.ts';
import { toBoardState, type BoardState } from '../../state/document.ts';
import { checkSchema } from '../../state/validate.ts';
import type { ColumnInfo, Value } from '../../table/types.ts';
import { toJsonValue, toCell, toValue } from '../../table/values.ts';
import { typedValue } from '../filters/clauses.ts';
import type { Filter } from '../filters/filters.ts';
import type { Graph } from '../graph.ts';
import {
  isTealRange,
  TEAL_SCHEMA,
  type NamedLists,
  type OneOrMany,
  type Slice,
  type TealFilters,
} from './teal-format.ts';
import type { PanelPart } from './to-teal.ts';

type Attributes = NonNullable<TealFilters['attributes']>;

interface ConvertedState {
  state: BoardState;
  /** What could not be converted. */
  notes: string[];
}

const toList = <T>(value: OneOrMany<T>): T[] => (Array.isArray(value) ? value : [value]);

const toEntries = (lists: NamedLists = {}) =>
  Object.entries(lists).map(([name, list]) => [name, toList(list)] as const);

/** The board's name for one of teal's datasets, which may differ in letter case. */
function datasetName({ catalog }: Graph, name: string): string {
  if (catalog.has(name)) return name;
  return catalog.names().find((each) => each.toLowerCase() === name.toLowerCase()) ?? name;
}

/** The intersection of a slice's `selected` and `choices`, each of which has two ends. */
function intersectRanges(ranges: Value[][], { name, type }: ColumnInfo): Range {
  if (ranges.some((ends) => ends.length !== 2)) throw new Error(`${name} has many values, so it takes two ends.`);
  const tightest = (ends: Value[], pick: (...cells: number[]) => number) => {
    const cells = ends.map((end) => toCell(end, type)).filter((cell) => cell !== null) as number[];
    return cells.length ? toJsonValue(toValue(pick(...cells), type)) : null;
  };
  const lowerEnds = ranges.map(([min]) => min);
  const upperEnds = ranges.map(([, max]) => max);
  return [tightest(lowerEnds, Math.max), tightest(upperEnds, Math.min)];
}

function toFilter(graph: Graph, slice: Slice, id: string): Filter {
  const { expr, varname = '', fixed, anchored, keep_na: keepMissing = true, keep_inf: keepInfinite = true } = slice;
  const from = datasetName(graph, slice.dataname);
  if (expr !== undefined) return { id, from, where: expr, label: slice.title, fixed: true, anchored };

  const dataset = graph.catalog.get(from);
  const info = dataset.column(varname);
  const common = { id, from, variable: info.name, fixed, anchored, keepMissing, keepInfinite };
  const readValues = (list: OneOrMany<Value> | undefined) =>
    list === undefined ? undefined : toList(list).map((value) => toJsonValue(typedValue(value, info)));
  const selected = readValues(slice.selected);
  const choices = readValues(slice.choices);

  if (isTealRange(graph.lookUp, dataset, info)) {
    const ranges = [selected, choices].filter((ends) => ends !== undefined);
    return { ...common, range: intersectRanges(ranges, info) };
  }

  // A filter that lists nothing keeps every row, so to drop the missing values it has to list all the others.
  let values = selected;
  if (!selected && !choices && !keepMissing) {
    const all = graph.lookUp(distinctValues(dataset.scan, info)).values('value');
    values = all.filter((value) => value !== null);
  }
  const isSingle = slice.multiple === false && (values?.length ?? 0) <= 1;
  return { ...common, values, choices, multiple: isSingle ? false : undefined };
}

/** Applies teal's `mapping` to a filter. Modules become scopes, and a filter that is active nowhere is disabled. */
function withScopes(graph: Graph, filter: Filter, attributes: Attributes, notes: string[]): Filter {
  const { id } = filter;
  const mapping = new Map(toEntries(attributes.mapping));
  if (attributes.mapping === undefined || mapping.get('global_filters')?.includes(id)) return filter;

  const modules = [...mapping].filter(([, ids]) => ids.includes(id)).map(([module]) => module);
  if (!attributes.module_specific || !modules.length) return { ...filter, enabled: false };

  const declared = graph.scopes.values();
  const toScope = (module: string) =>
    declared.find(({ name, label }) => name === module || label === module)?.name ?? module;
  const scopes = modules.map(toScope);
  const unknown = scopes.filter((scope) => !declared.some(({ name }) => name === scope));
  if (unknown.length) {
    notes.push(`The filter "${id}" is for the module ${unknown.join(', ')}, and there is no such scope here.`);
  }
  return { ...filter, scopes };
}

/** teal's settings for the filter panel. Returns `undefined` if they are all the defaults. */
function toPanelPart(graph: Graph, attributes: Attributes): PanelPart | undefined {
  const byDataset = (lists: NamedLists | undefined) => {
    const entries = toEntries(lists).map(([name, variables]) => [datasetName(graph, name), variables] as const);
    return entries.length ? Object.fromEntries(entries) : undefined;
  };
  const panel: PanelPart = {
    counts: attributes.count_type === 'none' ? 'none' : undefined,
    allowAdd: attributes.allow_add === false ? false : undefined,
    include: byDataset(attributes.include_varnames),
    exclude: byDataset(attributes.exclude_varnames),
  };
  return Object.values(panel).some((setting) => setting !== undefined) ? panel : undefined;
}

function toState(graph: Graph, { slices, attributes = {} }: TealFilters): ConvertedState {
  const notes: string[] = [];
  const filters: Filter[] = [];
  for (const slice of slices) {
    const id = slice.id ?? `${slice.dataname} ${slice.varname ?? slice.expr}`;
    const outcome = attempt(() => toFilter(graph, slice, id));
    if (outcome.status === 'pending') throw new Pending();
    if (outcome.status === 'ready') filters.push(withScopes(graph, outcome.value, attributes, notes));
    else notes.push(`The filter "${id}" was left out. ${outcome.message}`);
  }

  // teal saves all its filters, so a declared one that is not among them is removed.
  const removedFilters = graph.filters.declared
    .values()
    .filter(({ id, anchored }) => !anchored && !filters.some((filter) => filter.id === id))
    .map(({ id }) => id);
  const panel = toPanelPart(graph, attributes);
  const { version, picks, parts } = toBoardState(graph.state);
  return { state: { version, filters, removedFilters, picks, parts: { ...parts, panel } }, notes };
}

/** Converts teal's filters to a state that has them in place of the filters and selections. Picks and parts stay. */
export function fromTeal(graph: Graph, document: Record<string, unknown>): Promise<ConvertedState> {
  checkSchema(document, TEAL_SCHEMA);
  return graph.runOnce(() => constantBatch(toState(graph, document as unknown as TealFilters)));
}
