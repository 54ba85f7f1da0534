import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { run } from '../../../src/cli/run.ts';
import { accessFaults, assertSound, open, settle, showAll } from '../../pages.js';
import { browser, dist, examples, folder, published, site } from './site.js';

for (const name of ['timelines', 'cells']) {
  test(`the example ${name} has no problem and no fault of access, at 1400 px or 360 px`, async () => {
    const page = await open(browser, `${examples.origin}/examples/${name}/`);
    for (const width of [1400, 360]) {
      await page.setViewportSize({ width, height: 1000 });
      await showAll(page);
      await assertSound(page);
      assert.ok((await page.locator('[part=mark]').count()) > 50);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
    }
    assert.deepEqual(await accessFaults(page), []);
    if (name === 'timelines') {
      await page.getByRole('option', { name: /^T-0004/ }).click();
      await page.getByRole('button', { name: 'Subject: T-0004' }).waitFor();
      await assertSound(page);
    }
    await page.close();
  });
}

test('a 3D scatter plot loads on demand, under a prefix too, and gives its data as a file', async () => {
  const data = '<cd-data-source name="t"><script type="text/csv">a,b,c,d\n1,2,3,=x\n4,5,,y</script></cd-data-source>';
  const page = await open(
    browser,
    await published(
      `<script type="module" src="dist/crossdeck.js?prefix=cd"></script><cd-data-board>${data}<cd-scatter-3d x="a" y="b" z="c" color="d"></cd-scatter-3d></cd-data-board>`,
    ),
  );
  await assertSound(page, 'cd-data-board');
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'CSV' }).click(),
  ]);
  assert.equal(fs.readFileSync(await download.path(), 'utf8'), '\uFEFF"a","b","c","d"\r\n1,2,3,"\'=x"\r\n');
  assert.deepEqual(await accessFaults(page, 'cd-data-board'), []);
  await page.close();
});

test('build picks up what new writes, in a site and in one file, and a module that throws harms no other', async () => {
  const made = fs.mkdtempSync(path.join(folder, 'project-'));
  const said = [];
  const at = (...names) => path.join(made, ...names);
  const crossdeck = (...args) => run(args, { dist, log: (line) => said.push(line) });
  for (const kind of ['module', 'chart', 'block']) await crossdeck('new', kind, `my-${kind}`, '--out', at('modules'));
  await assert.rejects(crossdeck('new', 'module', 'my-module', '--out', at('modules')), /there already/);
  await assert.rejects(crossdeck('new', 'module', '../up', '--out', at('modules')), /cannot be a name/);
  for (const [kind, name] of [
    ['chart', 'bar'],
    ['block', 'filter'],
  ]) {
    await assert.rejects(crossdeck('new', kind, name, '--out', at('modules')), /would replace/);
  }
  fs.mkdirSync(at('modules/parts'));
  fs.writeFileSync(at('modules/parts/words.mjs'), 'export const words = "Broken.";');
  fs.writeFileSync(at('modules/a broken one.js'), 'import { words } from "./parts/words.mjs"; throw new Error(words);');
  const spec = (...content) =>
    fs.writeFileSync(
      at('spec.json'),
      JSON.stringify({
        version: 1,
        sources: [{ name: 'p', data: [{ g: 'a', v: 3 }] }],
        pages: [{ name: 'first', content }],
      }),
    );
  spec({ kind: 'module', name: 'my-module', options: { from: 'q' } });
  await assert.rejects(
    crossdeck('build', at('spec.json'), '--out', at('site')),
    /pages\[0\].content\[0\]: My module needs the dataset "q"/,
  );
  spec({ kind: 'chart', id: 'own', type: 'my-chart', x: 'g', y: 'v' });
  await crossdeck('build', at('spec.json'), '--out', at('site'));
  await crossdeck('build', at('spec.json'), '--out', at('one.html'), '--single-file');
  assert.match(said.join('\n'), /Warning: a broken one.js failed as it was loaded.* Broken\./);
  assert.ok(!fs.existsSync(at('site/modules/my-module.test.mjs.js')));
  for (const address of [
    `${site.origin}/${path.relative(folder, at('site'))}/`,
    String(pathToFileURL(at('one.html'))),
  ]) {
    const page = await open(browser, address);
    assert.deepEqual([await settle(page), page.errors], [[], ['Broken.']]);
    assert.deepEqual(await page.evaluate(() => window.own.data), [{ x: 'a', mean: 3 }]);
    await page.getByRole('link', { name: 'My module', exact: true }).click();
    await page.getByText('1 of 1 rows of p are kept.').waitFor();
    await page.close();
  }
  const asking =
    "defineModule({ id: 'odd', title: 'Odd', ask: (board) => board.rows('p').select(['w']), render() {} });";
  fs.writeFileSync(at('modules/odd.js'), `import { defineModule } from 'crossdeck/extend'; ${asking}`);
  await crossdeck('build', at('spec.json'), '--out', at('site'));
  assert.match(said.join('\n'), /odd fails. p has no column "w"/);
  fs.writeFileSync(at('modules/odd.js'), 'const x = ;');
  await assert.rejects(crossdeck('build', at('spec.json'), '--out', at('site')), /odd.js cannot be loaded/);
});
