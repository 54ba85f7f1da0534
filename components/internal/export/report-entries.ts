import { Signal } from 'signal-polyfill';
import type { Graph } from '../../../src/board/graph.ts';
import { exportTargets, type Exportable } from '../../../src/export/export.ts';
import { describeConditions, type ReportEntry } from '../../../src/export/report.ts';
import type { Formats } from '../../../src/i18n/format.ts';
import { text } from '../../../src/i18n/text.ts';
import type { Row } from '../../../src/table/types.ts';
import { preferredLanguage } from './language-choice.ts';

/** A view that can be added to a report. */
export type Reportable = HTMLElement &
  Exportable & { data: readonly object[]; where?: string; toBlob?(format: 'svg'): Promise<Blob> };

/** A view, with the names of the scopes around it. */
export interface ScopedView {
  view: Reportable;
  scopes: string[];
}

const MAX_DATA_ROWS = 50;

const entriesByGraph = new WeakMap<Graph, Signal.State<ReportEntry[]>>();

/** The entries of a board's report. They are kept only in memory. */
export function reportEntries(graph: Graph): Signal.State<ReportEntry[]> {
  let entries = entriesByGraph.get(graph);
  if (!entries) {
    entries = new Signal.State<ReportEntry[]>([]);
    entriesByGraph.set(graph, entries);
  }
  return entries;
}

const visibleText = (element: HTMLElement) => element.innerText.replace(/\s+/g, ' ').trim();

/** A header and the first rows of a view's data, with a last row that says so if there are more. */
function dataCells(data: Row[], formats: Formats): string[][] {
  const header = Object.keys(data[0] ?? {});
  const rows = data.slice(0, MAX_DATA_ROWS).map((row) => Object.values(row).map((value) => String(value ?? '')));
  if (data.length > MAX_DATA_ROWS) rows.push([text('topOf', { count: formats.number(MAX_DATA_ROWS), total: '…' })]);
  return [header, ...rows];
}

/** A view that is not a chart, as the cells of a table: the value or the table that it shows, or else its data. */
function viewCells({ shadowRoot, data }: Reportable, formats: Formats): string[][] {
  const value = shadowRoot?.querySelector<HTMLElement>('[part=value]');
  if (value) return [[visibleText(value)]];

  const table = shadowRoot?.querySelector('table');
  if (table) return [...table.querySelectorAll('tr')].map(({ cells }) => [...cells].map(visibleText));

  return dataCells(data as Row[], formats);
}

/** Captures a view as it is now: its picture or table, the conditions that filter it, and its script. */
export async function captureView(
  graph: Graph,
  { view, scopes }: ScopedView,
  formats: Formats,
): Promise<Omit<ReportEntry, 'note' | 'time'>> {
  const target = await graph.runOnce(() => view.subject(graph));
  const { code } = await exportTargets(graph, [target], preferredLanguage(), undefined, true);

  const svg = target.chart && view.toBlob ? await view.toBlob('svg') : undefined;
  const picture = svg ? await svg.text() : viewCells(view, formats);

  const conditions = [...describeConditions(graph, target.plan, scopes, view, formats)];
  if (view.where) conditions.push(view.where);

  return { heading: target.heading, picture, conditions, code };
}
