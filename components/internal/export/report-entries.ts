import type { Graph } from '../../../src/board/graph.ts';
import { describeOwnConditions } from '../../../src/board/views/caption.ts';
import type { CardOptions } from '../../../src/charts/options.ts';
import { describeConditions } from '../../../src/export/conditions.ts';
import { exportTargets, type Exportable } from '../../../src/export/export.ts';
import type { ReportEntry, ReportFigure, ReportRow } from '../../../src/export/report.ts';
import type { Formats } from '../../../src/i18n/format.ts';
import { constantBatch } from '../../../src/plan/query-batch.ts';
import { untrack } from '../../../src/reactive/signals.ts';
import { parseLines } from '../../../src/util/attributes.ts';
import { boardElementsByGraph } from '../base/context.ts';
import type { ViewElement } from '../base/view-element.ts';
import { persistWords, storageKey, storageSlot } from '../saved-state/storage.ts';
import { preferredLanguage } from './language-choice.ts';
import { ReportStore } from './report-store.ts';

/** A view that can be added to a report. One without `reportFigure` is taken as it is on the page. */
export type Reportable = ViewElement & Exportable & { reportFigure?(): Promise<ReportFigure> };

/** A view, with the names of the scopes around it. */
export interface ScopedView {
  view: Reportable;
  scopes: string[];
}

const reportsByGraph = new WeakMap<Graph, ReportStore>();

/** A report holds data, so it stays in the browser beyond the life of its tab only if the page asks for that. */
function openReport(graph: Graph): ReportStore {
  const board = boardElementsByGraph.get(graph) as HTMLElement & { persist?: string };
  const isLasting = persistWords(board).includes('local');
  // A board has one report, also if a router changes the path meanwhile.
  const key = storageKey('report', board);
  const slot = storageSlot(isLasting ? 'localStorage' : 'sessionStorage', () => key);
  return new ReportStore(slot, isLasting);
}

export function reportOf(graph: Graph): ReportStore {
  const report = reportsByGraph.get(graph) ?? untrack(() => openReport(graph));
  reportsByGraph.set(graph, report);
  return report;
}

const visibleText = (element: HTMLElement) => element.innerText.replace(/\s+/g, ' ').trim();

function textsAt({ shadowRoot }: Reportable, selector: string): string[] {
  return [...(shadowRoot?.querySelectorAll<HTMLElement>(selector) ?? [])].map(visibleText).filter(Boolean);
}

/** The text of a cell without its second line, which is the size of a group or a highlighted part. */
function firstLine(cell: HTMLElement): string {
  const below = cell.querySelector('div');
  const whole = visibleText(cell);
  return below ? whole.slice(0, whole.length - visibleText(below).length).trim() : whole;
}

function secondLine(cell: HTMLElement): string | undefined {
  const below = cell.querySelector<HTMLElement>(':scope > div bdi');
  return below ? visibleText(below) : undefined;
}

function readRow({ cells, classList }: HTMLTableRowElement): ReportRow {
  return {
    cells: [...cells].map(firstLine),
    secondLines: [...cells].map(secondLine),
    depth: Number(cells[0].style.getPropertyValue('--_depth')),
    leads: classList.contains('leads'),
  };
}

/** The value or the table that a view shows. */
function readFigure(view: Reportable): ReportFigure {
  const [value] = textsAt(view, '[part=value]');
  if (value) return { value, notes: textsAt(view, '[part=context]') };

  const [header, ...rows] = [...(view.shadowRoot?.querySelectorAll('tr') ?? [])].map(readRow);
  if (header) return { table: { header: header.cells, sizes: header.secondLines, rows, hasRowLabels: true } };
  return { notes: textsAt(view, '[part=empty] strong') };
}

/** The set, the filters and selections, and those of the view's own conditions that its caption does not spell out. */
function readConditions(graph: Graph, { view: element, scopes }: ScopedView, formats: Formats) {
  const { view, options } = element.inspect();
  const scope = { scopes, view: graph.selections.views.get(element)?.view.id };
  const { set, filters, selections } = describeConditions({ graph, scope, view, formats });

  const own = view ? describeOwnConditions(graph, view, options, formats, Infinity) : [];
  const [caption = ''] = textsAt(element, '[part=caption]');
  const unsaid = own.filter((phrase) => !caption.includes(phrase));
  const conditions = [...filters, ...selections, ...unsaid];
  return { set, conditions, isUnfiltered: !conditions.length && !own.length };
}

/** Captures a view as it is now: its picture or table, all that it says about itself, what filters it, and its script. */
export async function captureView(
  graph: Graph,
  scoped: ScopedView,
  formats: Formats,
): Promise<Omit<ReportEntry, 'note' | 'time'>> {
  const { view } = scoped;
  const target = await graph.runOnce(() => view.subject(graph));
  const { code } = await exportTargets(graph, [target], preferredLanguage(), undefined, true);
  await graph.activity.settled();

  const { subtitle, footer } = view.inspect().options as CardOptions;
  return {
    heading: target.heading,
    subtitles: [...parseLines(subtitle), ...textsAt(view, '[part=caption]')],
    figure: (await view.reportFigure?.()) ?? readFigure(view),
    footers: parseLines(footer),
    warnings: textsAt(view, '.warning-note'),
    ...(await graph.runOnce(() => constantBatch(readConditions(graph, scoped, formats)))),
    code,
  };
}
