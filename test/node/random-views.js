// Seeded boards with missing values, dates, weights, lifting and awkward names, and views of every kind on them.
import { random } from '../../scripts/example-data/tools.js';
import { CodeBoard } from '../../src/api/create-board.ts';
import { resolveView } from '../../src/board/views/resolve-view.ts';
import { Graph } from '../../src/board/graph.ts';
import { singleValuePlan } from '../../src/views/single-value-plan.ts';
import { valueQuery } from '../../src/views/value-query.ts';
import { resolveViewPer } from '../../src/board/views/per.ts';
import { Formats } from '../../src/i18n/format.ts';
import { chartType } from '../../src/extend/chart-types.ts';
import { resolveSummary, summaryQuery } from '../../src/views/summary/request.ts';
import { listing } from '../../src/views/listing.ts';
import { limit, select } from '../../src/plan/build.ts';
import { mapBatch } from '../../src/plan/query-batch.ts';

/** Column names that need quoting, or that clash with keywords or with the columns of a result. */
export const NAMES = {
  g: `it's "g"`,
  h: 'value',
  x: 'Größe (cm)',
  n: 'order',
  day: 'd`ay\\',
  time: 'T',
  flag: 'if',
  w: 'w$1',
  k: 'x',
};
const TEXTS = ['a', 'B', 'b', "o'k", 'x\\y', 'é,"', '', 'NA', '-- %_'];
const quoted = (name) => `\`${name.replace(/[`\\]/g, '\\$&')}\``;

/** Three tables: people, with their visits and their notes. */
export function tablesOf(seed) {
  const { below, next } = random(seed * 7919 + 13);
  const maybe = (value) => (below(7) ? value : null);
  const isWhole = below(2);
  const hasInfinite = !below(3);
  const row = (_, index) => {
    const values = {
      g: TEXTS[below(5)],
      h: TEXTS[3 + below(6)],
      x: hasInfinite && !below(15) ? [Infinity, -Infinity][below(2)] : Math.round(next() ** 3 * 4000 - 300) / 10,
      n: below(7),
      day: new Date(Date.UTC(2023, 10, 20 + below(150))).toISOString().slice(0, 10),
      time: new Date(Date.UTC(2024, 2, 9, 0, 0, below(300_000))).toISOString(),
      flag: !below(2),
      w: isWhole ? below(4) : below(12) / 4,
    };
    return Object.fromEntries(
      Object.entries(values).map(([name, value]) => [NAMES[name], index ? maybe(value) : value]),
    );
  };
  const children = (count) =>
    Array.from({ length: count }, row).map((each, id) => ({ id, [NAMES.k]: id ? maybe(below(34)) : 0, ...each }));
  return {
    people: Array.from({ length: 30 }, row).map((each, id) => ({ id, ...each })),
    visits: children(80),
    'my notes': children(12),
  };
}

/** Replaces each key of `NAMES` in braces with its quoted column name. */
const withNames = (text) => text.replace(/\{(\w+)\}/g, (_, name) => quoted(NAMES[name]));

const CONDITIONS = [
  '{x} / {n} > 12 | is.na({flag})',
  '!({g} %in% c("a", NA)) & {day} < "2024-03-10"',
  'round({x} / 3, 1) %% 2 < 1.2 or {flag}',
  '{h} >= "b" | nchar({h}) == 0',
  'weekday({day}) <= 5 & hour({time}) > 3',
  'not (sqrt({x}) > 9 and {n} != 2)',
  'contains({h}, "\\\\") | starts_with(upper({g}), "B") | ends_with({g}, "k")',
  'coalesce({n}, 9) + {flag} > 2 & days_between({day}, {time}) > 5',
  'if_else({flag}, {n} ^ 2, log({x})) > 2',
  'as_text({n}) != "3" & pmax({n}, {w}, 1) < 6 & month({day} + {n}) != 2',
  'matches(concat({g}, substr({h}, 2, 3)), "^[ab].?") | as_date({time}) == "2024-03-10" | {n} %/% 2 == 1',
].map(withNames);

const N = NAMES;

export const VIEWS = [
  { type: 'bar', x: N.g },
  { type: 'bar', x: N.h, color: `people.${N.g}`, stat: 'percent', includeMissing: true },
  { type: 'bar', x: N.g, stat: 'mean', of: N.x, errorBars: 'ci' },
  { type: 'bar', x: N.flag, facet: N.g, stat: 'mean', of: N.n, errorBars: 'se' },
  { type: 'bar', x: N.h, stat: 'sum', of: N.x, sort: 'value', limit: 3 },
  { type: 'bar', x: N.x, xBreaks: '-10,0.1,50,Inf', stat: 'median', of: N.x, includeMissing: true },
  { type: 'bar', x: N.n, xMap: { 1: 'low', 2: 'low' }, xOrder: '5,low', stat: 'distinct', of: N.h },
  { type: 'bar', x: N.g, of: N.n, responses: '1,2' },
  { type: 'stackedbar', x: N.g, color: N.flag, stat: 'percent' },
  { type: 'stackedbar', x: [N.g, N.h], facet: N.flag },
  { type: 'histogram', x: N.x },
  { type: 'histogram', x: N.x, bins: 7, color: N.flag, stat: 'percent' },
  { type: 'histogram', x: N.day, stat: 'sd', of: N.x },
  { type: 'timeline', x: N.time, period: 'day', color: N.g },
  { type: 'timeline', x: N.n, stat: 'mean', of: N.day },
  { type: 'heatmap', x: N.g, y: N.flag, stat: 'max', of: N.time },
  { type: 'pie', x: N.h, stat: 'sum', of: N.flag },
  { type: 'treemap', x: N.h, color: N.flag },
  { type: 'boxplot', x: N.g, y: N.x, includeMissing: true },
  { type: 'boxplot', x: N.flag, y: N.day, sort: 'value' },
  { type: 'density', x: N.x, color: N.flag },
  { type: 'violin', x: N.g, y: N.x, limit: 2 },
  { type: 'scatter', x: N.x, y: `people.${N.n}`, color: N.g },
  { type: 'value', stat: 'median', of: N.time },
  { type: 'value', stat: 'percent' },
  { type: 'value', stat: 'min', of: N.x },
  { type: 'summary', variables: [N.x, N.h, N.day, N.flag], by: N.g },
  { type: 'summary', variables: [N.n, N.x] },
  {
    type: 'summary',
    variables: [N.h, N.g],
    by: `people.${N.flag}`,
    subjects: 'people',
    nested: true,
    sort: 'value',
    includeMissing: true,
  },
  { type: 'bar', x: N.h, color: `people.${N.g}`, stat: 'percent', per: 'people', sort: 'value', includeMissing: true },
  { type: 'bar', x: N.n, xBreaks: '0,3,6', stat: 'mean', of: `people.${N.x}`, per: 'people' },
  { type: 'histogram', x: `people.${N.n}`, of: N.h, responses: ['b', 'NA'], per: 'people' },
  { type: 'boxplot', x: N.flag, y: `people.${N.x}`, per: 'people' },
  { type: 'bar', x: N.g, stat: 'percent', of: N.x },
  { type: 'value', stat: 'percent', per: 'people' },
  { type: 'value', of: N.n, responses: '1,2' },
  { type: 'value', stat: 'percent', of: N.x, includeMissing: false },
  { type: 'summary', variables: [N.x, `people.${N.x}`, N.h], by: N.flag, per: 'people' },
  { type: 'table', columns: ['id', N.h, `people.${N.x}`, N.time], order: [N.h, N.flag] },
];

/** The channels that a view names. A list of names is wrapped, as `resolveView` expects. */
function channelsOf({ x, y, color, size, facet, of, weight, by, variables, columns, order }) {
  const channels = { x, y, color, size, facet, of, weight, by };
  for (const [name, list] of Object.entries({ variables, columns, order, x })) {
    if (Array.isArray(list)) channels[name] = { list };
  }
  return channels;
}

/** One page of a table, sorted down by its first order column and up by the others. */
function tableQuery({ rows, fields }) {
  const order = fields.order.map((field, index) => ({ field, descending: index === 0 }));
  const page = limit(listing(rows, fields.columns, '', order), 25, 2);
  const names = fields.columns.map(({ name }) => name);
  const plan = select(page, names);
  return { plans: [plan], read: ([table]) => ({ plan, data: table.rows() }) };
}

/** The query that the element for this view runs. Its result has the element's `data`, and the plan to export. */
function viewQuery(graph, options) {
  const columns = { from: options.from ?? 'visits', where: options.where, channels: channelsOf(options) };
  const view =
    options.type === 'summary' ? resolveSummary(graph, columns, options) : resolveViewPer(graph, columns, options.per);
  const frame = view.frameFor(graph.filterContext({ scopes: [] }));
  const formats = new Formats('en', graph.zone());

  if (options.type === 'table') return tableQuery(frame);
  if (options.type === 'value') {
    return mapBatch(valueQuery(graph, { columns, view, options, formats, scopes: [] }), (result) => ({
      plan: singleValuePlan(result),
      data: [{ value: result.value, highlighted: result.highlighted }],
      warnings: result.warnings,
      result,
    }));
  }
  if (options.type === 'summary') {
    return mapBatch(summaryQuery(options, frame, formats), (result) => ({ ...result, plan: result.plan() }));
  }
  const batch = chartType(options.type).build({ options, frame, formats, colorsOf: () => ({}) });
  return mapBatch(batch, (chart) => ({
    plan: chart.plan,
    chart,
    options,
    data: chart.rows(),
    warnings: chart.warnings,
  }));
}

export function boardWith(sources, settings = {}) {
  const graph = new Graph();
  graph.configure(settings);
  const board = new CodeBoard(graph);
  for (const source of sources) board.addSource(source);
  return {
    graph,
    board,
    ask: async (view) => ({ heading: view.type, ...(await graph.runOnce(() => viewQuery(graph, view))) }),
  };
}

/**
 * A board under random conditions, and some views for it, so that a few seeds in a row try them all.
 * @param sourceOf returns the options of a source, apart from its name
 */
export function randomBoard(seed, sourceOf, count = 10) {
  const { below } = random(seed * 104729 + 7);
  const sources = Object.entries(tablesOf(seed)).map(([name, data]) => ({
    name,
    primaryKey: ['id'],
    ...sourceOf(name, data),
  }));
  const created = boardWith(sources, { timeZone: seed % 2 ? 'America/New_York' : 'UTC' });
  const { board, graph } = created;
  for (const child of ['visits', 'my notes']) board.addLink({ parent: 'people', child, by: [`${N.k} = id`] });

  // Up to two filters.
  const condition = () => ({
    from: ['people', 'visits', 'my notes'][below(3)],
    keepMissing: !below(2),
    keepInfinite: !below(2),
    ...[
      { variable: N.g, values: ['a', 'B', "o'k", 'x\\y'] },
      { variable: N.x, range: [-25.5, below(2) ? 250 : null] },
      { variable: N.day, range: ['2023-12-01', '2024-04-01'] },
      { variable: N.time, range: [null, '2024-03-11'] },
      { variable: N.flag, values: [true, null] },
      { where: CONDITIONS[below(CONDITIONS.length)] },
    ][below(6)],
  });
  for (let left = below(3); left > 0; left--) board.filters.set({ ...condition(), id: `f${left}`, lift: !below(2) });

  // Another view, whose selection filters or highlights.
  const resolve = () => resolveView(graph, { from: 'visits', channels: {} });
  const other = { id: 'other', link: seed % 2 ? 'highlight' : 'filter', resolve };
  graph.selections.register({}, other);
  if (seed % 3) {
    graph.selections.set(other, below(2) ? [condition()] : [{ anyOf: [[condition()], [condition(), condition()]] }]);
  }

  const views = Array.from({ length: count }, (_, index) => {
    const place = seed * count + index;
    const view = VIEWS[place % VIEWS.length];
    const isWeighted = Math.floor(place / VIEWS.length + index) % 2;
    const weight = view.subjects || view.per ? `people.${N.w}` : N.w;
    return {
      ...view,
      weight: isWeighted ? weight : undefined,
      where: below(2) ? undefined : CONDITIONS[place % CONDITIONS.length],
    };
  });
  return { ...created, views };
}

/** More seeds can be tried with `SEEDS=30`. */
export const SEEDS = Array.from({ length: Number(process.env.SEEDS ?? 6) }, (_, seed) => seed);
