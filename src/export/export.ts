// Exports a view or a board as an R, SQL or JavaScript script that computes the same results from the same data.
// This folder finds out how the script can read its sources. src/print writes the code.
import type { Graph } from '../board/graph.ts';
import type { Chart } from '../charts/model.ts';
import type { ChartOptions } from '../charts/options.ts';
import { select } from '../plan/build.ts';
import type { Plan, Scan } from '../plan/plan.ts';
import { combineBatches, constantBatch, type QueryBatch } from '../plan/query-batch.ts';
import { js } from '../print/js/script.ts';
import { buildProgram, type Program, type ProgramSource } from '../print/program.ts';
import { r } from '../print/r/script.ts';
import type { Printer, ReadMethod } from '../print/script.ts';
import { sql } from '../print/sql/script.ts';
import { oneOf } from '../util/suggest.ts';
import { ggplotCode } from './ggplot.ts';
import { ReadPlanner } from './read-planner.ts';
import { columnsRead, findSource, loadScanSchemas } from './scan-schemas.ts';
import { withScriptOrder } from './script-order.ts';
import { lazy, whenLoaded } from '../reactive/lazy.ts';

const PRINTERS = { r, sql, js };
export type Language = keyof typeof PRINTERS;

/** What a script computes: a plan whose result is a view's `data`. With a chart, an R script also draws it. */
export interface ExportTarget {
  heading: string;
  plan: Plan;
  chart?: Chart;
  options?: ChartOptions;
}

/** An element whose results can be exported. */
export interface Exportable {
  id: string;
  subject(graph: Graph): QueryBatch<ExportTarget>;
}

export interface Export {
  code: string;
  extension: string;
  /** The files that the script reads, by their paths relative to it. */
  files: Map<string, Uint8Array>;
}

/** Builds the program twice: first to learn which columns it reads, and then knowing which of those are all finite. */
async function programFor(graph: Graph, plans: Plan[], printer: Printer, keys?: string[]): Promise<Program> {
  const namedPlans = plans.map((plan, index) => [keys ? `result ${keys[index]}` : 'result', plan] as const);
  const draft = buildProgram(namedPlans, await loadScanSchemas(graph, plans), printer);

  const usedColumns = ({ revision }: Scan) => {
    const source = draft.sources.find(({ scan }) => scan.revision === revision);
    return source ? columnsRead(source) : [];
  };
  return buildProgram(namedPlans, await loadScanSchemas(graph, plans, usedColumns), printer);
}

async function planReads(graph: Graph, program: Program, planner: ReadPlanner) {
  const methods = new Map<ProgramSource, ReadMethod>();
  for (const source of program.sources) {
    const { spec, table } = findSource(graph, source.scan);
    const { name, connection, database, table: remoteTable = name } = spec.get();
    const dialect = connection?.dialect ?? database;

    if (dialect) {
      if (!planner.printer.reads.includes('database')) {
        throw new Error(`${name} lies in a database, so its figures are exported as SQL.`);
      }
      const note = `${name}: the table ${remoteTable} of a ${dialect} database. Attach it, or load it under that name.`;
      methods.set(source, { kind: 'database', table: remoteTable, notes: [note] });
    } else if (table) {
      graph.catalog.get(spec.get().name).requireColumns();
      // A script that only counts rows still has to read one column.
      const used = columnsRead(source);
      methods.set(source, await planner.plan(spec.get(), table, used.length ? used : [table.stored[0].name]));
    }
  }
  return methods;
}

/** The sentence of the heading that says where to run the script, if that matters. */
function locationHint(files: Export['files'], methods: ReadMethod[]): string {
  if (files.size) return ' Run it in the folder of its bundle.';
  const hasRelativePath = methods.some((method) => 'path' in method && !/^\w+:/.test(method.path));
  return hasRelativePath ? " Paths are relative to the page's folder." : '';
}

/**
 * Writes one script for some targets.
 * @param keys with several targets, the name of each in the script's `result`
 * @param absoluteUrls whether the script will be saved away from the page, where relative paths would break
 */
export async function exportTargets(
  graph: Graph,
  targets: ExportTarget[],
  language: string,
  keys?: string[],
  absoluteUrls = false,
): Promise<Export> {
  const printer = PRINTERS[oneOf('The language', String(language).toLowerCase(), ['r', 'sql', 'js'])];
  const targetPlans = targets.map(({ plan }) => plan);
  const { plans, notes } = await withScriptOrder(graph, targetPlans);
  const program = await programFor(graph, plans, printer, keys);

  const pageUrl = (globalThis as { document?: { baseURI: string } }).document?.baseURI;
  const planner = new ReadPlanner(printer, pageUrl, absoluteUrls);
  const methods = await planReads(graph, program, planner);

  const [{ heading: title, chart, options }] = targets;
  const hint = locationHint(planner.files, [...methods.values()]);
  const heading = keys
    ? [`The figures of a Crossdeck board.${hint}`, ...notes]
    : [title, `The figures of a Crossdeck view, as \`result\`.${hint}`, ...notes].filter(Boolean);
  const code = printer.print({ program, heading, keys, readMethodOf: (source) => methods.get(source) as ReadMethod });

  const picture =
    printer === r && chart && options && !keys
      ? ggplotCode(chart, options, [...program.schemaOf(program.chains.at(-1) as Plan).keys()])
      : '';
  return { code: code + picture, extension: printer.extension, files: planner.files };
}

/** The rows of a dataset that pass the filters, as a target. */
export function datasetTarget(graph: Graph, name: string, scopes: string[] = []): QueryBatch<ExportTarget> {
  const { title, columns } = graph.catalog.get(name);
  const names = columns.map((column) => column.name);
  return constantBatch({ heading: title, plan: select(graph.keptRows(name, { scopes }), names) });
}

export async function exportView(
  graph: Graph | undefined,
  view: Exportable,
  language: string,
  absoluteUrls?: boolean,
): Promise<Export> {
  if (!graph) throw new Error('This view has no board.');
  const target = await graph.runOnce(() => view.subject(graph));
  return exportTargets(graph, [target], language, undefined, absoluteUrls);
}

/** The target of each exportable view on the board, with a key for it. A view that fails is left out. */
async function viewTargets(graph: Graph): Promise<{ target: ExportTarget; key: string }[]> {
  const views = graph.reporters
    .entries()
    .map(([owner]) => owner)
    .filter((owner) => 'subject' in owner) as Exportable[];
  const results = await Promise.allSettled(views.map((view) => graph.runOnce(() => view.subject(graph))));

  const found = [];
  for (const [index, result] of results.entries()) {
    if (result.status === 'rejected') continue;
    found.push({ target: result.value, key: views[index].id || result.value.heading || 'view' });
  }
  return found;
}

/** Numbers the repeats: "Sales", "Sales 2". */
function uniqueKeys(names: readonly string[]): string[] {
  const keys: string[] = [];
  for (const name of names) {
    let key = name;
    for (let suffix = 2; keys.includes(key); suffix++) key = `${name} ${suffix}`;
    keys.push(key);
  }
  return keys;
}

/**
 * Exports every view of a board or, if it has none, the filtered rows of every dataset.
 * With `from`, exports the filtered rows of those datasets.
 */
export async function exportBoard(
  graph: Graph,
  language: string,
  { from, scope = [] }: { from?: string | readonly string[]; scope?: string | readonly string[] } = {},
  absoluteUrls?: boolean,
): Promise<Export> {
  const scopes = [scope].flat();
  if (typeof from === 'string') {
    const target = await graph.runOnce(() => datasetTarget(graph, from, scopes));
    return exportTargets(graph, [target], language, undefined, absoluteUrls);
  }

  // An empty query waits until the board is ready.
  await graph.runOnce(() => constantBatch(true));
  const views = from ? [] : await viewTargets(graph);
  const datasets = from ?? graph.catalog.names();
  const targets = views.length
    ? views.map(({ target }) => target)
    : await graph.runOnce(() => combineBatches(datasets.map((name) => datasetTarget(graph, name, scopes))));
  if (!targets.length) throw new Error('This board has no data yet.');

  const keys = uniqueKeys(views.length ? views.map(({ key }) => key) : datasets);
  return exportTargets(graph, targets, language, keys, absoluteUrls);
}

const zipModule = lazy(() => import('fflate').then(({ zipSync }) => ({ zipSync })));

/** Zips a script together with the files that it reads. */
export async function zipBundle({ code, extension, files }: Export): Promise<Blob> {
  const { zipSync } = await whenLoaded(zipModule);
  const zip = zipSync({ [`script.${extension}`]: new TextEncoder().encode(code), ...Object.fromEntries(files) });
  return new Blob([zip as BlobPart], { type: 'application/zip' });
}
