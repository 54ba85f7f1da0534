// Measures Crossdeck and its peers in one run, and prints the table of docs/performance.md.
// Arguments choose among the parts: flights, linked, scaling, tabs, and clickhouse, which runs only if it is named.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { build } from 'esbuild';
import { chromium } from 'playwright-core';
import { browserArguments, browserPath } from '../scripts/browser.js';
import { bundle } from '../scripts/bundle.js';
import { run } from '../scripts/run.js';
import { serve } from '../scripts/serve.js';
import { folder, makeData } from './data.js';
import { startCluster } from '../scripts/clickhouse/cluster.js';
import { fillShop, serveShop } from '../scripts/clickhouse/shop.js';
import { settle } from '../test/pages.js';
import { compareWithPeers, formatNumber, printRow, showGrowth } from './report.js';

const here = (...parts) => path.join(import.meta.dirname, ...parts);
if (!fs.existsSync(here('node_modules'))) run('npm', ['ci', '--prefix', 'bench', '--no-audit', '--no-fund']);
await makeData();
await bundle({ folder: path.join(folder, 'dist') });
await build({
  entryPoints: [here('pages/*.js')],
  outdir: folder,
  bundle: true,
  splitting: true,
  format: 'esm',
  minify: true,
  external: ['/dist/*'],
});
fs.writeFileSync(
  path.join(folder, 'index.html'),
  '<!doctype html><html lang="en"><title>Bench</title><style>body { margin: 0 }</style><body>',
);

// Isolation gives the page a finer clock.
const headers = { 'cross-origin-opener-policy': 'same-origin', 'cross-origin-embedder-policy': 'require-corp' };
const server = await serve(
  { '/duckdb/': here('node_modules/@duckdb/duckdb-wasm/dist'), '/data/': folder, '/': folder },
  { headers },
);

/** Calls `use` with a page in a new browser, and with a function that measures the page's memory in MB. */
async function inPage(use) {
  const browser = await chromium.launch({ executablePath: browserPath(), args: browserArguments });
  try {
    const page = await browser.newPage({ viewport: { width: 1800, height: 6500 } });
    page.on('pageerror', (error) => console.error(error));
    await page.goto(`${server.origin}/`);
    const session = await page.context().newCDPSession(page);
    const memory = async () => {
      for (let round = 0; round < 2; round++) await session.send('HeapProfiler.collectGarbage');
      const { usedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
      return (usedSize + backingStorageSize) / 1e6;
    };
    return await use(page, memory);
  } finally {
    await browser.close();
  }
}

const flights = (name, millions) =>
  inPage(async (page, memory) => {
    await page.setViewportSize({ width: 1800, height: 1100 });
    await page.evaluate(
      async (kit) => Object.assign(window, { measure: await import('/measure.js'), kit: await import(`/${kit}.js`) }),
      name,
    );
    const loaded = await page.evaluate((src) => window.measure.load(window.kit, src), `/data/flights-${millions}m.csv`);
    const held = await memory();
    const times = await page.evaluate(() => window.measure.interact(window.kit));
    return { ...loaded, ...times, held };
  });

const PARTS = {
  async flights() {
    const ours = {};
    for (const millions of [1, 3]) {
      const crossdeck = await flights('crossdeck', millions);
      const dc = await flights('dc', millions);
      const mosaic = await flights('mosaic', millions);
      assert.deepEqual([dc.counts, mosaic.counts], [crossdeck.counts, crossdeck.counts]);
      ours[millions] = crossdeck;
      for (const [key, measure] of Object.entries({ load: 'CSV to first drawing', drag: 'Drag step', jump: 'Jump' })) {
        compareWithPeers(`${measure}, ${millions}M`, crossdeck[key], { 'dc.js': dc[key], Mosaic: mosaic[key] });
      }
      if (millions === 1) {
        compareWithPeers('First step on a new chart, 1M', crossdeck.first, { "dc.js's jump": dc.jump });
      }
      compareWithPeers(`Memory after loading, ${millions}M`, crossdeck.held, { 'dc.js': dc.held }, 'MB');
    }
    const { longest, showedProgress } = ours[3];
    const size = formatNumber(fs.statSync(path.join(folder, 'flights-3m.csv')).size / 1e6);
    printRow(
      `Longest task, loading ${size} MB`,
      longest ? `${formatNumber(longest)} ms` : 'under 50 ms',
      showedProgress ? 'with progress' : 'no progress',
      '',
    );
    const large = await flights('crossdeck', 10);
    showGrowth('Drag step, 10M against 1M', ours[1].drag, large.drag);
    showGrowth('10× rows: time', ours[1].load, large.load);
    showGrowth('10× rows: memory', ours[1].held, large.held, 'MB');
  },

  async linked() {
    const measure = async (kit) => {
      const { median, timed } = await import('/measure.js');
      const kits = await import('/linked.js');
      const step = await kits[kit]();
      const results = {};
      for (const way of ['down', 'lift']) {
        const times = [];
        const figures = [];
        for (let round = 0; round < 11; round++) {
          times.push(await timed(async () => figures.push(await step(way, round))));
        }
        results[way] = { time: median(times), figures: figures.flat(2).filter(Boolean) };
      }
      return results;
    };
    const ours = await inPage((page) => page.evaluate(measure, 'crossdeck'));
    const duckdb = await inPage((page) => page.evaluate(measure, 'duckdb'));
    for (const [way, words] of Object.entries({ down: 'travels down', lift: 'lifts' })) {
      const got = ours[way].figures;
      const want = duckdb[way].figures;
      assert.ok(
        got.length === want.length && got.every((value, index) => Math.abs(value / want[index] - 1) < 1e-9),
        'The figures differ.',
      );
      compareWithPeers(`Linked tables: a filter that ${words}`, ours[way].time, { 'DuckDB-WASM': duckdb[way].time });
    }
  },

  async clickhouse() {
    for (const millions of [10, 100]) {
      const cluster = await startCluster();
      const shop = await serveShop(cluster, { dist: path.join(folder, 'dist') });
      try {
        await fillShop(cluster, millions * 1e6);
        await inPage(async (page) => {
          await page.goto(shop.origin);
          await settle(page);
          const step = async (id, selection) => {
            const before = { ...shop.traffic };
            const began = performance.now();
            await page.locator(id).evaluate((card, given) => {
              card.selection = given;
            }, selection);
            assert.deepEqual(await settle(page), []);
            return [
              performance.now() - began,
              ...['requests', 'sent', 'received'].map((name) => shop.traffic[name] - before[name]),
            ];
          };
          const ways = {
            'a brush on sales': (round) => step('#amount', [{ variable: 'amount', range: [10 + round, 60] }]),
            'a region, down the link': (round) =>
              step('#region', [{ variable: 'region', values: [['North', 'East', 'South'][round]] }]),
          };
          for (const [words, way] of Object.entries(ways)) {
            const [, [time, requests, sent, received]] = [await way(0), await way(1), await way(2)].sort(
              ([a], [b]) => a - b,
            );
            printRow(
              `Two shards, ${millions}M: ${words}`,
              `${formatNumber(time)} ms`,
              `${requests} request(s), ${formatNumber(sent / 1e3)} kB sent, ${formatNumber(received / 1e3)} kB back`,
              '',
            );
            await step('#amount', []);
          }
        });
      } finally {
        shop.close();
        await cluster.stop();
      }
    }
  },

  async tabs() {
    const times = { 4: [], 200: [] };
    for (let round = 0; round < 10; round++) {
      const count = round % 2 ? 200 : 4;
      times[count].push(
        await inPage((page) => page.evaluate(async (given) => (await import('/scaling.js')).tabs(given), count)),
      );
    }
    showGrowth(
      '200 charts in tabs, against the 4 on show',
      ...[4, 200].map((count) => times[count].sort((a, b) => a - b)[2]),
    );
  },

  async scaling() {
    const grown = (size) =>
      inPage(async (page, memory) => [
        await page.evaluate(async (given) => (await import('/scaling.js')).grow(given), size),
        await memory(),
      ]);
    for (const [name, size] of Object.entries({ columns: 10, categories: 5000, views: 10 })) {
      const small = await grown({ [name]: size });
      const large = await grown({ [name]: size * 10 });
      showGrowth(`10× ${name} (${size * 10}): time`, small[0], large[0]);
      showGrowth(`10× ${name}: memory`, small[1], large[1], 'MB');
    }
  },
};

console.log(`${os.cpus().length} cores of ${os.cpus()[0].model}\n`);
printRow('Measure', 'Crossdeck', 'Compared with', 'Ratio');
printRow(...Array(4).fill('---'));
const named = process.argv.slice(2);
const defaultParts = Object.keys(PARTS).filter((name) => name !== 'clickhouse');
try {
  for (const name of named.length ? named : defaultParts) await PARTS[name]();
} finally {
  server.close();
}
