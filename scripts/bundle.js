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
    if (!id.startsWith(path.join(root, 'components'))) return null;
    const css = (whole, sheet) =>
      `css\`${sheet.includes('${') ? sheet.replace(/\/\*[^]*?\*\//g, '').replace(/\s*([;{])\s+|(:) /g, '$1$2') : transformSync(sheet, { loader: 'css', minify: true }).code.trim()}\``;
    return { code: code.replace(/css`([^`]*)`/g, css).replace(/\n[ ]+/g, '\n'), map: null };
  },
};

const smallest = {
  name: 'terser',
  renderChunk: async (code) => (await minify(code, { module: true, ecma: 2022, compress: { passes: 2 } })).code,
};

/** Writes `crossdeck.js` into a folder, with its lazy chunks beside it. `quick` leaves out the slowest minifying. */
export async function bundle({ folder = path.join(root, 'dist'), quick = false } = {}) {
  fs.rmSync(path.join(folder, 'chunks'), { recursive: true, force: true });
  await build({
    cwd: root,
    input: { crossdeck: 'components/bundle.ts' },
    external: [/^highcharts\//],
    platform: 'browser',
    checks: { bundlerTimings: false },
    plugins: [tightTemplates, ...(quick ? [] : [smallest])],
    output: {
      dir: folder,
      chunkFileNames: 'chunks/[name]-[hash].js',
      minify: true,
      // Lit's browser build reads these as it loads, and a server that imports the bundle has neither.
      intro: ({ name }) =>
        name === 'core'
          ? 'const { HTMLElement = class {}, CSSStyleSheet = class {}, document = { createTreeWalker() {} } } = globalThis;'
          : '',
      // All that every page needs is one chunk, which compresses better than many.
      codeSplitting: {
        groups: [
          { name: 'core', tags: ['$initial'], test: (id) => !id.endsWith('bundle.ts'), priority: 1 },
          { name: 'bars', test: /types.(bar|histogram)\.ts$/ },
        ],
      },
    },
  });
}
