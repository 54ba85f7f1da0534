import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import zlib from 'node:zlib';
import { build } from 'esbuild';
import { makeExampleData } from '../../scripts/examples.js';
import { root } from '../../scripts/run.js';
import { serve } from '../../scripts/serve.js';
import { assertSound, examplesIn, launch, open } from '../pages.js';
import { command, pack, project } from './installed.js';

// A little above the present size, to catch a feature that is imported into the common chunk by accident.
const MAX_BYTES = 205_000;
const MAX_REQUESTS = 8;
const tarball = pack();
const packed = project('packed', tarball);

/** Opens the README's first example in a project, and returns the gzipped size of each script that it fetched. */
async function runReadme(folder, context) {
  await makeExampleData();
  const folders = {
    '/dist/': path.join(folder, 'node_modules/crossdeck/dist'),
    '/': path.join(root, 'examples/flights/data'),
  };
  const server = await serve(folders);
  const browser = await launch();
  context.after(() => {
    server.close();
    return browser.close();
  });
  const page = await open(browser, `${server.origin}/`, { html: examplesIn('README.md')[0] });
  await assertSound(page);
  assert.equal(await page.locator('value-box').evaluate(({ value }) => value), 300_000);
  assert.ok((await page.locator('[part=mark]').count()) > 20);
  const fetched = await page.evaluate(() =>
    performance.getEntriesByType('resource').map(({ name }) => new URL(name).pathname),
  );
  return fetched
    .filter((name) => name.endsWith('.js'))
    .map(
      (name) => zlib.gzipSync(fs.readFileSync(path.join(folder, 'node_modules/crossdeck', name)), { level: 9 }).length,
    );
}

test("the packed kit runs the README's example, with little code in few requests", async (context) => {
  const sizes = await runReadme(packed, context);
  const total = sizes.reduce((sum, size) => sum + size);
  context.diagnostic(`${total} bytes of gzipped code, in ${sizes.length} requests`);
  assert.ok(total <= MAX_BYTES, `${total} bytes of gzipped code is more than ${MAX_BYTES}`);
  assert.ok(sizes.length <= MAX_REQUESTS, `${sizes.length} requests are more than ${MAX_REQUESTS}`);
});

test('the bundle has a source map that leads to the TypeScript', () => {
  const chunks = path.join(packed, 'node_modules/crossdeck/dist/chunks');
  const common = fs.readdirSync(chunks).find((name) => /^common-.*\.js$/.test(name));
  assert.ok(fs.readFileSync(path.join(chunks, common), 'utf8').includes(`//# sourceMappingURL=${common}.map`));
  const { sources, sourcesContent } = JSON.parse(fs.readFileSync(path.join(chunks, `${common}.map`), 'utf8'));
  const index = sources.findIndex((source) => source.endsWith('src/board/graph.ts'));
  assert.equal(sourcesContent[index], fs.readFileSync(path.join(root, 'src/board/graph.ts'), 'utf8'));
});

test("the kit from a git URL runs the README's example", (context) =>
  runReadme(project('from-git', `git+${pathToFileURL(root)}`), context));

test('publint and attw find nothing', () => {
  command(root, 'npx', 'publint', 'run', '--strict', tarball);
  command(root, 'npx', 'attw', tarball, '--profile', 'esm-only', '--include-entrypoints', 'components/viz-card');
});

test('every entry can be imported in Node, as a server-side render does', () => {
  const tags = JSON.parse(fs.readFileSync(path.join(root, 'custom-elements.json'), 'utf8')).modules.flatMap(
    ({ path: file, declarations }) => (file.includes('/components/') ? declarations[0].tagName : []),
  );
  const entries = [
    '',
    '/core',
    '/register',
    '/script',
    '/dashboard',
    '/databases',
    ...['blocks', 'extend', 'testing', 'timeline', 'assays', 'scatter-3d'].map((name) => `/${name}`),
    '/react',
    '/vue',
    '/dist/crossdeck.js',
    ...tags.map((tag) => `/components/${tag}`),
  ];
  // The entries for React and Vue import their framework.
  for (const name of ['react', 'vue']) {
    fs.symlinkSync(path.join(root, 'node_modules', name), path.join(packed, 'node_modules', name), 'junction');
  }
  const script = `${entries.map((entry) => `await import('crossdeck${entry}');`).join('')}
    const { createBoard } = await import('crossdeck/core');
    console.log(await createBoard({ sources: [{ name: 't', data: 'a\\n1\\n2' }], filters: [{ from: 't', where: 'a > 1' }] }).count('t'));`;
  assert.equal(command(packed, 'node', '--input-type=module', '-e', script).trim(), '1');
});

test('one element imported alone brings no other, and no engine', async () => {
  const { metafile } = await build({
    stdin: { contents: "import 'crossdeck/components/value-box'", resolveDir: packed },
    bundle: true,
    write: false,
    metafile: true,
    format: 'esm',
  });
  const files = Object.keys(metafile.inputs).join('\n');
  assert.match(files, /value-box\.component/);
  assert.doesNotMatch(files, /viz-card|filter-panel|data-board|engines|tinybase|d3-geo/);
});

test('what crossdeck new writes passes its own test, and is built, outside the checkout', () => {
  for (const kind of ['module', 'chart', 'block']) {
    command(packed, 'npx', 'crossdeck', 'new', kind, `my-${kind}`);
    assert.match(
      command(packed, 'node', '--test', '--test-reporter=tap', `modules/my-${kind}.test.mjs`),
      /^# pass [12]$/m,
    );
  }
  const spec = {
    version: 1,
    sources: [{ name: 'p', data: [{ g: 'a', v: 3 }] }],
    content: [{ kind: 'chart', type: 'my-chart', x: 'g', y: 'v' }],
  };
  fs.writeFileSync(path.join(packed, 'spec.json'), JSON.stringify(spec));
  assert.doesNotMatch(command(packed, 'npx', 'crossdeck', 'build', 'spec.json', '--out', 'site'), /Warning/);
  assert.match(fs.readFileSync(path.join(packed, 'site/index.html'), 'utf8'), /<board-module name="my-module">/);
});
