// The folder of a dashboard's extensions. Each file at its top is loaded, and can import those in its subfolders.
import fs from 'node:fs';
import { register } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { itemsOf, type DashboardSpec } from '../dashboard/spec.ts';
import { modules, type ModuleDefinition } from '../extend/modules.ts';
import { readFile, type Files } from './files.ts';

/** The entries that an extension can import, with their sources. */
export const ENTRIES = {
  extend: 'components/extend',
  blocks: 'components/blocks',
  timeline: 'extensions/timeline/index',
  assays: 'extensions/assays/index',
  'scatter-3d': 'extensions/scatter-3d/index',
};

export interface Extensions {
  /** By their paths in the site. */
  files: Files;
  loaded: string[];
  inputs: string[];
  defined: ModuleDefinition[];
  warnings: string[];
}

const MARK = '?crossdeck=';
let isHooked = false;

/** Has Node read the files as a page does: as modules, with this very copy of the kit, and afresh for each build. */
function hook(): void {
  const targets = Object.entries(ENTRIES).map(([name, file]) => [
    `crossdeck/${name}`,
    new URL(`../../${file}${path.extname(import.meta.url)}`, import.meta.url).href,
  ]);
  const hooks = `const targets = new Map(${JSON.stringify(targets)});
    export async function resolve(name, context, next) {
      const round = context.parentURL?.split('${MARK}')[1];
      if (round && targets.has(name)) return next(targets.get(name), context);
      if (round && !name.startsWith('.')) throw new Error('It imports "' + name + '", which a page cannot. Use crossdeck/extend, or files of the folder.');
      const found = await next(name, context);
      return round || name.includes('${MARK}') ? { ...found, format: 'module', url: found.url.split('?')[0] + '${MARK}' + (round ?? name.split('${MARK}')[1]) } : found;
    }`;
  if (!isHooked) register(`data:text/javascript,${encodeURIComponent(hooks)}`);
  isHooked = true;
}

function scriptsIn(folder: string, within = ''): string[] {
  return fs.readdirSync(path.join(folder, within), { withFileTypes: true }).flatMap((entry) => {
    const name = within + entry.name;
    if (/^\.|^node_modules$|\.test\.m?js$/.test(entry.name)) return [];
    return entry.isDirectory() ? scriptsIn(folder, `${name}/`) : /\.m?js$/.test(name) ? name : [];
  });
}

/** Many servers do not know `.mjs` as JavaScript, and a browser then refuses the file. */
const servedAs = (name: string) => `modules/${name.replace(/\.mjs$/, '.mjs.js')}`;

/** Runs each file, so that what it defines can be checked. One that throws is a warning, and harms no other. */
export async function loadExtensions(folder: string): Promise<Extensions> {
  const names = fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory() ? scriptsIn(folder).sort() : [];
  const before = modules.all;
  const warnings = [] as string[];
  const round = performance.now();
  const loaded = names.filter((name) => !name.includes('/'));
  for (const name of loaded) {
    hook();
    await import(`${pathToFileURL(path.join(folder, name))}${MARK}${round}`).catch((cause: unknown) => {
      const why = cause instanceof Error ? cause.message : String(cause);
      // No browser could run that one either.
      if (cause instanceof SyntaxError) {
        throw new Error(
          `${name} cannot be loaded. ${why}. Find the place with: node --check ${path.join(folder, name)}`,
        );
      }
      warnings.push(`${name} failed as it was loaded, so what it defines was not picked up. ${why}`);
    });
  }
  return {
    files: new Map(
      names.map((name) => [
        servedAs(name),
        String(readFile(path.join(folder, name))).replace(/(?<=["'`]\.\.?\/[^"'`\n]+\.mjs)(?=["'`])/g, '.js'),
      ]),
    ),
    loaded: loaded.map(servedAs),
    inputs: names.map((name) => path.join(folder, name)),
    defined: [...modules.all.values()].filter((definition) => before.get(definition.id) !== definition),
    warnings,
  };
}

/** The spec with each module that it does not place: on a page of its own or, where there are no pages, at the end. */
export function withModules(spec: DashboardSpec, defined: readonly ModuleDefinition[]): DashboardSpec {
  const placed = new Set(itemsOf(spec).flatMap(({ item }) => (item.kind === 'module' ? item.name : [])));
  const added = defined
    .filter(({ id }) => !placed.has(id))
    .map(({ id, title }) => ({ name: id, label: title, content: [{ kind: 'module' as const, name: id }] }));
  const { pages = [], content = [] } = spec;
  if (!added.length || !Array.isArray(pages) || !Array.isArray(content)) return spec;
  return pages.length
    ? { ...spec, pages: [...pages, ...added] }
    : { ...spec, content: [...content, ...added.flatMap((page) => page.content)] };
}
