// Writes the index.html of a built dashboard.
import path from 'node:path';
import { jsonForScript } from '../dashboard/html.ts';
import type { IconSet } from '../dashboard/icons.ts';
import type { DashboardSpec } from '../dashboard/spec.ts';
import { specToHtml } from '../dashboard/tags.ts';
import { escapeHtml } from '../util/markup.ts';
import { dataUrl, decodePath, encodePath, type Files } from './files.ts';
import { IMPORTABLE_ENTRIES } from './modules.ts';

export const GENERATOR = '<meta name="generator" content="Crossdeck">';

const RELATIVE_IMPORT = /(["'`])(\.\.?\/[^"'`\n]+\.m?js)\1/g;
const CROSSDECK_IMPORT = /(?<=\b(?:from|import)\s*\(?\s*)(["'])(crossdeck\/[\w-]+)\1/g;

const importMap = (imports: Record<string, string>) =>
  `<script type="importmap">${jsonForScript({ imports })}</script>`;

/** Each extension has a script of its own, so that an error in one stops no other. They run before the tags are defined. */
const scriptOrder = (extensions: string[]) => [...extensions, 'crossdeck/crossdeck.js'];

/** Script tags that load the modules from files beside the page. */
export function linkedScripts(extensions: string[]): string[] {
  const toScript = (name: string) => `<script type="module" src="${escapeHtml(encodePath(name))}"></script>`;
  const scripts = scriptOrder(extensions).map(toScript);
  if (!extensions.length) return scripts;
  const imports = Object.keys(IMPORTABLE_ENTRIES).map((name) => [`crossdeck/${name}`, `./crossdeck/${name}.js`]);
  return [importMap(Object.fromEntries(imports)), ...scripts];
}

/**
 * Script tags that contain the modules, as data URLs in an import map. A data URL has no folder, so each import of
 * another module is rewritten to that module's name in the map, `site/<path>`.
 */
export function inlinedScripts(extensions: string[], modules: Files): string[] {
  const imports: Record<string, string> = {};
  for (const [name, content] of modules) {
    if (!/\.m?js$/.test(name)) continue;
    const toMapName = (specifier: string, _quote: string, relativePath: string) => {
      const target = path.posix.join(path.posix.dirname(name), decodePath(relativePath));
      return modules.has(target) ? JSON.stringify(`site/${target}`) : specifier;
    };
    const code = Buffer.from(content).toString();
    const rewritten = code.replace(RELATIVE_IMPORT, toMapName).replace(CROSSDECK_IMPORT, '"site/$2.js"');
    imports[`site/${name}`] = dataUrl('text/javascript', rewritten);
  }

  const licences = String(modules.get('crossdeck/licences.txt')).replaceAll('<', '‹');
  return [
    importMap(imports),
    ...scriptOrder(extensions).map((name) => `<script type="module">import ${jsonForScript(`site/${name}`)};</script>`),
    `<script type="text/plain" id="licences">${licences}</script>`,
  ];
}

/** Until the kit runs, the board is hidden. If that takes 8 seconds, a notice appears, which needs no script. */
function startUpStyles(language = 'en'): string {
  const notice = /^de\b/i.test(language)
    ? 'Das Dashboard wurde nicht geladen. Bitte die Verbindung prüfen und die Seite neu laden.'
    : 'The dashboard has not loaded. Check the connection, and reload the page.';
  return `
    app-shell:not(:defined) { display: none; }
    data-board:not(:defined) { display: block; visibility: hidden; }
    data-board:not(:defined)::before {
      content: '${notice}';
      font-family: system-ui, sans-serif;
      animation: crossdeck-late 0s 8s forwards;
    }
    @keyframes crossdeck-late { to { visibility: visible; } }
  `;
}

export function renderPage(spec: DashboardSpec, icons: IconSet[], scripts: string[]): string {
  const lines = [
    '<!doctype html>',
    `<html lang="${escapeHtml(spec.lang ?? 'en')}">`,
    '<meta charset="utf-8">',
    GENERATOR,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<title>${escapeHtml(spec.shell?.heading ?? 'Dashboard')}</title>`,
    '<link rel="icon" href="data:,">',
    `<style>${startUpStyles(spec.lang)}</style>`,
  ];
  if (icons.length) lines.push(`<script type="application/json" id="crossdeck-icons">${jsonForScript(icons)}</script>`);
  lines.push(...scripts, specToHtml(spec), '</html>\n');
  return lines.join('\n');
}
