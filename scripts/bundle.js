import path from 'node:path';
import { build } from 'esbuild';
import { root } from './run.js';

/** Writes `crossdeck.js` into a folder, with its lazy chunks beside it. */
export function bundle(folder = path.join(root, 'dist')) {
  return build({
    absWorkingDir: root,
    entryPoints: { crossdeck: 'components/index.ts' },
    outdir: folder,
    chunkNames: 'chunks/[name]-[hash]',
    bundle: true,
    external: ['highcharts/*'],
    splitting: true,
    format: 'esm',
    target: 'es2022',
    minify: true,
    sourcemap: true,
  });
}
