// Scripts that give a view's figures again, and the bundles that they travel in.
import type { Graph } from '../board/graph.ts';
import type { Source } from '../board/sources/source.ts';
import type { Chart } from '../charts/model.ts';
import type { ChartOptions } from '../charts/options.ts';
import { isFinite } from '../expr/expr.ts';
import { aggregate, select } from '../plan/build.ts';
import type { Measure, Plan, Scan } from '../plan/plan.ts';
import { combineBatches, constantBatch, type QueryBatch } from '../plan/query-batch.ts';
import type { Shape } from '../plan/schema.ts';
import { scansOf } from '../plan/walk.ts';
import { js } from '../print/js/script.ts';
import { programOf, ROW } from '../print/program.ts';
import { r } from '../print/r/script.ts';
import type { Reading } from '../print/script.ts';
import { sql } from '../print/sql/script.ts';
import { oneOf } from '../util/suggest.ts';
import { ggplotOf } from './ggplot.ts';
import { Origins } from './origin.ts';

const PRINTERS = { r, sql, js };
export type Language = keyof typeof PRINTERS;

/** What a script can be made of: a plan whose answer is a view's `data`. */
export interface ExportTarget {
  heading: string;
  plan: Plan;
  chart?: Chart;
  options?: ChartOptions;
}

/** An element whose figures can be exported. */
export interface Exportable {
  id: string;
  subject(graph: Graph): QueryBatch<ExportTarget>;
}

export interface Export {
  code: string;
  extension: string;
  /** What has to lie beside the script, by path. */
  files: Map<string, Uint8Array>;
}

function sourceOf({ catalog }: Graph, { source: name }: Scan): Source {
  const source = catalog.source(name);
  if (!source) throw new Error(`The data of "${name}" has been replaced.`);
  return source;
}

/** Gives the columns of each scan. Where one is known to hold nothing infinite, the script needs no guard against that. */
async function shapesOf(graph: Graph, plans: Plan[], used?: (scan: Scan) => readonly string[]) {
  const shapes = new Map<number, Map<string, Shape>>();
  for (const scan of scansOf(plans)) {
    if (shapes.has(scan.revision)) continue;
    const { dataset, spec } = sourceOf(graph, scan);
    const own = new Map(
      dataset.columns.map(({ name, type }): [string, Shape] => [name, { type, finite: type !== 'number' }]),
    );
    const numbers =
      spec.get().connection || spec.get().database
        ? []
        : (used?.(scan) ?? []).filter((name) => own.get(name)?.type === 'number');
    const measures = numbers.flatMap((of, index): Measure[] => [
      { name: `a${index}`, stat: 'count', of },
      { name: `b${index}`, stat: 'count', only: isFinite(of) },
    ]);
    const counts = numbers.length ? await graph.engine.run(aggregate(scan, [], measures)) : undefined;
    numbers.forEach((name, index) =>
      own.set(name, { type: 'number', finite: counts?.value(`a${index}`, 0) === counts?.value(`b${index}`, 0) }),
    );
    shapes.set(scan.revision, own);
  }
  return ({ revision }: Scan) => shapes.get(revision) as Map<string, Shape>;
}

/** @param keys with several subjects, what each is called in `result` */
export async function exported(
  graph: Graph,
  subjects: ExportTarget[],
  language: string,
  keys?: string[],
  isApart = false,
): Promise<Export> {
  const printer = PRINTERS[oneOf('The language', String(language).toLowerCase(), ['r', 'sql', 'js'])];
  const wanted = subjects.map(({ plan }, index) => [keys ? `result ${keys[index]}` : 'result', plan] as const);
  const plans = subjects.map(({ plan }) => plan);
  const programWith = (shapes: Awaited<ReturnType<typeof shapesOf>>) => programOf(wanted, shapes, printer);
  const { sources } = programWith(await shapesOf(graph, plans));
  const namesOf = (source?: (typeof sources)[0]) =>
    source?.columns.flatMap(([name]) => (name === ROW ? [] : name)) ?? [];
  const program = programWith(
    await shapesOf(graph, plans, ({ revision }) => namesOf(sources.find(({ scan }) => scan.revision === revision))),
  );

  const origins = new Origins(printer, (globalThis as { document?: { baseURI: string } }).document?.baseURI, isApart);
  const readings = new Map<object, Reading>();
  for (const source of program.sources) {
    const { spec, table } = sourceOf(graph, source.scan);
    const { name, database, table: remote = name } = spec.get();
    const connection = spec.get().connection?.dialect ?? database;
    if (connection && !printer.reads.includes('database')) {
      throw new Error(`${name} lies in a database, so its figures are exported as SQL.`);
    }
    if (connection) {
      readings.set(source, {
        kind: 'database',
        table: remote,
        notes: [`${name}: the table ${remote} of a ${connection} database. Attach it, or load it under that name.`],
      });
    } else if (table) {
      readings.set(
        source,
        await origins.readingOf(spec.get(), table, namesOf(source).length ? namesOf(source) : [table.stored[0].name]),
      );
    }
  }
  const needs = origins.files.size
    ? ' Run it in the folder of its bundle.'
    : [...readings.values()].some((each) => 'path' in each && !/^\w+:/.test(each.path))
      ? " Paths are relative to the page's folder."
      : '';
  const [{ heading, chart, options }] = subjects;
  const about = keys
    ? [`The figures of a Crossdeck board.${needs}`]
    : [heading, `The figures of a Crossdeck view, as \`result\`.${needs}`].filter(Boolean);
  const code = printer.print({ program, heading: about, keys, readingOf: (source) => readings.get(source) as Reading });
  const picture =
    printer === r && chart && options && !keys
      ? ggplotOf(chart, options, [...program.schemaOf(program.chains.at(-1) as Plan).keys()])
      : '';
  return { code: code + picture, extension: printer.extension, files: origins.files };
}

export function rowsOf(graph: Graph, name: string, scopes: string[] = []): QueryBatch<ExportTarget> {
  const { title, columns } = graph.catalog.get(name);
  return constantBatch({
    heading: title,
    plan: select(
      graph.keptRows(name, { scopes }),
      columns.map((column) => column.name),
    ),
  });
}

export async function exportOfView(
  graph: Graph | undefined,
  view: Exportable,
  language: string,
  isApart?: boolean,
): Promise<Export> {
  if (!graph) throw new Error('This view has no board.');
  return exported(graph, [await graph.runOnce(() => view.subject(graph))], language, undefined, isApart);
}

/** Every view that has figures or, on a board with no views, the kept rows of every dataset. With `from`, those datasets'. */
export async function exportOfBoard(
  graph: Graph,
  language: string,
  { from, scope = [] }: { from?: string | readonly string[]; scope?: string | readonly string[] } = {},
  isApart?: boolean,
): Promise<Export> {
  const scopes = [scope].flat();
  if (typeof from === 'string') {
    return exported(graph, [await graph.runOnce(() => rowsOf(graph, from, scopes))], language, undefined, isApart);
  }
  await graph.runOnce(() => constantBatch(true));
  const views = graph.reporters
    .entries()
    .flatMap(([owner]) => (!from && 'subject' in owner ? (owner as Exportable) : []));
  const answers = await Promise.allSettled(views.map((view) => graph.runOnce(() => view.subject(graph))));
  const found = answers.flatMap((answer, index) =>
    answer.status === 'fulfilled' ? { subject: answer.value, key: views[index].id || answer.value.heading } : [],
  );
  const names = from ?? graph.catalog.names();
  const subjects = found.length
    ? found.map(({ subject }) => subject)
    : await graph.runOnce(() => combineBatches(names.map((name) => rowsOf(graph, name, scopes))));
  if (!subjects.length) throw new Error('This board has no data yet.');
  const keys: string[] = [];
  for (const wanted of found.length ? found.map(({ key }) => key || 'view') : names) {
    let key = wanted;
    for (let number = 2; keys.includes(key); number++) key = `${wanted} ${number}`;
    keys.push(key);
  }
  return exported(graph, subjects, language, keys, isApart);
}

/** A zip of a script and the files that it needs. */
export async function bundleOf({ code, extension, files }: Export): Promise<Blob> {
  const { zipSync } = await import('fflate');
  return new Blob(
    [zipSync({ [`script.${extension}`]: new TextEncoder().encode(code), ...Object.fromEntries(files) }) as BlobPart],
    { type: 'application/zip' },
  );
}
