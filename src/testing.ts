// The entry `crossdeck/testing`: runs a module, a chart type or a block in Node, with no browser.
import { boardOn, type BoardOptions } from './api/create-board.ts';
import type { BlockSpec } from './blocks/definitions.ts';
import { Workspace } from './blocks/workspace.ts';
import { Graph } from './board/graph.ts';
import { resolveView, type ViewColumns } from './board/views/resolve-view.ts';
import { marksOf } from './charts/model.ts';
import { CHANNELS, type ChartOptions } from './charts/options.ts';
import { chartType, takesList } from './extend/chart-types.ts';
import { runModuleQueries, type ModuleInputs } from './extend/run-module.ts';
import { Formats } from './i18n/format.ts';
import type { Row } from './table/types.ts';

function createTestBoard(options: BoardOptions) {
  const graph = new Graph();
  return { graph, board: boardOn(graph, options) };
}

// Control characters stand in for the angle brackets of text, so that removing the tags leaves those alone.
const LESS_THAN = '\x01';
const GREATER_THAN = '\x02';

/** Roughly the markup of what a module renders: a Lit template, a list, or text. */
function toMarkup(rendered: unknown): string {
  if (Array.isArray(rendered)) return rendered.map(toMarkup).join('');
  const { strings, values = [] } = (rendered ?? {}) as { strings?: string[]; values?: unknown[] };
  if (strings) return strings.map((string, index) => string + toMarkup(values[index])).join('');
  if (!['string', 'number', 'boolean'].includes(typeof rendered)) return '';
  return String(rendered).replaceAll('<', LESS_THAN).replaceAll('>', GREATER_THAN);
}

function toPlainText(rendered: unknown): string {
  const withoutTags = toMarkup(rendered).replace(/<[^>]*>/g, ' ');
  return withoutTags.replace(/\s+/g, ' ').trim().replaceAll(LESS_THAN, '<').replaceAll(GREATER_THAN, '>');
}

/** Returns the result of a module's `ask`, and the text that it then renders. */
export async function tryModule(
  id: string,
  board: BoardOptions,
  given: ModuleInputs = {},
): Promise<{ answer: unknown; text: string }> {
  const { graph } = createTestBoard(board);
  const { answer, render } = await runModuleQueries(graph, id, given);
  return { answer, text: toPlainText(render()) };
}

function channelsOf(options: ChartOptions): ViewColumns['channels'] {
  const entries = CHANNELS.map((channel) => {
    const names = options[channel];
    return [channel, names && takesList(options.type, channel) ? { list: names } : names];
  });
  return Object.fromEntries(entries);
}

/** Returns the `data` of a card with these options, and the marks of all its panels. */
export async function tryChart(
  options: ChartOptions & { type: string },
  board: BoardOptions,
): Promise<{ data: object[]; marks: { label: string }[] }> {
  const { graph } = createTestBoard(board);
  const formats = new Formats('en', graph.zone());
  const columns = { from: options.from, where: options.where, channels: channelsOf(options) };
  const chart = await graph.runOnce(() => {
    const frame = resolveView(graph, columns).frameFor(graph.filterContext({ scopes: [] }));
    return chartType(options.type).build({ options, frame, formats, colorsOf: () => ({}) });
  });
  const layers = chart.panels.flatMap((panel) => panel.layers);
  return { data: chart.rows(), marks: layers.flatMap(marksOf) };
}

/** Returns the rows that a stack of blocks produces. */
export async function tryBlocks(blocks: BlockSpec[], board: BoardOptions): Promise<Row[]> {
  const created = createTestBoard(board);
  const name = 'The stack';
  new Workspace(created.graph, 'stack').declare([{ name, blocks }]);
  return created.board.rows(name);
}
