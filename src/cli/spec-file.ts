// Reads a spec, and checks it against its schema, its data and its icons.
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { parse } from 'yaml';
import { dataFaults } from '../dashboard/check.ts';
import { findIcon, ICON_NAME, type IconSet } from '../dashboard/icons.ts';
import { shapeFaults, type Fault, type Schema } from '../dashboard/check-schema.ts';
import { itemsOf, VERSION, type DashboardSpec } from '../dashboard/spec.ts';
import { readTable } from '../read/read-table.ts';
import { parseList } from '../util/attributes.ts';
import { inPackage, readFile } from './files.ts';

const MOST_BYTES = 50e6;

export const isLocal = (src: string) => !/^([a-z][a-z\d+.-]+:|\/\/)/i.test(src);

export async function readSpec(file: string): Promise<DashboardSpec> {
  const bytes = readFile(file);
  if (bytes.length > MOST_BYTES) throw new Error(`${file} is larger than 50 MB. Keep data in files of its own.`);
  try {
    // A module is imported under a new address each time, so that a preview sees its changes.
    const made: unknown = /\.[cm]?[jt]s$/.test(file)
      ? (await import(`${pathToFileURL(file).href}?${Date.now()}`)).default
      : /\.json$/i.test(file)
        ? JSON.parse(new TextDecoder().decode(bytes))
        : parse(new TextDecoder().decode(bytes), { merge: true });
    if (typeof made !== 'object' || made === null) {
      throw new Error("It holds no spec. A module's default export must be a dashboard.");
    }
    return JSON.parse(JSON.stringify(made)) as DashboardSpec;
  } catch (cause) {
    throw new Error(`${file} cannot be read. ${(cause as Error).message}`, { cause });
  }
}

/** Every icon that a spec names, with its place. */
function iconsIn(value: unknown, place = '', key = ''): Fault[] {
  if (typeof value === 'string') {
    const pattern =
      key === 'icon' || key === 'icons'
        ? `^(${ICON_NAME.source})$`
        : key === 'html'
          ? `<named-icon[^>]* name="(${ICON_NAME.source})"`
          : `:(${ICON_NAME.source}):`;
    return ['icon', 'icons', 'text', 'html'].includes(key)
      ? [...value.matchAll(new RegExp(pattern, 'g'))].map(([, name]) => ({ place, message: name }))
      : [];
  }
  if (typeof value !== 'object' || value === null || key === 'data' || (value as { kind?: string }).kind === 'code') {
    return [];
  }
  return Object.entries(value).flatMap(([name, entry]) =>
    iconsIn(
      entry,
      Array.isArray(value) ? `${place}[${name}]` : `${place && `${place}.`}${name}`,
      key === 'icons' ? key : name,
    ),
  );
}

/** The icons of a spec, from the `@iconify-json` packages that are installed beside it. */
function iconSets(spec: DashboardSpec, folder: string, faults: Fault[]): IconSet[] {
  const { resolve } = createRequire(path.join(folder, 'spec.js'));
  const whole = new Map<string, IconSet>();
  const used = new Map<string, IconSet>();
  for (const { place, message: name } of iconsIn(spec)) {
    const [prefix, own] = name.split(':');
    try {
      if (!whole.has(prefix)) {
        whole.set(
          prefix,
          JSON.parse(
            String(readFile(resolve(`@iconify-json/${prefix}/icons.json`, { paths: [folder, process.cwd()] }))),
          ) as IconSet,
        );
      }
      used.set(prefix, { prefix, icons: { ...used.get(prefix)?.icons, [own]: findIcon([...whole.values()], name) } });
    } catch (cause) {
      faults.push({
        place,
        message: whole.has(prefix)
          ? (cause as Error).message
          : `The icon "${name}" needs its set. Run "npm install @iconify-json/${prefix}".`,
      });
    }
  }
  return [...used.values()];
}

/** A copy without what has a fault of shape, so that the rest can still be held against the data. */
function sound(spec: DashboardSpec, faults: Fault[]): DashboardSpec | undefined {
  const copy = structuredClone(spec);
  for (const { place } of faults) {
    const holder = itemsOf(copy).findLast((each) => place.startsWith(`${each.place}.`));
    if (!holder) return undefined;
    Reflect.deleteProperty(holder.item, /^\w*/.exec(place.slice(holder.place.length + 1))?.[0] ?? '');
  }
  return copy;
}

/** Throws with every fault of a spec and its place. Otherwise gives its warnings, and the icons to put into its page. */
export async function checked(spec: DashboardSpec, folder: string): Promise<{ icons: IconSet[]; warnings: string[] }> {
  if (spec.version > VERSION) {
    throw new Error(
      `This spec is of version ${spec.version}, from a newer Crossdeck. This one reads version ${VERSION}.`,
    );
  }
  const faults = shapeFaults(spec, JSON.parse(String(readFile(inPackage('dashboard.schema.json')))) as Schema);
  const usable = sound(spec, faults);
  const warnings: Fault[] = [];
  const tables = [];
  for (const [index, source] of usable?.sources?.entries() ?? []) {
    const { name, src = '', data, database, kind } = source;
    const place = `sources[${index}]`;
    const isElsewhere = database || kind || (!data && !isLocal(src));
    if (isElsewhere) {
      warnings.push({
        place,
        message: `${name} ${kind ? 'is read by an extension' : 'lies elsewhere'}, so what uses it was not checked.`,
      });
    }
    const read = async () => {
      if (!data && !src) throw new Error('It needs src, data or database.');
      return readTable(data ?? new Uint8Array(readFile(path.resolve(folder, src))), {
        ...source,
        missing: typeof source.missing === 'string' ? parseList(source.missing, 'missing') : source.missing,
      });
    };
    tables.push(
      isElsewhere ? undefined : await read().catch(({ message }: Error) => void faults.push({ place, message })),
    );
    warnings.push(...(tables.at(-1)?.warnings.map((message) => ({ place, message })) ?? []));
  }
  const found = usable && (await dataFaults(usable, tables));
  faults.push(...(found?.faults ?? []));
  const icons = usable ? iconSets(usable, folder, faults) : [];
  const line = ({ place, message }: Fault) => `${place}: ${message}`;
  if (faults.length) {
    throw new Error(
      [`The spec has ${faults.length === 1 ? 'a mistake' : `${faults.length} mistakes`}:`, ...faults.map(line)].join(
        '\n  ',
      ),
    );
  }
  return {
    icons,
    warnings: [
      ...warnings,
      ...(found?.warnings.filter(({ message }) => !warnings.some((each) => message.endsWith(each.message))) ?? []),
    ].map(line),
  };
}
