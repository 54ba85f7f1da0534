// Reads teal's saved filters.
import { constantBatch } from '../../plan/query-batch.ts';
import { Pending } from '../../reactive/lazy.ts';
import { attempt } from '../../reactive/outcome.ts';
import { toBoardState, type BoardState } from '../../state/document.ts';
import { checkSchema } from '../../state/validate.ts';
import type { Filter } from '../filters/filters.ts';
import type { Graph } from '../graph.ts';
import { toFilter } from './from-teal-slice.ts';
import { readTealPart, TEAL_SCHEMA, toList, type NamedLists, type TealFilters, type TealPart } from './teal-format.ts';
import type { PanelPart } from './to-teal.ts';

type Attributes = NonNullable<TealFilters['attributes']>;

interface ConvertedState {
  state: BoardState;
  /** What could not be converted. */
  notes: string[];
}

const toEntries = (lists: NamedLists = {}) =>
  Object.entries(lists).map(([name, list]) => [name, toList(list)] as const);

/** The board's name for one of teal's datasets, which may differ in letter case. */
function datasetName({ catalog }: Graph, name: string): string {
  if (catalog.has(name)) return name;
  return catalog.names().find((each) => each.toLowerCase() === name.toLowerCase()) ?? name;
}

/** Applies teal's `mapping` to a filter. Modules become scopes, and a filter that is active nowhere is disabled. */
function withScopes(graph: Graph, filter: Filter, attributes: Attributes, notes: string[]): Filter {
  const { id } = filter;
  const mapping = new Map(toEntries(attributes.mapping));
  if (attributes.mapping === undefined || mapping.get('global_filters')?.includes(id)) return filter;

  const modules = [...mapping].filter(([, ids]) => ids.includes(id)).map(([module]) => module);
  // Leaving a filter out of the mapping must not get round the page's anchor.
  if (!attributes.module_specific || !modules.length) {
    return graph.filters.anchor(id) ? filter : { ...filter, enabled: false };
  }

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

/** What the next file for teal needs from this one. If this one has no app id, an earlier one stays. */
function toTealPart(graph: Graph, slices: TealFilters['slices'], attributes: Attributes): TealPart | undefined {
  const appId = attributes.app_id ?? readTealPart(graph.state.get('parts', 'teal')).appId;
  const named = new Set([
    ...slices.map(({ dataname }) => dataname),
    ...Object.keys({ ...attributes.include_varnames, ...attributes.exclude_varnames }),
  ]);
  const datanames = [...named].filter((name) => datasetName(graph, name) !== name);
  if (datanames.length) return { appId, datanames };
  return appId === undefined ? undefined : { appId };
}

function toState(graph: Graph, { slices, attributes = {} }: TealFilters): ConvertedState {
  const notes: string[] = [];
  const filters: Filter[] = [];
  for (const slice of slices) {
    const id = slice.id ?? `${slice.dataname} ${slice.varname ?? slice.expr}`;
    const outcome = attempt(() => toFilter(graph, slice, id, datasetName(graph, slice.dataname)));
    if (outcome.status === 'pending') throw new Pending();
    if (outcome.status === 'idle') {
      throw new Error(
        `teal's filter "${id}" cannot be read while ${slice.dataname} has no rows. Open the file once it has.`,
      );
    }
    if (outcome.status === 'ready') filters.push(withScopes(graph, outcome.value, attributes, notes));
    else notes.push(`The filter "${id}" was left out. ${outcome.message}`);
  }

  // teal saves all its filters, so a declared one that is not among them is removed.
  const removedFilters = graph.filters.declared
    .values()
    .filter(({ id, anchored }) => !anchored && !filters.some((filter) => filter.id === id))
    .map(({ id }) => id);
  const panel = toPanelPart(graph, attributes);
  const teal = toTealPart(graph, slices, attributes);
  const { version, picks, parts } = toBoardState(graph.state);
  return { state: { version, filters, removedFilters, picks, parts: { ...parts, panel, teal } }, notes };
}

/** A replacer for `JSON.stringify`. In R, a field that is `NULL` is the same as none. */
function dropNullFields(this: unknown, _key: string, value: unknown): unknown {
  return value === null && !Array.isArray(this) ? undefined : value;
}

/** Converts teal's filters to a state that has them in place of the filters and selections. Picks and parts stay. */
export function fromTeal(graph: Graph, document: Record<string, unknown>): Promise<ConvertedState> {
  const saved = JSON.parse(JSON.stringify(document, dropNullFields)) as TealFilters;
  checkSchema(saved, TEAL_SCHEMA);
  return graph.runOnce(() => constantBatch(toState(graph, saved)));
}
