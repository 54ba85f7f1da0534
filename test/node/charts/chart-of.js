// Builds the chart model of a card in Node.
import { CodeBoard } from '../../../src/api/create-board.ts';
import { Graph } from '../../../src/board/graph.ts';
import { resolveView } from '../../../src/board/views/resolve-view.ts';
import { CHANNELS } from '../../../src/charts/options.ts';
import { chartType, takesList } from '../../../src/extend/chart-types.ts';
import { Formats } from '../../../src/i18n/format.ts';

/** Rows from a line of column names, and lists of values. */
export function rowsOf(header, ...rows) {
  const names = header.split(' ');
  return rows.map((row) => Object.fromEntries(names.map((name, index) => [name, row[index]])));
}

/** A board with the one dataset `d`. */
export function chartBoard(data, { timeZone, ...details } = {}) {
  const graph = new Graph();
  graph.configure({ timeZone });
  const board = new CodeBoard(graph);
  board.addSource({ name: 'd', data, ...details });

  const other = { id: 'other', link: 'filter', resolve: () => resolveView(graph, { from: 'd', channels: {} }) };
  graph.selections.register({}, other);

  function query(given) {
    const options = { type: 'bar', ...given };
    const named = (channel) =>
      options[channel] && takesList(options.type, channel) ? { list: options[channel] } : options[channel];
    const channels = Object.fromEntries(CHANNELS.map((channel) => [channel, named(channel)]));
    const frame = resolveView(graph, { from: 'd', channels }).frameFor(graph.filterContext({ scopes: [] }));
    const formats = new Formats('en', graph.zone());
    return chartType(options.type).build({ options, frame, formats, colorsOf: () => ({}) });
  }

  return {
    graph,
    board,
    query,
    chart: (options) => graph.runOnce(() => query(options)),
    filter: (condition) => board.filters.set({ from: 'd', ...condition }),
    /** Makes a selection in another view. */
    select: (...conditions) => graph.selections.set(other, conditions),
  };
}

export const marksIn = (chart, kind) =>
  chart.panels.flatMap(({ layers }) => layers.filter((layer) => layer.kind === kind).flatMap(({ marks }) => marks));

/** Some columns of a chart's data, as one text for each row. */
export const linesOf = (chart, ...names) => chart.rows().map((row) => names.map((name) => String(row[name])).join(' '));
