// Builds the files of a dashboard: a static site, or one page that contains everything.
import type { DashboardSpec } from '../dashboard/spec.ts';
import { suggest } from '../util/suggest.ts';
import { Assets } from './assets.ts';
import { checkSpec } from './check-spec.ts';
import { bundleFiles, type Files } from './files.ts';
import { loadExtensions, withModules } from './modules.ts';
import { inlinedScripts, linkedScripts, renderPage } from './page.ts';

export interface SiteOptions {
  /** What the spec's paths are relative to. */
  folder: string;
  /** The folder of Crossdeck's bundle. */
  dist: string;
  /** The folder of extensions, if any. */
  extensions?: string;
  isSingleFile?: boolean;
  /** The names of the pages to build. The default is all. */
  pages?: string[];
}

export interface Site {
  files: Files;
  /** The files that it was built from. */
  inputs: string[];
  warnings: string[];
}

/** A copy of a spec with only some of its pages. */
function selectPages(spec: DashboardSpec, wanted: string[] | undefined): DashboardSpec {
  if (!wanted) return structuredClone(spec);
  const pages = Array.isArray(spec.pages) ? spec.pages : [];
  const unknown = wanted.find((name) => !pages.some((page) => page?.name === name));
  if (unknown !== undefined) {
    const names = pages.map((page) => String(page?.name));
    throw new Error(`There is no page "${unknown}". ${suggest(unknown, names)}`);
  }
  return structuredClone({ ...spec, pages: pages.filter(({ name }) => wanted.includes(name)) });
}

export async function buildSite(authoredSpec: DashboardSpec, options: SiteOptions): Promise<Site> {
  const { folder, dist, isSingleFile } = options;
  const extensions = await loadExtensions(options.extensions ?? '');
  const fullSpec = withModules(authoredSpec, extensions.defined);
  const spec = selectPages(fullSpec, options.pages);

  // An extension that failed to load often explains the spec's errors, so its warning goes first.
  const { icons, warnings } = await checkSpec(fullSpec, folder).catch((cause: Error) => {
    throw new Error([...extensions.warnings, cause.message].join('\n'));
  });

  const assets = new Assets(folder, isSingleFile);
  assets.collect(spec);

  const modules: Files = new Map();
  for (const [name, content] of bundleFiles(dist)) modules.set(`crossdeck/${name}`, content);
  for (const [name, content] of extensions.files) modules.set(name, content);
  const scripts = isSingleFile ? inlinedScripts(extensions.loaded, modules) : linkedScripts(extensions.loaded);

  const page = renderPage(spec, icons, scripts);
  return {
    files: new Map([['index.html', page], ...assets.files, ...(isSingleFile ? [] : modules)]),
    inputs: [...assets.inputs, ...extensions.inputs],
    warnings: [...warnings, ...extensions.warnings, ...assets.warnings],
  };
}
