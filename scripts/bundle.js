// Bundles the kit for script tags.
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'rolldown';
import { assignChunks } from './chunks.js';
import { root } from './run.js';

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

/** Lit's browser build reads these globals as it loads, and a server that imports the bundle has none of them. */
const SERVER_GLOBALS =
  'const { HTMLElement = class {}, CSSStyleSheet = class {}, document = { createTreeWalker() {} } } = globalThis;';

/** Writes `crossdeck.js` and the other entries into a folder, with their chunks, source maps and `licences.txt`. */
export async function bundle({ folder = path.join(root, 'dist') } = {}) {
  fs.rmSync(path.join(folder, 'chunks'), { recursive: true, force: true });
  const chunkNames = new Map();
  const { output } = await build({
    cwd: root,
    input: ENTRIES,
    external: [/^highcharts\//],
    platform: 'browser',
    preserveEntrySignatures: 'allow-extension',
    checks: { bundlerTimings: false },
    plugins: [assignChunks(chunkNames, Object.values(ENTRIES))],
    output: {
      dir: folder,
      chunkFileNames: 'chunks/[name]-[hash].js',
      minify: true,
      comments: false,
      sourcemap: true,
      intro: ({ name }) => (name === 'common' ? SERVER_GLOBALS : ''),
      codeSplitting: {
        includeDependenciesRecursively: false,
        groups: [{ name: (id) => chunkNames.get(id) ?? null }],
      },
    },
  });
  fs.writeFileSync(path.join(folder, 'licences.txt'), licences(output));
}
