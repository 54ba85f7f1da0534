// Checks a spec against its schema, its data and its icons, and reports all errors at once.
import path from 'node:path';
import { schemaErrors, type Schema, type SpecProblem } from '../dashboard/check-schema.ts';
import { checkAgainstData } from '../dashboard/check.ts';
import type { IconSet } from '../dashboard/icons.ts';
import { allItems, VERSION, type DashboardSpec, type Source } from '../dashboard/spec.ts';
import { readTable } from '../read/read-table.ts';
import type { Table } from '../table/table.ts';
import { parseList } from '../util/attributes.ts';
import { inPackage, isLocal, readFile } from './files.ts';
import { collectIcons } from './spec-icons.ts';

const describe = ({ place, message }: SpecProblem) => `${place}: ${message}`;

function specError(errors: SpecProblem[]): Error {
  const count = errors.length === 1 ? 'a mistake' : `${errors.length} mistakes`;
  return new Error([`The spec has ${count}:`, ...errors.map(describe)].join('\n  '));
}

/**
 * A copy of a spec without the options that the schema refuses, so that the rest can still be checked against the
 * data. Returns `undefined` if an error is not in an option of an item.
 */
function withoutInvalidOptions(spec: DashboardSpec, errors: SpecProblem[]): DashboardSpec | undefined {
  const copy = structuredClone(spec);
  for (const { place } of errors) {
    const innermost = allItems(copy).findLast((each) => place.startsWith(`${each.place}.`));
    if (!innermost) return undefined;
    const pathInItem = place.slice(innermost.place.length + 1);
    const option = /^\w*/.exec(pathInItem)?.[0] ?? '';
    Reflect.deleteProperty(innermost.item, option);
  }
  return copy;
}

/** Reads a source, if it is local. */
async function readSource(source: Source, folder: string): Promise<{ table?: Table; warnings: readonly string[] }> {
  const { name, src = '', data, database, kind } = source;
  if (database || kind || (!data && !isLocal(src))) {
    const reason = kind ? 'is read by an extension' : 'lies elsewhere';
    return { warnings: [`${name} ${reason}, so what uses it was not checked.`] };
  }
  if (!data && !src) throw new Error('It needs src, data or database.');

  const input = data ?? new Uint8Array(readFile(path.resolve(folder, src)));
  const missing = typeof source.missing === 'string' ? parseList<string>(source.missing, 'missing') : source.missing;
  const table = await readTable(input, { ...source, missing });
  return { table, warnings: table.warnings };
}

/** Throws an error that lists every problem of a spec. Otherwise returns its warnings, and the icons to embed. */
export async function checkSpec(
  spec: DashboardSpec,
  folder: string,
): Promise<{ icons: IconSet[]; warnings: string[] }> {
  if (spec.version > VERSION) {
    throw new Error(
      `This spec is of version ${spec.version}, from a newer Crossdeck. This one reads version ${VERSION}.`,
    );
  }
  const schema = JSON.parse(String(readFile(inPackage('dashboard.schema.json')))) as Schema;
  const errors = schemaErrors(spec, schema);
  const validSpec = withoutInvalidOptions(spec, errors);
  if (!validSpec) throw specError(errors);

  // Read the sources.
  const tables: (Table | undefined)[] = [];
  const readWarnings: SpecProblem[] = [];
  for (const [index, source] of validSpec.sources?.entries() ?? []) {
    const place = `sources[${index}]`;
    try {
      const { table, warnings } = await readSource(source, folder);
      tables[index] = table;
      readWarnings.push(...warnings.map((message) => ({ place, message })));
    } catch (cause) {
      errors.push({ place, message: (cause as Error).message });
    }
  }

  const dataProblems = await checkAgainstData(validSpec, tables);
  const { icons, errors: iconErrors } = collectIcons(validSpec, folder);
  errors.push(...dataProblems.errors, ...iconErrors);
  if (errors.length) throw specError(errors);

  // The board repeats the readers' warnings, with the source's name in front.
  const isNew = ({ message }: SpecProblem) => !readWarnings.some((warning) => message.endsWith(warning.message));
  return { icons, warnings: [...readWarnings, ...dataProblems.warnings.filter(isNew)].map(describe) };
}
