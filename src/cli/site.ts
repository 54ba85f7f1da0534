// The files of a dashboard: a static site, or one page that holds them all.
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { itemsOf, type DashboardSpec } from '../dashboard/spec.ts';
import { inScript, tagsOf } from '../dashboard/tags.ts';
import { escapeHtml } from '../util/markup.ts';
import { suggest } from '../util/suggest.ts';
import { kitFiles, mediaType, readFile, type Files } from './files.ts';
import { ENTRIES, loadExtensions, withModules } from './modules.ts';
import { checked, isLocal } from './spec-file.ts';

export const GENERATOR = '<meta name="generator" content="Crossdeck">';

export interface SiteOptions {
  /** What the spec's paths start from. */
  folder: string;
  /** The folder of the kit's modules. */
  dist: string;
  /** The folder of extensions, if any. */
  extensions?: string;
  isSingle?: boolean;
  pages?: string[];
}

export interface Site {
  files: Files;
  /** The files that it was made from. */
  inputs: string[];
  warnings: string[];
}

const dataUrl = (type: string, bytes: Uint8Array | string) =>
  `data:${type};base64,${Buffer.from(bytes).toString('base64')}`;

/** Modules as addresses of their own. Those have no folder, so each relative import becomes a name in the import map. */
function inlined(modules: Files): Record<string, string> {
  const entries = [...modules]
    .filter(([name]) => /\.m?js$/.test(name))
    .map(([name, code]) => {
      const named = Buffer.from(code)
        .toString()
        .replace(/(["'`])(\.\.?\/[^"'`\n]+\.m?js)\1/g, (whole, _, target: string) => {
          const other = path.posix.join(path.posix.dirname(name), target);
          return modules.has(other) ? `"site/${other}"` : whole;
        })
        .replace(/(?<=\b(?:from|import)\s*\(?\s*)(["'])(crossdeck\/[\w-]+)\1/g, '"site/$2.js"');
      return [`site/${name}`, dataUrl('text/javascript', named)];
    });
  return Object.fromEntries(entries) as Record<string, string>;
}

function withPages(spec: DashboardSpec, wanted: string[] | undefined): DashboardSpec {
  const pages = Array.isArray(spec.pages) ? spec.pages : [];
  const unknown = wanted?.find((name) => !pages.some((page) => page?.name === name));
  if (unknown !== undefined) {
    throw new Error(
      `There is no page "${unknown}". ${suggest(
        unknown,
        pages.map((page) => String(page?.name)),
      )}`,
    );
  }
  return structuredClone(wanted ? { ...spec, pages: pages.filter(({ name }) => wanted.includes(name)) } : spec);
}

export async function siteOf(
  written: DashboardSpec,
  { folder, dist, extensions, isSingle, pages }: SiteOptions,
): Promise<Site> {
  const own = await loadExtensions(extensions ?? '');
  const given = withModules(written, own.defined);
  const spec = withPages(given, pages);
  const { icons, warnings } = await checked(given, folder).catch((cause: Error) =>
    Promise.reject(new Error([...own.warnings, cause.message].join('\n'))),
  );
  warnings.push(...own.warnings);
  const files: Files = new Map();
  const taken = new Map<string, string>();

  /** Takes a file along, and gives its new address. */
  function along(src: string, into: 'data' | 'media'): string {
    if (!isLocal(src)) {
      if (isSingle && !src.startsWith('data:')) warnings.push(`${src} is not in the file, and needs a network.`);
      return src;
    }
    const file = path.resolve(folder, src);
    const bytes = readFile(file);
    let name = `${into}/${path.basename(file).replace(/[^\w.-]/g, '_')}`;
    while (!taken.has(file) && [...files.keys()].some((other) => other.toLowerCase() === name.toLowerCase())) {
      name = name.replace('/', '/_');
    }
    name = taken.get(file) ?? name;
    taken.set(file, name);
    if (!isSingle) return files.set(name, bytes) && name;
    return dataUrl(mediaType(file), into === 'data' && bytes[0] !== 0x1f ? gzipSync(bytes) : bytes);
  }

  for (const source of spec.sources ?? []) {
    if (isSingle && (source.database || (source.src && !isLocal(source.src)))) {
      throw new Error(`${source.name} lies elsewhere, so it cannot go into one file. Save it beside the spec.`);
    }
    source.src &&= along(source.src, 'data');
  }
  for (const { item } of itemsOf(spec)) {
    if ('src' in item) item.src = along(item.src, 'media');
    if (item.kind === 'chart' && typeof item.geo === 'string' && !/^(world|us|\s*\{[^]*)$/.test(item.geo)) {
      item.geo = along(item.geo, 'media');
    }
    if (item.kind !== 'code' && 'text' in item) {
      item.text &&= item.text.replace(/(?<=!\[[^\]\n]*\]\()[^\s)]+/g, (src) => along(src, 'media'));
    }
  }

  const modules: Files = new Map([
    ...[...kitFiles(dist)].map(([name, bytes]) => [`crossdeck/${name}`, bytes] as const),
    ...own.files,
  ]);
  const addresses = isSingle ? inlined(modules) : {};
  // Each has a script of its own, so that one that throws stops no other. They come first, so that the tags find them.
  const scripts = [...own.loaded, 'crossdeck/crossdeck.js'].map((name) =>
    isSingle
      ? `<script type="module">import ${inScript(`site/${name}`)};</script>`
      : `<script type="module" src="${name.split('/').map(encodeURIComponent).join('/')}"></script>`,
  );
  const entries = Object.keys(own.loaded.length && !isSingle ? ENTRIES : {}).map((name) => [
    `crossdeck/${name}`,
    `./crossdeck/${name}.js`,
  ]);
  if (isSingle || entries.length) {
    scripts.unshift(
      `<script type="importmap">${inScript({ imports: { ...addresses, ...Object.fromEntries(entries) } })}</script>`,
    );
  }
  if (isSingle) {
    scripts.push(
      `<script type="text/plain" id="licences">${String(modules.get('crossdeck/licences.txt')).replaceAll('<', '‹')}</script>`,
    );
  }
  const page = [
    '<!doctype html>',
    `<html lang="${escapeHtml(spec.lang ?? 'en')}">`,
    '<meta charset="utf-8">',
    GENERATOR,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<title>${escapeHtml(spec.shell?.heading ?? 'Dashboard')}</title>`,
    '<link rel="icon" href="data:,">',
    '<style>app-shell:not(:defined) { display: none; }</style>',
    ...(icons.length ? [`<script type="application/json" id="crossdeck-icons">${inScript(icons)}</script>`] : []),
    ...scripts,
    tagsOf(spec),
    '</html>\n',
  ];
  return {
    files: new Map([['index.html', page.join('\n')], ...files, ...(isSingle ? [] : modules)]),
    inputs: [...taken.keys(), ...own.inputs],
    warnings,
  };
}
