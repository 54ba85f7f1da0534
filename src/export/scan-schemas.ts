// The schemas of the sources that an exported script reads.
import type { Graph } from '../board/graph.ts';
import type { Source } from '../board/sources/source.ts';
import { isFinite } from '../expr/expr.ts';
import { aggregate } from '../plan/build.ts';
import type { Measure, Plan, Scan } from '../plan/plan.ts';
import type { ColumnSchema, Schema } from '../plan/schema.ts';
import { allScans } from '../plan/walk.ts';
import { ROW_NUMBER, type ProgramSource } from '../print/program.ts';

export function findSource({ catalog }: Graph, { source: name }: Scan): Source {
  const source = catalog.source(name);
  if (!source) throw new Error(`The data of "${name}" has been replaced.`);
  return source;
}

/** The source's columns that the script reads, without the row number that the script adds itself. */
export function columnsRead({ columns }: ProgramSource): string[] {
  return columns.map(([name]) => name).filter((name) => name !== ROW_NUMBER);
}

/** Returns those of some number columns that hold no infinite value. */
async function finiteColumns(graph: Graph, scan: Scan, names: string[]): Promise<string[]> {
  const measures = names.flatMap((of, index): Measure[] => [
    { name: `a${index}`, stat: 'count', of },
    { name: `b${index}`, stat: 'count', only: isFinite(of) },
  ]);
  const counts = await graph.engine.run(aggregate(scan, [], measures));
  return names.filter((_, index) => counts.value(`a${index}`, 0) === counts.value(`b${index}`, 0));
}

/**
 * Returns a function from each scan of the plans to its schema.
 * @param columnsToCheck the columns to search for infinite values. If a column has none, the script needs no guard
 * against them, and is shorter. A database is never searched.
 */
export async function loadScanSchemas(
  graph: Graph,
  plans: Plan[],
  columnsToCheck: (scan: Scan) => readonly string[] = () => [],
): Promise<(scan: Scan) => Schema> {
  const byRevision = new Map<number, Schema>();
  for (const scan of allScans(plans)) {
    if (byRevision.has(scan.revision)) continue;
    const { dataset, spec } = findSource(graph, scan);
    const schema = new Map<string, ColumnSchema>();
    for (const { name, type } of dataset.columns) schema.set(name, { type, finite: type !== 'number' });

    const isInDatabase = spec.get().connection || spec.get().database;
    const numbers = isInDatabase ? [] : columnsToCheck(scan).filter((name) => schema.get(name)?.type === 'number');
    if (numbers.length) {
      for (const name of await finiteColumns(graph, scan, numbers)) schema.set(name, { type: 'number', finite: true });
    }
    byRevision.set(scan.revision, schema);
  }
  return ({ revision }) => byRevision.get(revision) as Schema;
}
