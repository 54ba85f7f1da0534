// Writes the board's filters as teal saves them.
import type { Expr } from '../../expr/expr.ts';
import type { Range } from '../../plan/conditions.ts';
import { profileColumn } from '../../plan/profile.ts';
import { constantBatch } from '../../plan/query-batch.ts';
import { toTypedExpr } from '../../print/passes/to-typed-expr.ts';
import { rExpr, STANDALONE_TEMPLATES } from '../../print/r/expr.ts';
import type { ColumnInfo, ColumnType, Value } from '../../table/types.ts';
import { toJsonValue, toValue } from '../../table/values.ts';
import type { Dataset } from '../dataset.ts';
import { compileClause, typedRange, typedValue } from '../filters/clauses.ts';
import type { Filter } from '../filters/filters.ts';
import type { Graph } from '../graph.ts';
import { isTealRange, type Slice, type TealFilters } from './teal-format.ts';

/** teal's settings for every filter panel, as the state keeps them in the part `panel`. */
export interface PanelPart {
  counts?: 'others' | 'none';
  allowAdd?: boolean;
  include?: Record<string, string[]>;
  exclude?: Record<string, string[]>;
}

const SECOND = 1000;

function toRCode(condition: Expr, columns: readonly ColumnInfo[]): string {
  const schema = new Map(columns.map((info) => [info.name, info]));
  return rExpr(toTypedExpr(condition, schema, true), schema, STANDALONE_TEMPLATES).text;
}

/** Whether teal would read a filter back as the same filter, if it were written with `selected` and `choices`. */
function fitsVariableSlice(graph: Graph, dataset: Dataset, info: ColumnInfo, filter: Filter): boolean {
  const { range, values, choices } = filter;
  const isSameKind = isTealRange(graph.lookUp, dataset, info) ? !values && !choices : !range;
  const ends = range ? typedRange(range, info, graph.zone()) : [];
  // teal keeps times only to the second.
  const isTooFine = info.type === 'datetime' && ends.some((end) => end !== null && !String(end).endsWith('.000Z'));
  return isSameKind && !isTooFine;
}

/** teal has no open ends, so the extent of the data stands for them, rounded outwards to the second for times. */
function closeRange([min, max]: Range, extent: { min: number; max: number } | undefined, type: ColumnType): Range {
  const toEnd = (edge: number | undefined, round: (seconds: number) => number) =>
    toValue(type === 'datetime' ? round((edge ?? 0) / SECOND) * SECOND : (edge ?? null), type);
  return [min ?? toEnd(extent?.min, Math.floor), max ?? toEnd(extent?.max, Math.ceil)];
}

/** The missing value is left out, since teal has `keep_na` for it. */
function writeValues(values: readonly Value[] | undefined, info: ColumnInfo): Value[] | undefined {
  const write = (value: Value) =>
    info.type === 'datetime' ? String(value).replace('T', ' ').replace('.000Z', ' UTC') : toJsonValue(value);
  return values?.filter((value) => value !== null).map((value) => write(typedValue(value, info)));
}

function toSlice(graph: Graph, filter: Filter): Slice {
  const { id, from: dataname, label, anchored = false, fixed = false, range, values, choices } = filter;
  const dataset = graph.catalog.get(dataname);
  const condition = compileClause(filter, dataset, graph.zone());
  const info = filter.variable === undefined ? undefined : dataset.column(filter.variable);

  // What teal's controls cannot express is written as R code.
  if (!info || !fitsVariableSlice(graph, dataset, info, filter)) {
    const expr = condition ? toRCode(condition, dataset.columns) : 'TRUE';
    return { dataname, id, title: label ?? filter.variable ?? id, expr, fixed: true, anchored };
  }

  const { extent } = profileColumn(graph.lookUp, dataset.scan, info);
  const selected = range ? closeRange(typedRange(range, info, graph.zone()), extent, info.type) : values;
  const keepsEveryRow = !condition;
  return {
    dataname,
    varname: info.name,
    id,
    selected: writeValues(selected, info),
    choices: writeValues(choices, info),
    keep_na: keepsEveryRow || !!filter.keepMissing || !!values?.includes(null),
    keep_inf: keepsEveryRow || !!filter.keepInfinite,
    fixed,
    anchored,
    multiple: filter.multiple !== false,
  };
}

/** Scopes become teal's modules. A disabled filter is in no list of the mapping. */
function toAttributes(graph: Graph, enabled: Filter[]): TealFilters['attributes'] {
  const usedScopes = [...new Set(enabled.flatMap(({ scopes }) => scopes ?? []))];
  const moduleName = (scope: string) => graph.scopes.values().find(({ name }) => name === scope)?.label ?? scope;
  const idsIn = (scope: string) => enabled.filter(({ scopes }) => scopes?.includes(scope)).map(({ id }) => id);
  const idsByModule = Object.fromEntries(usedScopes.map((scope) => [moduleName(scope), idsIn(scope)]));
  const globalIds = enabled.filter(({ scopes }) => !scopes).map(({ id }) => id);

  const panel = graph.state.get<PanelPart>('parts', 'panel');
  return {
    mapping: { ...idsByModule, global_filters: globalIds },
    module_specific: usedScopes.length > 0,
    count_type: panel?.counts === 'none' ? 'none' : 'all',
    allow_add: panel?.allowAdd !== false,
    include_varnames: panel?.include,
    exclude_varnames: panel?.exclude,
  };
}

/** The board's filters in teal's format, and a note for each thing that the format cannot hold. */
export function toTeal(graph: Graph): Promise<{ filters: TealFilters; skipped: string[] }> {
  return graph.runOnce(() => {
    const all = graph.filters.list();
    const broken = all.filter(({ id }) => graph.filterOutcome(id)?.status === 'failed');
    const usable = all.filter((filter) => !broken.includes(filter));
    const enabled = usable.filter((filter) => filter.enabled !== false);
    const lifting = enabled.filter(({ lift }) => lift);
    const selecting = usable.filter(({ from, selects }) => selects && selects !== from);

    const skipped = [
      ...broken.map(({ id }) => `The filter "${id}" does not fit the data, and was left out.`),
      ...lifting.map(({ id }) => `The filter "${id}" lifts, which teal cannot do. There it only travels down.`),
      ...selecting.map(
        ({ id, from, selects }) =>
          `The filter "${id}" selects rows of ${selects}, which teal cannot do. There it keeps the matching rows of ${from}.`,
      ),
    ];
    if (graph.state.entries('selections').size) skipped.push("teal has no place for the charts' selections.");

    // The round trip drops undefined fields, and makes a copy that the caller may change.
    const saved = { slices: usable.map((filter) => toSlice(graph, filter)), attributes: toAttributes(graph, enabled) };
    return constantBatch({ filters: JSON.parse(JSON.stringify(saved)) as TealFilters, skipped });
  });
}
