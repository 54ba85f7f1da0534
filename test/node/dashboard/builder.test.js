import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { Validator } from '@cfworker/json-schema';
import { parse } from 'yaml';
import { root } from '../../../scripts/run.js';
import { collection, dashboard } from '../../../src/dashboard/index.ts';
import { schemaErrors } from '../../../src/dashboard/check-schema.ts';

const read = (file) => fs.readFileSync(`${root}/${file}`, 'utf8');
const schema = JSON.parse(read('dashboard.schema.json'));
const contentOf = (content) => dashboard().page('p', content).toJSON().pages[0].content;

test('an item overrides the defaults, and takes only those of its kind', () => {
  const made = collection({ type: 'histogram', from: 'a', weight: 'w' })
    .chart({ x: 'age' })
    .chart({ x: 'sex', type: 'bar', weight: undefined })
    .add('value')
    .text('Hello');
  assert.deepEqual(contentOf(made), [
    { kind: 'chart', type: 'histogram', from: 'a', weight: 'w', x: 'age' },
    { kind: 'chart', type: 'bar', from: 'a', x: 'sex' },
    { kind: 'value', from: 'a', weight: 'w' },
    { kind: 'text', from: 'a', text: 'Hello' },
  ]);
});

test('nothing that was built changes afterwards', () => {
  const options = { x: 'age', xBreaks: [1, 2] };
  const one = collection().chart(options);
  const start = dashboard().page('a', one);
  one.text('More');
  options.xBreaks.push(3);
  start.page('b', one).removePage('a');
  start.toJSON().pages.pop();
  assert.deepEqual(start.toJSON(), {
    version: 1,
    pages: [{ name: 'a', content: [{ kind: 'chart', x: 'age', xBreaks: [1, 2] }] }],
  });
});

test('lists give a chart each, and must be of one length', () => {
  assert.deepEqual(contentOf(collection().charts({ x: ['a', 'b'], tab: ['A', 'B'] }, { stat: 'percent' })), [
    { kind: 'chart', stat: 'percent', x: 'a', tab: 'A' },
    { kind: 'chart', stat: 'percent', x: 'b', tab: 'B' },
  ]);
  assert.throws(() => collection().charts({ x: ['a', 'b'], tab: ['A'] }), /tab must be a list, as long as x/);
});

test('combined collections keep their own defaults, and a function gets the present ones', () => {
  const other = collection({ from: 'b' }).chart({ x: '2' });
  const made = collection({ from: 'a' }).concat(other, (empty) => empty.chart({ x: '3' }));
  assert.deepEqual(
    contentOf(made).map(({ from }) => from),
    ['b', 'a'],
  );
  assert.throws(() => collection().concat(() => 1), /must be a collection/);
});

test('pages are added once, and removed by name', () => {
  const one = dashboard().page('first', collection());
  assert.throws(() => one.page('first', collection()), /already/);
  assert.throws(() => one.removePage('frist'), /Did you mean "first"/);
});

const tabbed = dashboard({ shell: { heading: 'Survey' } })
  .source({ name: 's', src: 's.csv' })
  .colors({ F: 'red' }, 'sex')
  .page(
    'who',
    collection()
      .charts({ x: ['age', 'sex'], tab: ['demo/age', 'demo/sex'] })
      .tabs({ labels: { demo: 'Who' } }),
  );

test('the structure prints as a tree', () => {
  assert.equal(
    tabbed.tree(),
    `Survey
└─ page who
   └─ tab demo
      ├─ tab age
      │  └─ chart: age
      └─ tab sex
         └─ chart: sex`,
  );
});

test('a spec yields the tags that a person would write', () => {
  assert.equal(
    tabbed.toHtml(),
    `<data-board>
  <data-source name="s" src="s.csv"></data-source>
  <value-colors variable="sex" colors='{"F":"red"}'></value-colors>
  <app-shell theme="clean" scheme="auto" heading="Survey">
    <app-page name="who">
      <tab-group labels='{"demo":"Who"}'>
        <tab-panel path="demo/age">
          <viz-card x="age"></viz-card>
        </tab-panel>
        <tab-panel path="demo/sex">
          <viz-card x="sex"></viz-card>
        </tab-panel>
      </tab-group>
    </app-page>
  </app-shell>
</data-board>`,
  );
});

test('text in a spec stays text in its tags', () => {
  const evil = `"'></script><img src=x onerror=alert(1)>`;
  const content = collection()
    .chart({ x: evil })
    .text(evil)
    .add('quote', { text: evil, author: evil })
    .add('code', { text: evil, language: evil });
  const tags = dashboard({ shell: { heading: evil }, style: { '--cd-gap': evil } })
    .source({ name: 's', data: [{ a: evil }] })
    .page(evil, content)
    .toHtml();
  assert.doesNotMatch(tags, /<img/);
  assert.throws(
    () =>
      dashboard()
        .page('p', collection().chart({ onclick: 'x' }))
        .toHtml(),
    /cannot be an option/,
  );
  assert.throws(
    () =>
      dashboard()
        .page('p', collection().add('frame', { src: ' javascript:x', label: 'x' }))
        .toHtml(),
    /not the address/,
  );
});

test('the published schema agrees with the check of shapes', () => {
  const isValid = (spec) => new Validator(structuredClone(schema), '2020-12').validate(spec).valid;
  const sound = [
    tabbed.toJSON(),
    JSON.parse(read('test/fixtures/dashboard-v1.json')),
    parse(read('examples/survey/dashboard.yaml'), { merge: true }),
  ];
  for (const spec of sound) {
    assert.deepEqual([isValid(JSON.parse(JSON.stringify(spec))), schemaErrors(spec, schema)], [true, []]);
  }
  const items = [
    { kind: 'chrat' },
    { kind: 'chart', stat: 'avg' },
    { kind: 'chart', limit: '3' },
    { kind: 'image', src: 'a' },
    { kind: 'table', colour: 'a' },
  ];
  for (const spec of items.map((item) => ({ version: 1, content: [item] }))) {
    assert.deepEqual([isValid(spec), schemaErrors(spec, schema).length], [false, 1]);
  }
});
