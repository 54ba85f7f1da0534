import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { parse } from 'yaml';
import { root } from '../../../scripts/run.js';
import { run } from '../../../src/cli/run.ts';
import { accessFaults, assertSound, open, showAll } from '../../pages.js';
import { browser, dist, folder, site } from './site.js';

const said = [];
const crossdeck = (...args) => run(args, { dist, log: (line) => said.push(line) });

/** A new folder of the served site, with some files. Gives a function from names to paths. */
function project(files = {}) {
  const made = fs.mkdtempSync(path.join(folder, 'project-'));
  for (const [name, content] of Object.entries({ 'p.csv': 'id,age,sex\n1,30,F\n2,40,M\n3,50,F\n', ...files })) {
    fs.writeFileSync(path.join(made, name), typeof content === 'string' ? content : JSON.stringify(content));
  }
  return (...names) => path.join(made, ...names);
}
const addressOf = (file) => `${site.origin}/${path.relative(folder, file)}/`;
const sources = [{ name: 'p', src: 'p.csv' }];
const simple = {
  version: 1,
  sources,
  pages: ['a', 'b'].map((name) => ({ name, content: [{ kind: 'value', label: name }] })),
};

test('a spec of version 1 builds, and its site shows every kind of item', async () => {
  const at = project();
  await crossdeck('build', `${root}/test/fixtures/dashboard-v1.json`, '--out', at('site'));
  assert.match(said.at(-1), /The data goes with it/);
  const page = await open(browser, addressOf(at('site')));
  await showAll(page);
  await assertSound(page);
  assert.deepEqual(await page.evaluate(() => [window.mean.value, window.events.value, window.chart.data]), [
    40,
    2,
    [
      { x: 'F', value: 2 },
      { x: 'M', value: 1 },
    ],
  ]);
  assert.deepEqual(await accessFaults(page), []);
  await page.getByRole('link', { name: 'words', exact: true }).first().click();
  await assertSound(page);
  assert.equal(await page.locator('[part=figure]').evaluate(({ shadowRoot }) => shadowRoot.textContent), '2');
  for (const words of ['Mind', 'Inside', 'Said', 'New', 'mean(x)', 'Square', 'Own']) {
    assert.ok(await page.getByText(words, { exact: true }).last().isVisible(), words);
  }
  assert.deepEqual(await accessFaults(page), []);
  await page.close();
});

test('build prints the warnings of views, and still succeeds', async () => {
  const content = [
    { kind: 'value', from: 'e', of: 'p.age' },
    { kind: 'summary', from: 'e', variables: 'p.age' },
    { kind: 'chart', from: 'p', x: 'sex', bins: 5 },
    { kind: 'value', from: 'e', of: 'p.age', per: 'p' },
  ];
  const spec = {
    version: 1,
    sources: [...sources, { name: 'e', src: 'e.csv' }],
    links: [{ parent: 'p', child: 'e', by: 'id' }],
    pages: [{ name: 'a', content }],
  };
  const at = project({ 's.json': spec, 'e.csv': 'id,day\n1,1\n1,2\n2,1\n' });
  said.length = 0;
  await crossdeck('build', at('s.json'), '--out', at('site'));

  const output = said.join('\n');
  assert.match(output, /content\[0\]: Counting each row of p once gives 70, and not 100/);
  assert.match(output, /content\[1\]: Counting each row of p once/);
  assert.match(output, /content\[2\]: bins has no effect on a bar chart/);
  assert.doesNotMatch(output, /content\[3\]/);
  assert.ok(fs.existsSync(at('site', 'index.html')));
});

test('build lists every wrong column and option with its place, and writes nothing', async () => {
  const content = [
    { kind: 'chart', x: 'aeg', color: 'sxe' },
    { kind: 'chart', x: 'sex', horizontl: true },
    { kind: 'layout', content: [{ kind: 'value', stat: 'mean', of: 'sex' }] },
    { kind: 'text', text: '{{ stat="mean" of="agee" }} :nowhere:users:' },
  ];
  const at = project({
    's.json': { version: 1, sources, filters: [{ from: 'q', variable: 'x' }], pages: [{ name: 'a', content }] },
  });
  const { message } = await crossdeck('build', at('s.json'), '--out', at('site')).catch((cause) => cause);
  for (const line of [
    /7 mistakes/,
    /pages\[0\]\.content\[0\]\.x: p has no column "aeg". Did you mean "age"/,
    /pages\[0\]\.content\[0\]\.color: .*"sex"/,
    /content\[1\]\.horizontl: .*Did you mean "horizontal"/,
    /content\[2\]\.content\[0\]: .*sex/,
    /content\[3\]\.text \{\{.*"agee"/,
    /npm install @iconify-json\/nowhere/,
    /filters\[0\]: There is no dataset "q"/,
  ]) {
    assert.match(message, line);
  }
  assert.ok(!fs.existsSync(at('site')));
});

test('bad commands and specs get a reason', async () => {
  const at = project({
    'cut.json': '{"version":',
    'new.yaml': 'version: 2',
    'none.yaml': '',
    's.json': simple,
    'lost.json': { version: 1, sources: [{ name: 'p', src: 'lost.csv' }] },
  });
  const build = (name, ...more) => ['build', at(name), '--out', at('site'), ...more];
  for (const [args, reason] of [
    [['biuld'], /Did you mean "build"/],
    [['build', at('s.json')], /needs --out/],
    [build('s.json', '--single'), /no option --single/],
    [build('s.json', '--pages', 'c'), /no page "c"/],
    [build('cut.json'), /cannot be read/],
    [build('none.yaml'), /holds no spec/],
    [build('new.yaml'), /newer Crossdeck/],
    [build('absent.json'), /There is no file/],
    [build('lost.json'), /sources\[0\]: There is no file/],
  ]) {
    await assert.rejects(crossdeck(...args), reason);
  }
  await crossdeck('--help');
  assert.match(said.at(-1), /build SPEC --out PATH/);
});

test('build replaces only what it wrote itself', async () => {
  const at = project({ 's.json': simple, 'mine.html': 'mine' });
  const build = (out, ...more) => crossdeck('build', at('s.json'), '--out', at(out), ...more);
  await assert.rejects(build('.'), /no site that Crossdeck built/);
  await assert.rejects(build('mine.html', '--single-file'), /no page that Crossdeck built/);
  await build('site');
  fs.writeFileSync(at('site', 'notes.txt'), 'kept');
  await build('site', '--pages', 'b');
  assert.deepEqual(fs.readFileSync(at('site', 'index.html'), 'utf8').match(/<app-page name="."/g), [
    '<app-page name="b"',
  ]);
  assert.equal(fs.readFileSync(at('site', 'notes.txt'), 'utf8'), 'kept');
  fs.appendFileSync(at('site', '.crossdeck-files'), '\n../mine.html');
  await assert.rejects(build('site'), /leads out of/);
  assert.equal(fs.readFileSync(at('mine.html'), 'utf8'), 'mine');
});

test('dev serves a module, shows its mistakes, and reloads on a change', async (context) => {
  const module = (of) => `import { dashboard } from '${pathToFileURL(`${root}/src/dashboard/index.ts`)}';
    export default dashboard().source({ name: 'p', src: 'p.csv' }).page('a', (c) => c.add('value', { stat: 'sum', of: '${of}' }));`;
  const at = project({ 's.mjs': module('age') });
  const served = await crossdeck('dev', at('s.mjs'), '--port', '0');
  context.after(served.close);
  const page = await open(browser, served.url);
  const shows = (value) =>
    page.waitForFunction((wanted) => document.querySelector('value-box')?.value === wanted, value);
  await shows(120);
  fs.writeFileSync(at('s.mjs'), module('aeg'));
  await page.getByText('Did you mean "age"').waitFor();
  fs.writeFileSync(at('s.mjs'), module('id'));
  await shows(6);
  fs.appendFileSync(at('p.csv'), '4,1,F\n');
  await shows(10);
  await page.close();
});

test('explore finds the links of some files, and proposes a dashboard that works', async (context) => {
  const files = ['a-adsl.csv', 'a-adae.csv', 'a-adlb.csv'].map((name) => path.join(folder, name));
  const at = project();
  await crossdeck('explore', ...files, '--spec', at('s.yaml'));
  assert.deepEqual(
    parse(fs.readFileSync(at('s.yaml'), 'utf8')).links,
    ['a_adae', 'a_adlb'].map((child) => ({ parent: 'a_adsl', child, by: ['USUBJID'] })),
  );
  await assert.rejects(crossdeck('explore', ...files, '--spec', at('s.yaml')), /there already/);
  await crossdeck('build', at('s.yaml'), '--out', at('site'));
  const served = await crossdeck('explore', `${root}/test/fixtures/people-v8.xpt`, files[0], '--port', '0');
  context.after(served.close);
  for (const address of [addressOf(at('site')), `${served.url}#/a_adsl`]) {
    const page = await open(browser, address);
    await showAll(page);
    await assertSound(page);
    assert.ok((await page.locator('.crossdeck-plot').count()) > 4);
    await page.close();
  }
});
