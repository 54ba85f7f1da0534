// What `crossdeck new` writes: an extension that works, and its test.
import fs from 'node:fs';
import path from 'node:path';
import { type TextKey } from '../i18n/text.ts';
import { text } from '../i18n/text.ts';
import { chartTypeNames } from '../extend/chart-types.ts';
import { oneOf } from '../util/suggest.ts';

const DATA = `const data = [
  { arm: 'A', age: 40 },
  { arm: 'A', age: 60 },
  { arm: 'B', age: 70 },
];
const sources = [{ name: 'people', data }];`;

const testOf = (name: string, tool: string, body: string) => `import assert from 'node:assert/strict';
import { test } from 'node:test';
import { ${tool} } from 'crossdeck/testing';
import './${name}.mjs';

${DATA}

${body}
`;

const TEMPLATES: Record<string, (name: string, title: string) => [code: string, test: string]> = {
  module: (name, title) => [
    `// <board-module name="${name}" options='{ "from": "adsl" }'></board-module>
import { defineModule, html } from 'crossdeck/extend';

defineModule({
  id: '${name}',
  title: '${title}',
  // For each dataset, the columns that it must have.
  needs: ({ from }) => (from ? { [from]: [] } : {}),
  // This runs again whenever the board changes. Each query in what it gives comes back as a table.
  ask(board, { options }) {
    const from = options.from ?? board.datasets[0] ?? board.wait('There is no data yet.');
    const count = board.rows(from).summarise([], [{ name: 'rows', stat: 'count' }]);
    return { title: board.describe(from).title, kept: count, all: count.unfiltered() };
  },
  render({ title, kept, all }, { write }) {
    const [count, total] = [kept, all].map((table) => write.number(table.value('rows', 0)));
    return html\`<p><strong>\${count}</strong> of \${total} rows of \${title} are kept.</p>\`;
  },
});
`,
    testOf(
      name,
      'tryModule',
      `test('it counts the rows that the filters keep', async () => {
  const { text } = await tryModule('${name}', { sources, filters: [{ from: 'people', where: 'age > 50' }] });
  assert.equal(text, '2 of 3 rows of people are kept.');
});

test('it says what it lacks', () =>
  assert.rejects(tryModule('${name}', { sources }, { options: { from: 'visits' } }), /needs the dataset "visits"/));`,
    ),
  ],
  chart: (name) => [
    `// <viz-card type="${name}" x="ARM" y="AGE"></viz-card>
import { defineChartType } from 'crossdeck/extend';

defineChartType('${name}', {
  needs: ['x', 'y'],
  // The view has the kept rows, with the card's columns as x and y.
  ask: ({ view }) => view.summarise(['x'], [{ name: 'mean', stat: 'mean', of: 'y' }]).where('is.finite(mean)'),
  draw(data, { view, write }) {
    const [x, y, rows] = [view.field('x'), view.field('y'), data.rows()];
    const marks = rows.map((row, index) => ({
      x: index + 0.5,
      y: row.mean,
      radius: 6,
      label: write.value(row.x, x),
      tip: [['Mean', write.number(row.mean)]],
      select: { x: row.x },
    }));
    const means = data.values('mean');
    return {
      heading: \`Mean \${y.title} by \${x.title}\`,
      x: { title: x.title, labels: marks.map(({ label }) => label) },
      y: { title: y.title, domain: [Math.min(0, ...means), Math.max(0, ...means)] },
      layers: [{ kind: 'dots', marks }],
    };
  },
});
`,
    testOf(
      name,
      'tryChart',
      `test('it draws the mean of each group', async () => {
  const chart = await tryChart({ type: '${name}', x: 'arm', y: 'age' }, { sources });
  assert.deepEqual(chart.data, [
    { x: 'A', mean: 50 },
    { x: 'B', mean: 70 },
  ]);
  assert.equal(chart.marks.map(({ label }) => label).join(), 'A,B');
});`,
    ),
  ],
  block: (name, title) => [
    `// In a stack: { "type": "${name}", "by": "AGE", "count": 5 }
import { defineBlock } from 'crossdeck/blocks';

defineBlock('${name}', {
  label: '${title}',
  description: 'Keep the rows with the highest values',
  fits: (input) => input.columns.some(({ type }) => type === 'number'),
  fields: {
    by: { kind: 'column', label: 'By', types: ['number'] },
    count: { kind: 'number', label: 'Rows', default: 5, min: 1, whole: true },
  },
  run: ({ by, count }, input) => input.sort([{ column: by, descending: true }]).head(count),
});
`,
    testOf(
      name,
      'tryBlocks',
      `const stack = (fields) => [
  { type: 'dataset', from: 'people' },
  { type: '${name}', ...fields },
];

test('it keeps the highest rows', async () => {
  assert.deepEqual(await tryBlocks(stack({ by: 'age', count: 1 }), { sources }), [{ arm: 'B', age: 70 }]);
});

test('it refuses a column of text', () => assert.rejects(tryBlocks(stack({ by: 'arm' }), { sources }), /holds text/));`,
    ),
  ],
};

/** Gives the paths of the two files. It writes over nothing. */
export function writeNew(kind: string, name: string, folder: string): string[] {
  const template = TEMPLATES[oneOf('What is new', kind, Object.keys(TEMPLATES))];
  if (!/^[a-z][a-z\d-]{0,59}$/.test(name)) {
    throw new Error(`"${name}" cannot be a name. Use small letters, digits and dashes, such as lab-shifts.`);
  }
  const isBuiltIn =
    kind === 'chart'
      ? chartTypeNames().includes(name)
      : kind === 'block' && text(`block ${name}` as TextKey) !== undefined;
  if (isBuiltIn) throw new Error(`The kit has a ${kind} "${name}", which this would replace. Choose another name.`);
  const files = [`${name}.mjs`, `${name}.test.mjs`].map((file) => path.join(folder, file));
  const taken = files.find((file) => fs.lstatSync(file, { throwIfNoEntry: false }));
  if (taken) throw new Error(`${taken} is there already. Choose another name.`);
  fs.mkdirSync(folder, { recursive: true });
  for (const [at, content] of template(name, name[0].toUpperCase() + name.slice(1).replaceAll('-', ' ')).entries()) {
    fs.writeFileSync(files[at], content, { flag: 'wx' });
  }
  return files;
}
