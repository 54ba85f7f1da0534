import type { Expr } from '../../expr/expr.ts';
// The saved filters of teal, the R framework, read and written.
import { spelled } from '../../print/passes/spell.ts';
import { rExpr, STANDALONE } from '../../print/r/expr.ts';
import { Pending } from '../../reactive/lazy.ts';
import { countDistinct, distinctValues, profileOf } from '../../plan/profile.ts';
import { constantBatch } from '../../plan/query-batch.ts';
import { documentOf, type BoardState } from '../../state/document.ts';
import { checkSchema } from '../../state/validate.ts';
import { isContinuous, type ColumnInfo, type Value } from '../../table/types.ts';
import { portable, toCell, toValue } from '../../table/values.ts';
import { conditionOf, typedRange, typedValue } from '../filters/clauses.ts';
import type { Dataset } from '../dataset.ts';
import type { Filter } from '../filters/filters.ts';
import type { Graph } from '../graph.ts';
import { attempt } from '../../reactive/outcome.ts';

/** R writes a list of one as a bare value. */
type Some<T> = T | T[];

interface Slice {
  dataname: string;
  varname?: string;
  id?: string;
  selected?: Some<Value>;
  choices?: Some<Value>;
  keep_na?: boolean;
  keep_inf?: boolean;
  fixed?: boolean;
  anchored?: boolean;
  multiple?: boolean;
  expr?: string;
  title?: string;
}

export interface TealFilters {
  slices: Slice[];
  attributes?: {
    mapping?: Record<string, Some<string>> | [];
    module_specific?: boolean;
    include_varnames?: Record<string, Some<string>> | [];
    exclude_varnames?: Record<string, Some<string>> | [];
    count_type?: string;
    allow_add?: boolean;
  };
}

/** What a state can say about every filter panel, in the part `panel`. */
export interface PanelPart {
  counts?: 'others' | 'none';
  allowAdd?: boolean;
  include?: Record<string, string[]>;
  exclude?: Record<string, string[]>;
}

const typed = (type: string | string[], ...names: string[]) =>
  Object.fromEntries(names.map((name) => [name, { type }]));
const VALUES = ['string', 'number', 'boolean', 'null'];
const some = { type: [...VALUES, 'array'], items: { type: VALUES } };
const byName = {
  type: ['object', 'array'],
  maxItems: 0,
  additionalProperties: { type: ['string', 'array'], items: { type: 'string' } },
};
const slice = {
  ...typed('string', 'dataname', 'varname', 'id', 'expr', 'title'),
  ...typed('boolean', 'keep_na', 'keep_inf', 'fixed', 'anchored', 'multiple'),
  selected: some,
  choices: some,
};
const SCHEMA = {
  properties: {
    slices: { type: 'array', maxItems: 1000, items: { type: 'object', required: ['dataname'], properties: slice } },
    attributes: {
      type: ['object', 'array'],
      properties: {
        mapping: byName,
        include_varnames: byName,
        exclude_varnames: byName,
        ...typed('boolean', 'module_specific', 'allow_add'),
      },
    },
  },
};

const listed = <T>(given: Some<T> | undefined) => (given === undefined ? undefined : ([given].flat() as T[]));

/** teal has no tag for a slice's kind: a number or time with five or more values has a range. */
const isRanged = (graph: Graph, { scan }: Dataset, { name, type }: ColumnInfo) =>
  isContinuous(type) && countDistinct(graph.lookUp, scan, name) >= 5;

function datasetName({ catalog }: Graph, name: string): string {
  return catalog.has(name) ? name : (catalog.names().find((each) => each.toLowerCase() === name.toLowerCase()) ?? name);
}

function filterOf(graph: Graph, slice: Slice, id: string): Filter {
  const { expr, varname = '', fixed, anchored, keep_na: keepMissing = true, keep_inf: keepInfinite = true } = slice;
  const from = datasetName(graph, slice.dataname);
  if (expr !== undefined) return { id, from, where: expr, label: slice.title, fixed: true, anchored };
  const dataset = graph.catalog.get(from);
  const info = dataset.column(varname);
  const common = { id, from, variable: info.name, fixed, anchored, keepMissing, keepInfinite };
  const [selected, choices] = [slice.selected, slice.choices].map((given) =>
    listed(given)?.map((value) => portable(typedValue(value, info))),
  );
  if (isRanged(graph, dataset, info)) {
    if ([selected, choices].some((ends) => ends && ends.length !== 2)) {
      throw new Error(`${info.name} has many values, so it takes two ends.`);
    }
    const tightest = (side: number) => {
      const cells = [selected, choices].flatMap((ends) => toCell(ends?.[side] ?? null, info.type) ?? []) as number[];
      return cells.length ? portable(toValue(side ? Math.min(...cells) : Math.max(...cells), info.type)) : null;
    };
    return { ...common, range: [tightest(0), tightest(1)] };
  }
  const values =
    selected ??
    (choices || keepMissing
      ? undefined
      : graph
          .lookUp(distinctValues(dataset.scan, info))
          .values('value')
          .filter((value) => value !== null));
  return {
    ...common,
    values,
    choices,
    multiple: slice.multiple === false && (values?.length ?? 0) < 2 ? false : undefined,
  };
}

/** teal's filters take the place of the board's filters and selections. Picks, and the set of datasets, stay. */
export function fromTeal(
  graph: Graph,
  document: Record<string, unknown>,
): Promise<{ state: BoardState; notes: string[] }> {
  checkSchema(document, SCHEMA);
  const { slices, attributes = {} } = document as unknown as TealFilters;
  const lists = (given: Record<string, Some<string>> | [] = {}) =>
    Object.entries(given).map(([name, entries]) => [name, listed(entries) ?? []] as const);
  const mapping = new Map(lists(attributes.mapping));
  const scopeOf = (module: string) =>
    graph.scopes.values().find(({ name, label }) => name === module || label === module)?.name ?? module;

  return graph.runOnce(() => {
    const notes: string[] = [];
    const filters = slices.flatMap((slice) => {
      const id = slice.id ?? `${slice.dataname} ${slice.varname ?? slice.expr}`;
      const outcome = attempt(() => filterOf(graph, slice, id));
      if (outcome.status === 'pending') throw new Pending();
      if (outcome.status !== 'ready') {
        notes.push(`The filter "${id}" was left out. ${outcome.message}`);
        return [];
      }
      if (attributes.mapping === undefined || mapping.get('global_filters')?.includes(id)) return [outcome.value];
      const scopes = attributes.module_specific
        ? [...mapping].filter(([, ids]) => ids.includes(id)).map(([module]) => scopeOf(module))
        : [];
      const absent = scopes.filter((scope) => !graph.scopes.values().some(({ name }) => name === scope));
      if (absent.length) {
        notes.push(`The filter "${id}" is for the module ${absent.join(', ')}, and there is no such scope here.`);
      }
      return [scopes.length ? { ...outcome.value, scopes } : { ...outcome.value, enabled: false }];
    });
    const byDataset = (given: typeof attributes.include_varnames) =>
      lists(given).length
        ? Object.fromEntries(lists(given).map(([name, entries]) => [datasetName(graph, name), entries]))
        : undefined;
    const panel: PanelPart = {
      counts: attributes.count_type === 'none' ? 'none' : undefined,
      allowAdd: attributes.allow_add === false ? false : undefined,
      include: byDataset(attributes.include_varnames),
      exclude: byDataset(attributes.exclude_varnames),
    };
    const { version, picks, parts } = documentOf(graph.state);
    const removedFilters = graph.filters.declared
      .values()
      .flatMap(({ id, anchored }) => (anchored || filters.some((filter) => filter.id === id) ? [] : [id]));
    const state = {
      version,
      filters,
      removedFilters,
      picks,
      parts: { ...parts, panel: Object.values(panel).some((each) => each !== undefined) ? panel : undefined },
    };
    return constantBatch({ state, notes });
  });
}

function sliceOf(graph: Graph, filter: Filter): Slice {
  const { id, from: dataname, label, anchored = false, fixed = false, range, values, choices } = filter;
  const dataset = graph.catalog.get(dataname);
  const condition = conditionOf(filter, dataset, graph.zone());
  const info = filter.variable === undefined ? undefined : dataset.column(filter.variable);
  const isPlain = info && (isRanged(graph, dataset, info) ? !values && !choices : !range);
  const ends = info && range ? typedRange(range, info, graph.zone()) : [null, null];
  // teal keeps times to the second, so an end that is finer than that is written as an expression.
  if (
    !info ||
    !isPlain ||
    (info.type === 'datetime' && ends.some((end) => end !== null && !String(end).endsWith('.000Z')))
  ) {
    return {
      dataname,
      id,
      title: label ?? filter.variable ?? id,
      expr: condition ? asR(condition, dataset.columns) : 'TRUE',
      fixed: true,
      anchored,
    };
  }
  const written = (value: Value) =>
    info.type === 'datetime' ? String(value).replace('T', ' ').replace('.000Z', ' UTC') : portable(value);
  const { extent } = profileOf(graph.lookUp, dataset.scan, info);
  const closed = ends.map((end, side) => {
    const edge = side ? extent?.max : extent?.min;
    return (
      end ??
      toValue(
        info.type === 'datetime' ? Math[side ? 'ceil' : 'floor']((edge ?? 0) / 1000) * 1000 : (edge ?? null),
        info.type,
      )
    );
  });
  const [selected, offered] = [range ? closed : values, choices].map((list) =>
    list?.filter((value) => value !== null).map((value) => written(typedValue(value, info))),
  );
  const keeps = (flag: boolean | undefined) => !condition || !!flag;
  return {
    dataname,
    varname: info.name,
    id,
    selected,
    choices: offered,
    keep_na: keeps(filter.keepMissing || values?.includes(null)),
    keep_inf: keeps(filter.keepInfinite),
    fixed,
    anchored,
    multiple: filter.multiple !== false,
  };
}

/** The board's filters in teal's format, and what teal has no place for. */
export function toTeal(graph: Graph): Promise<{ filters: TealFilters; skipped: string[] }> {
  return graph.runOnce(() => {
    const filters = graph.filters.list().filter(({ id }) => graph.filterOutcome(id)?.status !== 'failed');
    const on = filters.filter(({ enabled }) => enabled !== false);
    const labelOf = (scope: string) => graph.scopes.values().find(({ name }) => name === scope)?.label ?? scope;
    const modules = [...new Set(on.flatMap(({ scopes }) => scopes ?? []))];
    const idsOf = (test: (filter: Filter) => unknown) => on.filter(test).map(({ id }) => id);
    const mapping = {
      ...Object.fromEntries(
        modules.map((module) => [labelOf(module), idsOf(({ scopes }) => scopes?.includes(module))]),
      ),
      global_filters: idsOf(({ scopes }) => !scopes),
    };
    const panel = graph.state.get<PanelPart>('parts', 'panel');
    const attributes = {
      mapping,
      module_specific: modules.length > 0,
      count_type: panel?.counts === 'none' ? 'none' : 'all',
      allow_add: panel?.allowAdd !== false,
      include_varnames: panel?.include,
      exclude_varnames: panel?.exclude,
    };
    const skipped = [
      ...graph.filters
        .list()
        .filter((filter) => !filters.includes(filter))
        .map(({ id }) => `The filter "${id}" does not fit the data, and was left out.`),
      ...idsOf(({ lift }) => lift).map(
        (id) => `The filter "${id}" lifts, which teal cannot do. There it only travels down.`,
      ),
      ...(graph.state.entries('selections').size ? ["teal has no place for the charts' selections."] : []),
    ];
    return constantBatch({
      filters: JSON.parse(
        JSON.stringify({ slices: filters.map((filter) => sliceOf(graph, filter)), attributes }),
      ) as TealFilters,
      skipped,
    });
  });
}

function asR(condition: Expr, columns: readonly ColumnInfo[]): string {
  const schema = new Map(columns.map((info) => [info.name, info]));
  return rExpr(spelled(condition, schema, true), schema, STANDALONE).text;
}
