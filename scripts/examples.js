import fs from 'node:fs';
import path from 'node:path';
import { flights } from './example-data/flights.js';
import { gallery } from './example-data/gallery.js';
import { shop } from './example-data/shop.js';
import { trial } from './example-data/trial.js';
import { root } from './run.js';
import { serve } from './serve.js';
import { survey } from './example-data/survey.js';
import { cells } from './example-data/cells.js';
import { timelines } from './example-data/timelines.js';

/** Writes each example's data, unless it is newer than the script that makes it. */
export async function makeExampleData() {
  for (const [name, make] of Object.entries({ flights, trial, shop, gallery, survey, timelines, cells })) {
    const folder = path.join(root, 'examples', name, 'data');
    const made = path.join(folder, '.made');
    const maker = path.join(root, 'scripts/example-data', `${name}.js`);
    if (fs.statSync(made, { throwIfNoEntry: false })?.mtimeMs > fs.statSync(maker).mtimeMs) continue;
    fs.mkdirSync(folder, { recursive: true });
    for (const [file, content] of Object.entries(await make())) fs.writeFileSync(path.join(folder, file), content);
    fs.writeFileSync(made, '');
  }
}

/** Serves the examples, with the bundle that is in `dist`. */
export async function serveExamples({ dist = path.join(root, 'dist'), ...options } = {}) {
  await makeExampleData();
  const folders = {
    '/dist/': dist,
    '/examples/': path.join(root, 'examples'),
    '/duckdb/': path.join(root, 'node_modules/@duckdb/duckdb-wasm/dist'),
    '/node_modules/highcharts/': path.join(root, 'node_modules/highcharts'),
  };
  return serve(folders, { home: '/examples/flights/', ...options });
}
