import fs from 'node:fs';
import path from 'node:path';
import { transformSync } from 'esbuild';
import { build } from 'rolldown';
import { minify } from 'terser';
import { root } from './run.js';

/** Takes the indentation out of the elements' templates, and minifies their CSS. */
const tightTemplates = {
  name: 'tight-templates',
  transform(code, id) {
    if (!['components', 'extensions'].some((folder) => id.startsWith(path.join(root, folder)))) return null;
    const css = (whole, sheet) =>
      `css\`${sheet.includes('${') ? sheet.replace(/\/\*[^]*?\*\//g, '').replace(/\s*([;{])\s+|(:) /g, '$1$2') : transformSync(sheet, { loader: 'css', minify: true }).code.trim()}\``;
    return { code: code.replace(/css`([^`]*)`/g, css).replace(/\n[ ]+/g, '\n'), map: null };
  },
};

/**
 * A TinyBase store is one object of closures, so no bundler can tell which of them are unused. This leaves out the
 * methods that neither the kit nor TinyBase's checkpoints call.
 */
const leanStore = {
  name: 'lean-store',
  transform(code, id) {
    if (!id.endsWith(path.join('tinybase', 'store', 'index.js'))) return null;
    const callers = [
      path.join(id, '../../checkpoints/index.js'),
      ...fs.readdirSync(path.join(root, 'src/state')).map((name) => path.join(root, 'src/state', name)),
    ];
    const calls = callers.map((file) => fs.readFileSync(file, 'utf8')).join('');
    const lean = (methods) =>
      methods
        .replace(/^ {4}(\w+),\n/gm, (line, name) => (calls.includes(`.${name}(`) ? line : ''))
        // Checkpoints reach two internal functions by their places in a list.
        .replace(/^ {6}(?!setOrDel)\w+,$/gm, '0,');
    return { code: code.replace(/^ {2}const store = \{\n[^]*?^ {2}\};/m, lean), map: null };
  },
};

const smallest = {
  name: 'terser',
  renderChunk: async (code) => (await minify(code, { module: true, ecma: 2022, compress: { passes: 2 } })).code,
};

/** The licences of the packages that are in some chunks, which carry no comments. */
function licences(chunks) {
  const folders = chunks.flatMap(({ moduleIds = [] }) =>
    moduleIds.flatMap((id) => /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(id)?.[0] ?? []),
  );
  const notices = [...new Set(folders)].sort().map((each) => {
    const { name, license } = JSON.parse(fs.readFileSync(path.join(each, 'package.json'), 'utf8'));
    const file = fs.readdirSync(each).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name}\n\n${file ? fs.readFileSync(path.join(each, file), 'utf8').trim() : license}\n`;
  });
  return notices.join(`\n${'-'.repeat(80)}\n\n`);
}

/** The modules for a script tag or an import. They share their chunks, and so their state. */
const ENTRIES = {
  crossdeck: 'components/bundle.ts',
  core: 'src/core.ts',
  databases: 'src/databases.ts',
  script: 'components/script.ts',
  blocks: 'components/blocks.ts',
  extend: 'components/extend.ts',
  timeline: 'extensions/timeline/index.ts',
  assays: 'extensions/assays/index.ts',
  'scatter-3d': 'extensions/scatter-3d/index.ts',
};

/** Fills a set with the modules that the main entry imports at once. */
const noteCommon = (common) => ({
  name: 'note-common',
  buildEnd() {
    const entry = path.join(root, ENTRIES.crossdeck);
    common.add(entry);
    for (const id of common) for (const next of this.getModuleInfo(id)?.importedIds ?? []) common.add(next);
    common.delete(entry);
  },
});

/** Writes `crossdeck.js` and the other entries into a folder, with its lazy chunks and `licences.txt` beside it. `quick` leaves out the slowest minifying. */
export async function bundle({ folder = path.join(root, 'dist'), quick = false } = {}) {
  fs.rmSync(path.join(folder, 'chunks'), { recursive: true, force: true });
  const common = new Set();
  const { output } = await build({
    cwd: root,
    input: ENTRIES,
    external: [/^highcharts\//],
    platform: 'browser',
    checks: { bundlerTimings: false, ineffectiveDynamicImport: false },
    plugins: [tightTemplates, leanStore, noteCommon(common), ...(quick ? [] : [smallest])],
    output: {
      dir: folder,
      chunkFileNames: 'chunks/[hash].js',
      minify: true,
      comments: false,
      // Lit's browser build reads these as it loads, and a server that imports the bundle has neither.
      intro: ({ name }) =>
        name === 'common'
          ? 'const { HTMLElement = class {}, CSSStyleSheet = class {}, document = { createTreeWalker() {} } } = globalThis;'
          : '',
      // All that every page needs is one chunk, which compresses better than many.
      codeSplitting: {
        groups: [{ name: 'common', test: (id) => common.has(id) }],
      },
    },
  });
  fs.writeFileSync(path.join(folder, 'licences.txt'), licences(output));
}
