// Runs views on one table, for tests of how their numbers are written.
import { axisDomain, fittingTicks } from '../../../components/viz-card/svg/ticks.ts';
import { boardOn } from '../../../src/api/create-board.ts';
import { Graph } from '../../../src/board/graph.ts';
import { resolveView } from '../../../src/board/views/resolve-view.ts';
import { chartType } from '../../../src/extend/chart-types.ts';
import { Formats } from '../../../src/i18n/format.ts';
import { singleValue } from '../../../src/views/single-value.ts';
import { summaryQuery } from '../../../src/views/summary/request.ts';

function run(data, options, build) {
  const graph = new Graph();
  boardOn(graph, { sources: [{ name: 'd', data }] });
  const { x, y, of, color, size, variables } = options;
  const channels = { x, y, of, color, size, variables: variables && { list: variables } };
  return graph.runOnce(() => {
    const frame = resolveView(graph, { channels }).frameFor(graph.filterContext({ scopes: [] }));
    return build({ options, frame, formats: new Formats(options.locale ?? 'en'), colorsOf: () => ({}) });
  });
}

export const chartOf = (data, options) => run(data, options, (context) => chartType(options.type).build(context));

export async function valueText(data, options) {
  const { statistic, value } = await run(data, options, singleValue);
  return statistic.formatValue(value);
}

/** The mean (SD), median and range of a table's only column. */
export async function summaryTexts(data, digits) {
  const options = { variables: Object.keys(data), digits };
  const { lines } = await run(data, options, ({ frame, formats }) => summaryQuery(options, frame, formats));
  return lines.slice(2).map(({ cells }) => cells[0].text);
}

/** The ticks that both renderers draw, on an axis with room for all of them. */
export const ticksOf = (axis, count = 5) => fittingTicks(axis, axisDomain(axis, count), 1000, count, () => 1);
export const labelsOf = (axis, count) => ticksOf(axis, count).map(({ label }) => label);
