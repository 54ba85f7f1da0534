import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { after, test } from 'node:test';
import { root } from '../../scripts/run.js';
import { serve } from '../../scripts/serve.js';
import { assertSound, launch, open, settle } from '../pages.js';
import { addCases, checkbox, expectCount, startCases } from './cases.js';
import { command, pack, project } from './installed.js';
import { reactCases } from './react-cases.js';
import { vueCases } from './vue-cases.js';

const tarball = pack();
const browser = await launch();
after(() => browser.close());

/** Installs and builds an example, which has no Highcharts. Returns its folder, and the address of what was built. */
async function buildExample(context, host) {
  const folder = project(host, tarball, path.join(root, 'examples', host));
  assert.ok(!fs.existsSync(path.join(folder, 'node_modules/highcharts')));
  addCases(folder, host);
  command(folder, 'npm', 'run', 'build');
  const server = await serve({ '/': path.join(folder, 'dist') });
  context.after(server.close);
  return { folder, address: `${server.origin}/` };
}

/** Uses what all the examples have. It leaves West as the only region. */
async function assertWorks(page) {
  const expectState = async (count, words) => {
    await page.locator('output', { hasText: words }).waitFor();
    await settle(page);
    assert.equal(await page.locator('value-box').evaluate(({ value }) => value), count);
  };

  await expectState(40, 'Regions: North, South. Conditions selected: 0.');
  await page.getByRole('checkbox', { name: /^South/ }).uncheck();
  await expectState(20, 'Regions: North.');
  await page.getByRole('button', { name: 'Only West' }).click();
  await expectState(20, 'Regions: West.');
  assert.ok(await page.getByRole('checkbox', { name: /^West/ }).isChecked());
  const [tea, mate] = await Promise.all(
    ['Tea', 'Mate'].map((name) => page.locator(`[part=mark][aria-label^=${name}]`).boundingBox()),
  );
  assert.equal(tea.x, mate.x, 'the bars are horizontal');
  await page.locator('[part=mark][aria-label^=Tea]').click();
  await expectState(5, 'Conditions selected: 1.');
  await page.getByRole('button', { name: 'Toggle chart' }).click();
  await page.locator('viz-card').waitFor({ state: 'detached' });
  await expectState(20, 'West');
  await page.getByRole('button', { name: 'Toggle chart' }).click();
  await page.locator('[part=mark][aria-label^=Tea]').waitFor();
  await assertSound(page);
}

function assertTemplateIsChecked(folder, template) {
  const file = path.join(folder, template);
  fs.writeFileSync(
    file,
    fs.readFileSync(file, 'utf8').replace('stat="sum"', 'stat="total"').replace('detail.selection', 'detail.selektion'),
  );
  assert.throws(
    () => command(folder, 'npm', 'run', 'check'),
    ({ message }) => message.includes('"total"') && message.includes('selektion'),
  );
}

/** The code of an app that was built, as one text. */
function builtCode(folder) {
  const files = fs.readdirSync(path.join(folder, 'dist'), { recursive: true }).filter((name) => name.endsWith('.js'));
  return files.map((name) => fs.readFileSync(path.join(folder, 'dist', name), 'utf8')).join('\n');
}

/** Opens a server-rendered page, and lists in `window.counts` each number that its value box shows. */
async function openWatchingCount(address) {
  const page = await open(browser, 'about:blank');
  await page.addInitScript(() => {
    window.counts = new Set();
    window.problems = [];
    addEventListener('board-problem', ({ detail }) => window.problems.push(detail.message));
    const watch = () => {
      const value = document.querySelector('value-box')?.value;
      if (value != null) window.counts.add(value);
      setTimeout(watch);
    };
    watch();
  });
  await page.goto(address);
  return page;
}

test('the React example builds, works, and has its template checked', async (context) => {
  const { folder, address } = await buildExample(context, 'react');
  await assertWorks(await open(browser, address));
  assert.ok(!builtCode(folder).includes('event-series'), 'it has no code of an extension');
  await reactCases(await startCases(context, browser, folder));

  await context.test('an app that has installed Highcharts draws with it', async () => {
    const highcharts = 'node_modules/highcharts';
    for (const name of ['package.json', 'esm']) {
      fs.cpSync(path.join(root, highcharts, name), path.join(folder, highcharts, name), { recursive: true });
    }
    fs.copyFileSync(path.join(folder, 'cases.html'), path.join(folder, 'index.html'));
    command(folder, 'npx', 'vite', 'build');
    const page = await open(browser, `${address}?highcharts`);
    await page.locator('.highcharts-point').first().waitFor();
    await assertSound(page);
  });
  assertTemplateIsChecked(folder, 'src/main.tsx');
});

test('the Vue example builds, works, and has its template checked', async (context) => {
  const { folder, address } = await buildExample(context, 'vue');
  await assertWorks(await open(browser, address));
  await vueCases(await startCases(context, browser, folder));
  assertTemplateIsChecked(folder, 'src/App.vue');
});

test('the Angular example builds, works, declines a change, and has its template checked', async (context) => {
  const { folder, address } = await buildExample(context, 'angular');
  const page = await open(browser, address);
  await assertWorks(page);
  await checkbox(page, 'West').click();
  await expectCount(page, 20);
  assertTemplateIsChecked(folder, 'src/main.ts');
});

test('the Next.js example is rendered on the server and hydrated, with Turbopack and with webpack', async (context) => {
  const { folder, address } = await buildExample(context, 'next');
  const assertHydrates = async () => {
    const html = fs.readFileSync(path.join(folder, 'dist/index.html'), 'utf8');
    assert.match(html, /<data-board[^>]*>.*<viz-card [^>]*x="product".*<\/data-board>/s);
    const page = await openWatchingCount(address);
    await expectCount(page, 40);
    assert.deepEqual(await page.evaluate(() => [[...window.counts], window.problems]), [[40], []]);
    await assertWorks(page);
  };
  await assertHydrates();
  command(folder, 'npx', 'next', 'build', '--webpack');
  await assertHydrates();
  assertTemplateIsChecked(folder, 'app/sales-by-product.tsx');
});
