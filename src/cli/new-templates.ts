// The files that `crossdeck new` writes: for each kind of extension, one that works, and its test.

/** @param title the name as words, such as "Lab shifts" for `lab-shifts` */
type Template = (name: string, title: string) => { code: string; test: string };

/** @param helper the function of `crossdeck/testing` that the tests call */
function testFile(name: string, helper: string, tests: string): string {
  return `import assert from 'node:assert/strict';
import { test } from 'node:test';
import { ${helper} } from 'crossdeck/testing';
import './${name}.mjs';

const data = [
  { arm: 'A', age: 40 },
  { arm: 'A', age: 60 },
  { arm: 'B', age: 70 },
];
const sources = [{ name: 'people', data }];

${tests}
`;
}

const moduleTemplate: Template = (name, title) => {
  const code = `// <board-module name="${name}" options='{ "from": "adsl" }'></board-module>
import { defineModule, html } from 'crossdeck/extend';

defineModule({
  id: '${name}',
  title: '${title}',
  // For each dataset, the columns that it must have.
  needs: ({ from }) => (from ? { [from]: [] } : {}),
  // This runs again whenever the board changes. Each query that it returns reaches render as a table.
  ask(board, { options }) {
    const from = options.from ?? board.datasets[0] ?? board.wait('There is no data yet.');
    const count = board.rows(from).summarise([], [{ name: 'rows', stat: 'count' }]);
    return { title: board.describe(from).title, kept: count, all: count.unfiltered() };
  },
  render({ title, kept, all }, { write }) {
    const count = write.number(kept.value('rows', 0));
    const total = write.number(all.value('rows', 0));
    return html\`<p><strong>\${count}</strong> of \${total} rows of \${title} are kept.</p>\`;
  },
});
`;
  const tests = `test('it counts the rows that the filters keep', async () => {
  const { text } = await tryModule('${name}', { sources, filters: [{ from: 'people', where: 'age > 50' }] });
  assert.equal(text, '2 of 3 rows of people are kept.');
});

test('it reports a missing dataset', () =>
  assert.rejects(tryModule('${name}', { sources }, { options: { from: 'visits' } }), /needs the dataset "visits"/));`;
  return { code, test: testFile(name, 'tryModule', tests) };
};

const chartTemplate: Template = (name, title) => {
  const code = `// <viz-card type="${name}" x="ARM" y="AGE"></viz-card>
// docs/chart-types.md shows how to add a brush, facets and highlighting.
import { defineChartType } from 'crossdeck/extend';

defineChartType('${name}', {
  label: '${title}',
  needs: ['x', 'y'],
  options: [],
  draws: ['dots'],
  // The view has the kept rows, with the card's columns as x and y.
  ask: ({ view }) => view.summarise(['x'], [{ name: 'mean', stat: 'mean', of: 'y' }]).where('is.finite(mean)'),
  draw(data, { view, write }) {
    const x = view.field('x');
    const y = view.field('y');
    const marks = data.rows().map((row, index) => ({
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
  // The picture in an exported R script.
  ggplot: ({ inOrder }) => ({ aes: [inOrder('x'), 'mean'], layers: ['geom_point()'] }),
});
`;
  const tests = `test('it draws the mean of each group', async () => {
  const chart = await tryChart({ type: '${name}', x: 'arm', y: 'age' }, { sources });
  assert.deepEqual(chart.data, [
    { x: 'A', mean: 50 },
    { x: 'B', mean: 70 },
  ]);
  assert.equal(chart.marks.map(({ label }) => label).join(), 'A,B');
});`;
  return { code, test: testFile(name, 'tryChart', tests) };
};

const blockTemplate: Template = (name, title) => {
  const code = `// In a stack: { "type": "${name}", "by": "AGE", "count": 5 }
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
`;
  const tests = `const stack = (fields) => [
  { type: 'dataset', from: 'people' },
  { type: '${name}', ...fields },
];

test('it keeps the highest rows', async () => {
  assert.deepEqual(await tryBlocks(stack({ by: 'age', count: 1 }), { sources }), [{ arm: 'B', age: 70 }]);
});

test('it refuses a column of text', () => assert.rejects(tryBlocks(stack({ by: 'arm' }), { sources }), /holds text/));`;
  return { code, test: testFile(name, 'tryBlocks', tests) };
};

export const TEMPLATES = { module: moduleTemplate, chart: chartTemplate, block: blockTemplate };
