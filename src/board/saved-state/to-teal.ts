// Writes the board's filters as teal saves them.
import { constantBatch } from '../../plan/query-batch.ts';
import type { Filter } from '../filters/filters.ts';
import type { Graph } from '../graph.ts';
import { readTealPart, type TealFilters } from './teal-format.ts';
import { toSlice } from './to-teal-slice.ts';

/** teal's settings for every filter panel, as the state keeps them in the part `panel`. */
export interface PanelPart {
  counts?: 'others' | 'none';
  allowAdd?: boolean;
  include?: Record<string, string[]>;
  exclude?: Record<string, string[]>;
}

type NamedList = [name: string, list: string[]];

const tealPart = ({ state }: Graph) => readTealPart(state.get('parts', 'teal'));

/** A dataset's name as the restored file spelled it, since R minds letter case. */
function tealName(graph: Graph, name: string): string {
  const isSpelling = (other: string) => other.toLowerCase() === name.toLowerCase();
  return tealPart(graph).datanames?.find(isSpelling) ?? name;
}

/** teal refuses a file in which a named list is empty, because `[]` is not read as text. */
const withoutEmpty = (lists: NamedList[]) => lists.filter(([, list]) => list.length > 0);

/** The ids of the filters that apply in each module. teal's modules do not nest, so each lists those around it too. */
function idsByModule(graph: Graph, enabled: Filter[]): NamedList[] {
  const declared = graph.scopes.values();
  const undeclared = enabled
    .flatMap(({ scopes }) => scopes ?? [])
    .filter((scope) => !declared.some(({ name }) => name === scope))
    .map((name) => ({ name, label: name, around: [] }));

  const scopesByModule = new Map<string, string[]>();
  for (const { name, label, around } of [...declared, ...undeclared]) {
    scopesByModule.set(label, [...(scopesByModule.get(label) ?? []), name, ...around]);
  }
  const idsIn = (names: string[]) =>
    enabled.filter(({ scopes }) => scopes?.some((scope) => names.includes(scope))).map(({ id }) => id);
  return withoutEmpty([...scopesByModule].map(([module, names]) => [module, idsIn(names)]));
}

/** Scopes become teal's modules. A disabled filter is in no list of the mapping. */
function toAttributes(graph: Graph, enabled: Filter[]): TealFilters['attributes'] {
  const modules = idsByModule(graph, enabled);
  const globalIds = enabled.filter(({ scopes }) => !scopes).map(({ id }) => id);
  const byDataset = (lists: Record<string, string[]> = {}) => {
    const entries = withoutEmpty(Object.entries(lists)).map(([name, list]) => [tealName(graph, name), list]);
    return entries.length ? Object.fromEntries(entries) : undefined;
  };

  const panel = graph.state.get<PanelPart>('parts', 'panel');
  return {
    mapping: Object.fromEntries(withoutEmpty([...modules, ['global_filters', globalIds]])),
    module_specific: modules.length > 0,
    count_type: panel?.counts === 'none' ? 'none' : 'all',
    allow_add: panel?.allowAdd !== false,
    include_varnames: byDataset(panel?.include),
    exclude_varnames: byDataset(panel?.exclude),
    app_id: tealPart(graph).appId ?? (graph.tealAppId || undefined),
  };
}

/** The board's filters in teal's format, and a note for each thing that the format cannot hold. */
export function toTeal(graph: Graph): Promise<{ filters: TealFilters; skipped: string[] }> {
  return graph.runOnce(() => {
    const all = graph.filters.list();
    const broken = all.filter(({ id }) => graph.filterOutcome(id)?.status === 'failed');
    const withoutRows = all.filter((filter) => !broken.includes(filter) && graph.catalog.get(filter.from).isBlank);
    const setAside = [...graph.state.entries('filters').keys()].filter((id) => graph.filters.whySetAside(id));
    const usable = all.filter((filter) => !broken.includes(filter) && !withoutRows.includes(filter));
    const enabled = usable.filter((filter) => filter.enabled !== false);
    const lifting = enabled.filter(({ lift }) => lift);
    const selecting = usable.filter(({ from, selects }) => selects && selects !== from);

    const skipped = [
      ...broken.map(({ id }) => `The filter "${id}" does not fit the data, and was left out.`),
      ...setAside.map((id) => `The saved filter "${id}" is set aside, and was left out.`),
      ...withoutRows.map(({ id, from }) => `The filter "${id}" was left out, because ${from} has no rows.`),
      ...lifting.map(({ id }) => `The filter "${id}" lifts, which teal cannot do. There it only travels down.`),
      ...selecting.map(
        ({ id, from, selects }) =>
          `The filter "${id}" selects rows of ${selects}, which teal cannot do. There it keeps the matching rows of ${from}.`,
      ),
    ];
    if (graph.state.entries('selections').size) skipped.push("teal has no place for the charts' selections.");

    const slices = usable.map((filter) => toSlice(graph, filter, tealName(graph, filter.from)));
    const saved = { slices, attributes: toAttributes(graph, enabled) };
    // The round trip drops undefined fields, and makes a copy that the caller may change.
    return constantBatch({ filters: JSON.parse(JSON.stringify(saved)) as TealFilters, skipped });
  });
}
