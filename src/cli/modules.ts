// Loads a dashboard's folder of extensions. Each file directly in it is run, and can import the files in subfolders.
import fs from 'node:fs';
import { register } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { allItems, type DashboardSpec } from '../dashboard/spec.ts';
import { modules, type ModuleDefinition } from '../extend/modules.ts';
import { isFolder, readFile, type Files } from './files.ts';

/** The entries that an extension can import, with the paths of their modules in this package. */
export const IMPORTABLE_ENTRIES = {
  extend: 'components/extend',
  blocks: 'components/blocks',
  timeline: 'extensions/timeline/index',
  assays: 'extensions/assays/index',
  'scatter-3d': 'extensions/scatter-3d/index',
};

export interface Extensions {
  /** Every script of the folder, by its path in the site. */
  files: Files;
  /** The paths in the site of the scripts that the page runs. */
  loaded: string[];
  /** The scripts' paths on disk. */
  inputs: string[];
  /** The modules that the scripts have defined. */
  defined: ModuleDefinition[];
  warnings: string[];
}

/** Ends the URL of each extension file, followed by a number for the build, so that Node loads it afresh. */
const BUILD_PARAMETER = '?crossdeck=';
let isHookRegistered = false;

/** Makes Node import extensions as a page would: as ES modules, with this copy of Crossdeck, and with no other package. */
function registerImportHook(): void {
  if (isHookRegistered) return;
  isHookRegistered = true;
  const targets = Object.entries(IMPORTABLE_ENTRIES).map(([name, file]) => [
    `crossdeck/${name}`,
    new URL(`../../${file}${path.extname(import.meta.url)}`, import.meta.url).href,
  ]);
  // Hooks run in a thread of their own, so they are passed as source text.
  const hooks = `const targets = new Map(${JSON.stringify(targets)});
    const PARAMETER = '${BUILD_PARAMETER}';
    export async function resolve(specifier, context, next) {
      const parentBuild = context.parentURL?.split(PARAMETER)[1];
      if (parentBuild && targets.has(specifier)) return next(targets.get(specifier), context);
      if (parentBuild && !specifier.startsWith('.')) {
        throw new Error('It imports "' + specifier + '", which a page cannot. Use crossdeck/extend, or files of the folder.');
      }
      const resolved = await next(specifier, context);
      const build = parentBuild ?? specifier.split(PARAMETER)[1];
      if (!build) return resolved;
      return { ...resolved, format: 'module', url: resolved.url.split('?')[0] + PARAMETER + build };
    }`;
  register(`data:text/javascript,${encodeURIComponent(hooks)}`);
}

/** The scripts in a folder and its subfolders, except hidden files, packages and tests. */
function scriptsIn(folder: string, within = ''): string[] {
  return fs.readdirSync(path.join(folder, within), { withFileTypes: true }).flatMap((entry) => {
    const name = within + entry.name;
    if (/^\.|^node_modules$|\.test\.m?js$/.test(entry.name)) return [];
    if (entry.isDirectory()) return scriptsIn(folder, `${name}/`);
    return /\.m?js$/.test(name) ? [name] : [];
  });
}

/** Many servers do not know `.mjs` as JavaScript, and a browser then refuses the file. */
const servedAs = (name: string) => `modules/${name.replace(/\.mjs$/, '.mjs.js')}`;

/** Changes a script's imports of `.mjs` files to the names that `servedAs` gives them. */
const withServedImports = (code: string) => code.replace(/(?<=["'`]\.\.?\/[^"'`\n]+\.mjs)(?=["'`])/g, '.js');

/** Runs one extension. Returns a warning if it throws, since it may only need a browser. */
async function runExtension(folder: string, name: string, build: number): Promise<string | undefined> {
  const file = path.join(folder, name);
  registerImportHook();
  try {
    await import(`${pathToFileURL(file)}${BUILD_PARAMETER}${build}`);
    return undefined;
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    // No browser could run this one either.
    if (cause instanceof SyntaxError) {
      throw new Error(`${name} cannot be loaded. ${reason}. Find the place with: node --check ${file}`, { cause });
    }
    return `${name} failed as it was loaded, so what it defines was not picked up. ${reason}`;
  }
}

/** Runs each extension in a folder, so that the spec can be checked against what they define. */
export async function loadExtensions(folder: string): Promise<Extensions> {
  const scripts = isFolder(folder) ? scriptsIn(folder).sort() : [];
  const topLevel = scripts.filter((name) => !name.includes('/'));
  const definedBefore = modules.all;

  const build = performance.now();
  const warnings: string[] = [];
  for (const name of topLevel) {
    const warning = await runExtension(folder, name, build);
    if (warning) warnings.push(warning);
  }

  const readScript = (name: string) => withServedImports(String(readFile(path.join(folder, name))));
  return {
    files: new Map(scripts.map((name) => [servedAs(name), readScript(name)])),
    loaded: topLevel.map(servedAs),
    inputs: scripts.map((name) => path.join(folder, name)),
    defined: [...modules.all.values()].filter((definition) => definedBefore.get(definition.id) !== definition),
    warnings,
  };
}

/** Adds each module that the spec does not place: on a page of its own or, if there are no pages, at the end. */
export function withModules(spec: DashboardSpec, defined: readonly ModuleDefinition[]): DashboardSpec {
  const placed = new Set(allItems(spec).flatMap(({ item }) => (item.kind === 'module' ? item.name : [])));
  const added = defined
    .filter(({ id }) => !placed.has(id))
    .map(({ id, title }) => ({ name: id, label: title, content: [{ kind: 'module' as const, name: id }] }));
  const { pages = [], content = [] } = spec;
  if (!added.length || !Array.isArray(pages) || !Array.isArray(content)) return spec;
  return pages.length
    ? { ...spec, pages: [...pages, ...added] }
    : { ...spec, content: [...content, ...added.flatMap((page) => page.content)] };
}
