// Checks the items of a spec against its data: views, inputs, modules and the live values in texts.
import { compileClause } from '../board/filters/clauses.ts';
import { normalizeFilter, type Filter, type FilterSpec } from '../board/filters/filters.ts';
import type { Graph } from '../board/graph.ts';
import { resolveViewPer } from '../board/views/per.ts';
import { resolveView, type ViewColumns } from '../board/views/resolve-view.ts';
import { DEFAULT_CHART_TYPE, type ChartOptions } from '../charts/options.ts';
import { chartType, takesList } from '../extend/chart-types.ts';
import { getModuleDefinition, resolveNeeds } from '../extend/modules.ts';
import { checkNeeds } from '../extend/needs.ts';
import { runModuleQueries } from '../extend/run-module.ts';
import { Formats } from '../i18n/format.ts';
import { attempt, Idle } from '../reactive/outcome.ts';
import { isContinuous } from '../table/types.ts';
import { parseList, parseNames, parseSelector, type List } from '../util/attributes.ts';
import { checkOptions, resolveSummary, summaryQuery } from '../views/summary/request.ts';
import { valueQuery } from '../views/value-query.ts';
import type { CheckedQuery, Checker } from './checker.ts';
import { liveValueOptions, liveValuesIn } from './markdown.ts';
import type { ItemOptions, PlacedItem } from './spec.ts';
import { viewOptionWarnings } from '../charts/view-attributes.ts';
import { channelTypes, chartOptionWarnings } from '../extend/charts/unused-options.ts';

/** The options that name one column, and those that name several. */
const COLUMN_OPTIONS = ['x', 'y', 'color', 'size', 'facet', 'of', 'weight', 'by'];
const COLUMN_LIST_OPTIONS = ['columns', 'variables', 'orderBy'];

const VIEW_TAGS: Record<string, string> = { value: 'value-box', table: 'data-table', summary: 'summary-table' };

type ViewItem = ChartOptions & Record<string, unknown>;

/** @param checkMore a further check of a filter that fits the data */
export async function checkFilter(
  checker: Checker,
  place: string,
  spec: FilterSpec,
  checkMore?: (filter: Filter) => void,
): Promise<void> {
  const { graph } = checker;
  await checker.check(place, () => {
    const filter = normalizeFilter({
      ...spec,
      values: parseList(spec.values, 'values'),
      range: parseList(spec.range, 'range')?.map((end) => (end === '' ? null : end)) as never,
      choices: parseList(spec.choices, 'choices'),
      scopes: undefined,
    });
    compileClause(filter, graph.catalog.get(filter.from), graph.zone());
    checkMore?.(filter);
  });
}

function channelFor(options: ViewItem, name: string): ViewColumns['channels'][string] {
  if (name === 'orderBy') {
    const keys = parseNames(options[name] as List, name) ?? [];
    return { list: keys.map((key) => key.replace(/^-/, '')) };
  }
  const isList = COLUMN_LIST_OPTIONS.includes(name) || takesList(options.type, name);
  return isList ? { list: parseSelector(options[name] as List) ?? [] } : (options[name] as string);
}

/** The query that a view's element runs. There is none for a table of rows, which has nothing more to check. */
function viewQuery(
  graph: Graph,
  kind: string,
  columns: ViewColumns,
  options: ViewItem,
  ownOptions: ViewItem,
): CheckedQuery | undefined {
  const formats = new Formats(options.locale, graph.zone());
  const filterContext = graph.filterContext({ scopes: [] });
  if (kind === 'summary') {
    checkOptions(options);
    return summaryQuery(options, resolveSummary(graph, columns, options).frameFor(filterContext), formats);
  }

  const view = resolveViewPer(graph, columns, options.per);
  if (kind === 'value') return valueQuery(graph, { columns, view, options, formats, scopes: [] });
  const frame = view.frameFor(filterContext);
  // Only the page can fetch a map's own file of regions.
  const { geo, type = DEFAULT_CHART_TYPE } = options;
  const needsFile = typeof geo === 'string' && !['world', 'us'].includes(geo);
  if (kind !== 'chart' || needsFile) return undefined;
  return chartType(type).build({ frame, options, ownOptions, formats, colorsOf: () => ({}) });
}

/** @param defaults the options that the view gets from its page */
async function checkView(
  checker: Checker,
  place: string,
  kind: string,
  own: ViewItem,
  defaults: ChartOptions,
): Promise<void> {
  const { graph } = checker;
  const item: ViewItem = { ...defaults, ...own };
  const { from, where, type = DEFAULT_CHART_TYPE } = item;
  const options = { ...item, type };
  // A value box's `color` is a colour, and names no column.
  const channelNames = [...COLUMN_OPTIONS, ...COLUMN_LIST_OPTIONS].filter(
    (name) => item[name] && !(kind === 'value' && name === 'color'),
  );
  const request = (names: string[], condition?: string): ViewColumns => ({
    from,
    where: condition,
    picks: parseNames(options.picks, 'picks'),
    channels: Object.fromEntries(names.map((name) => [name, channelFor(options, name)])),
  });
  const resolve = (names: string[], condition?: string) => resolveView(graph, request(names, condition));

  // Try each option alone first, so that every wrong one is listed.
  if (from) {
    if (!(await checker.check(`${place}.from`, () => resolve([])))) return;
    const results = [];
    for (const name of channelNames) results.push(await checker.check(`${place}.${name}`, () => resolve([name])));
    results.push(await checker.check(`${place}.where`, () => resolve([], where)));
    if (results.includes(false)) return;
  }

  // Then run the view as a whole.
  await checker.checkQuery(place, () => viewQuery(graph, kind, request(channelNames, where), options, own));
  checker.warnings.push(...unusedOptionWarnings(checker, kind, own, item).map((message) => ({ place, message })));
}

/** @param own the options of the item itself, without those of its page */
function unusedOptionWarnings({ graph }: Checker, kind: string, own: ViewItem, options: ViewItem): string[] {
  if (kind !== 'chart') return viewOptionWarnings(VIEW_TAGS[kind], own, options);
  const { from, x, y, color } = options;
  const fields = attempt(() => resolveView(graph, { from, channels: { x, y, color } }).fields).value;
  return chartOptionWarnings(own, options, channelTypes(options, fields));
}

/** A missing dataset or column is an error. The module's `ask` may need a browser, so its failure is only a warning. */
async function checkModule(checker: Checker, place: string, item: ItemOptions['module']): Promise<void> {
  const { graph, unreadSources } = checker;
  const { name, options = {} } = item;
  const hasData = await checker.check(place, () => {
    const definition = getModuleDefinition(name);
    const needs = Object.entries(resolveNeeds(definition, options) ?? {});
    const checkable = needs.filter(([dataset]) => !unreadSources.includes(dataset));
    checkNeeds(graph.catalog, definition.title, Object.fromEntries(checkable));
  });
  if (!hasData || unreadSources.length) return;

  try {
    await runModuleQueries(graph, name, { options });
  } catch (cause) {
    if (cause instanceof Idle) return;
    checker.warnings.push({ place, message: `${name} fails. ${(cause as Error).message}` });
  }
}

function checkInput(checker: Checker, place: string, input: ItemOptions['input']): Promise<void> {
  return checkFilter(checker, place, input as FilterSpec, ({ from, variable = '' }) => {
    if (input.control !== 'slider') return;
    const { type } = checker.graph.catalog.get(from).column(variable);
    if (!isContinuous(type)) throw new Error(`${variable} holds no numbers or dates, which a slider needs.`);
  });
}

async function checkText(checker: Checker, place: string, text: string, defaults: ChartOptions): Promise<void> {
  if (!(await checker.check(place, () => liveValuesIn(text)))) return;
  for (const source of liveValuesIn(text)) {
    const valuePlace = `${place} {{${source}}}`;
    if (await checker.check(valuePlace, () => liveValueOptions(source))) {
      await checkView(checker, valuePlace, 'value', liveValueOptions(source) as ViewItem, defaults);
    }
  }
}

export async function checkItem(checker: Checker, { item, place, page }: PlacedItem): Promise<void> {
  // With a single dataset, `from` is optional.
  const datasets = checker.graph.catalog.names();
  const onlyDataset = datasets.length === 1 && !checker.unreadSources.length ? datasets[0] : undefined;
  const defaults = { from: page?.from ?? onlyDataset, weight: page?.weight };

  const isComputedValue = item.kind === 'value' && item.value === undefined;
  if (isComputedValue || ['chart', 'table', 'summary'].includes(item.kind)) {
    await checkView(checker, place, item.kind, item as ViewItem, defaults);
  } else if (item.kind === 'module') {
    await checkModule(checker, place, item);
  } else if (item.kind === 'input') {
    await checkInput(checker, place, { ...defaults, ...item });
  } else if (['text', 'callout', 'card', 'accordion'].includes(item.kind)) {
    const { text = '', from = defaults.from } = item as ItemOptions['text'];
    await checkText(checker, `${place}.text`, text, { ...defaults, from });
  }
}
