// The entry `crossdeck/testing`: runs a module, a chart type or a block in Node, with no browser.
import { boardOn, type BoardOptions } from './api/create-board.ts';
import type { BlockSpec } from './blocks/definitions.ts';
import { Workspace } from './blocks/workspace.ts';
import { Graph } from './board/graph.ts';
import { resolveView } from './board/views/resolve-view.ts';
import { marksOf } from './charts/model.ts';
import type { ChartOptions } from './charts/options.ts';
import { chartType, takesList } from './extend/chart-types.ts';
import { askModule, type Given } from './extend/trial.ts';
import { Formats } from './i18n/format.ts';
import type { Row } from './table/types.ts';

function graphWith(options: BoardOptions) {
  const graph = new Graph();
  return { graph, board: boardOn(graph, options), formats: new Formats('en', graph.zone()) };
}

/** A Lit template as markup, roughly: its values stand in it as they are. */
function markupOf(rendered: unknown): string {
  if (Array.isArray(rendered)) return rendered.map(markupOf).join('');
  const { strings, values = [] } = (rendered ?? {}) as { strings?: string[]; values?: unknown[] };
  if (strings) return strings.map((part, at) => part + markupOf(values[at])).join('');
  return ['string', 'number', 'boolean'].includes(typeof rendered)
    ? String(rendered).replaceAll('<', '\x01').replaceAll('>', '\x02')
    : '';
}

/** What a module's `ask` is answered with, and the words that it then shows. */
export async function tryModule(
  id: string,
  board: BoardOptions,
  given: Given = {},
): Promise<{ answer: unknown; text: string }> {
  const { answer, render } = await askModule(graphWith(board).graph, id, given);
  const words = markupOf(render()).replace(/<[^>]*>/g, ' ');
  return { answer, text: words.replace(/\s+/g, ' ').trim().replaceAll('\x01', '<').replaceAll('\x02', '>') };
}

/** The `data` of a card with these options, and its marks. */
export async function tryChart(
  options: ChartOptions & { type: string },
  board: BoardOptions,
): Promise<{ data: object[]; marks: { label: string }[] }> {
  const { graph, formats } = graphWith(board);
  const { type, from, where } = options;
  const channels = (['x', 'y', 'color', 'size', 'facet', 'of', 'weight'] as const).map((name) => [
    name,
    options[name] && takesList(type, name) ? { list: options[name] } : options[name],
  ]);
  const chart = await graph.runOnce(() => {
    const frame = resolveView(graph, { from, where, channels: Object.fromEntries(channels) }).under(
      graph.filterContext({ scopes: [] }),
    );
    return chartType(type).build({ options, frame, formats, colorsOf: () => ({}) });
  });
  return {
    data: chart.rows(),
    marks: chart.panels.flatMap(({ layers }) => layers.flatMap((layer) => [...marksOf(layer)])),
  };
}

/** The rows that a stack gives. */
export async function tryBlocks(blocks: BlockSpec[], board: BoardOptions): Promise<Row[]> {
  const made = graphWith(board);
  new Workspace(made.graph, 'stack').declare([{ name: 'The stack', blocks }]);
  return made.board.rows('The stack');
}
