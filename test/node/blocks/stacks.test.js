import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { blockDefinition, defineBlock, defineField } from '../../../components/blocks.ts';
import { fieldsIn } from '../../../src/blocks/read-fields.ts';
import { Uploads } from '../../../src/blocks/uploads.ts';
import { Workspace } from '../../../src/blocks/workspace.ts';
import { boardWith } from '../random-views.js';

const people = [
  [30, 'a'],
  [50, 'a'],
  [61, 'b'],
  [73, 'b'],
  [80, 'b'],
  [44, null],
].map(([age, arm], at) => ({ id: at + 1, age, arm }));
const start = { type: 'dataset', from: 'people' };
const byArm = {
  type: 'summarise',
  by: ['arm'],
  measures: [
    { name: 'age', stat: 'mean', of: 'age' },
    { name: 'n', stat: 'count' },
  ],
};

async function open(stacks, sources = []) {
  const made = boardWith([{ name: 'people', data: people, primaryKey: ['id'] }, ...sources]);
  const workspace = new Workspace(made.graph, 'workspace 1');
  if (stacks) workspace.declare(Object.entries(stacks).map(([name, blocks]) => ({ name, blocks })));
  made.graph.activity.effect(() => void workspace.problems);
  const problems = () => made.board.settled().then(() => workspace.problems.map(({ message }) => message));
  const column = async (from, name) => (await made.board.rows(from)).map((row) => row[name]);
  await problems();
  return { ...made, workspace, problems, column };
}

test('a broken field keeps its value, and the blocks after it wait for it', async () => {
  const blocks = [start, { type: 'select', columns: ['age', 'arm'] }, { type: 'filter', where: 'age > 55' }, byArm];
  const { workspace, board, problems, column } = await open({ s: blocks });
  workspace.setBlocks('s', blocks.with(1, { type: 'select', columns: ['arm'] }));
  assert.match((await problems()).join(), /^s, step 3: And this expression: .*no column "age"[^,]*$/);
  assert.deepEqual([workspace.stacks[0].stateAt(3).waitsFor, workspace.specs[0].blocks[2].where], [2, 'age > 55']);
  await assert.rejects(board.rows('s'), /step 3/);
  board.undo();
  assert.deepEqual([await problems(), await column('s', 'n')], [[], [3]]);
});

test('a block that is not filled in is no mistake, and gives no rows', async () => {
  const { board, problems } = await open({
    s: [start, { type: 'filter', conditions: [{ variable: 'arm' }] }],
    empty: [],
  });
  assert.deepEqual(await problems(), []);
  await assert.rejects(board.rows('s'), /not finished: see step 2/);
  await assert.rejects(board.rows('empty'), /no blocks yet/);
});

for (const [blocks, message] of [
  [[start, { type: 'filter', wehre: 'age > 1' }], /wehre: There is no such field. Did you mean "where"/],
  [
    [start, { type: 'filter', conditions: [{ variable: 'age', values: [30], range: [1, 2] }] }],
    /Range: It does not apply/,
  ],
  [[start, { type: 'filter', conditions: [{ variable: 'age', range: [5, 2] }] }], /lower end is above/],
  [[start, { type: 'filter', where: 'age + 1' }], /true or false/],
  [[start, { type: 'head', count: 2.5 }], /whole number/],
  [[start, { type: 'head', count: { a: 1 } }], /one value/],
  [[start, { type: 'summarise', measures: [{ stat: 'mean', of: 'arm' }] }], /arm holds text/],
  [[start, { type: 'summarise', measures: [{ stat: 'men' }] }], /Did you mean "mean"/],
  [
    [start, { type: 'summarise', by: 'arm', measures: [{ stat: 'count', name: 'arm' }] }],
    /Two columns would be called "arm"/,
  ],
  [[start, { type: 'select', columns: ['id', 'age', 'arm'], drop: true }], /No column would be left/],
  [[start, { type: 'longer', columns: ['age', 'arm'] }], /cannot hold both/],
  [[start, { type: 'join', with: 'people', by: [{ left: 'age', right: 'arm' }] }], /arm holds text/],
  [
    [start, { type: 'compute', name: 'age', expression: 'arm' }, { type: 'bind', with: 'people' }],
    /age holds text in one table/,
  ],
  [[start, { type: 'join', with: 's', by: 'id' }], /own result|made from itself/],
  [[{ type: 'head' }], /starts with data/],
  [[start, start], /Data comes first/],
  [[start, { type: 'table' }, { type: 'head' }], /come last/],
  [[{ type: 'upload', file: 'a.csv' }], /name and sha256/],
]) {
  test(`it refuses ${JSON.stringify(blocks.at(-1))} in place ${blocks.length}`, async () => {
    const { board, problems } = await open({ s: blocks });
    assert.match((await problems()).join(), message);
    await assert.rejects(board.rows('s'), message);
  });
}

test('what would multiply rows or lose values is refused as it runs', async () => {
  const { board } = await open({
    joined: [start, { type: 'join', with: 'people', by: 'arm' }],
    wide: [start, { type: 'select', columns: ['arm', 'age'] }, { type: 'wider', names: 'arm', values: 'age' }],
  });
  await assert.rejects(board.rows('joined'), /would multiply rows/);
  await assert.rejects(board.rows('wide'), /Several rows would fill one cell of "a"/);
});

test('a cycle is refused, and is not offered', async () => {
  const { workspace, problems } = await open({
    a: [start],
    b: [{ type: 'stack', from: 'a' }],
    c: [{ type: 'stack', from: 'b' }],
  });
  assert.deepEqual(
    workspace.stacks[0].board.datasets().map(({ name }) => name),
    ['people'],
  );
  workspace.setBlocks('a', [start, { type: 'bind', with: ['c'] }]);
  assert.match((await problems()).join(), /c is made from a, so this would be a cycle/);
});

test('limits are refused at once', async () => {
  const doubling = Array.from({ length: 40 }, (_, at) => [
    `s${at + 1}`,
    [
      { type: 'stack', from: `s${at}` },
      { type: 'bind', with: `s${at}` },
    ],
  ]);
  const { problems, workspace } = await open({ s0: [start], ...Object.fromEntries(doubling) });
  assert.match((await problems()).join(), /more than 5,000 steps/);
  assert.throws(() => workspace.setBlocks('s0', Array(201).fill(start)), /at most 200 blocks/);
  workspace.declare([
    { name: 'long', blocks: [start, ...Array(199).fill({ type: 'compute', name: 'age', expression: 'age + 1' })] },
  ]);
  assert.deepEqual(await problems(), []);
});

test('only what lies after a change runs again', async () => {
  const ran = [];
  defineBlock('noted', {
    label: 'Noted',
    fields: { tag: { kind: 'text', label: 'Tag' } },
    run: ({ tag }, input) => {
      ran.push(tag);
      return input.head(9);
    },
  });
  const noted = (tag) => ({ type: 'noted', tag });
  const { workspace, problems, board } = await open({
    a: [start, noted('1'), noted('2'), noted('3')],
    b: [{ type: 'stack', from: 'a' }, noted('b')],
    c: [start, noted('c')],
  });
  ran.length = 0;
  workspace.setBlocks('a', [start, { ...noted('1'), folded: true }, noted('two'), noted('3')]);
  board.filters.set({ from: 'people', variable: 'arm', values: ['a'] });
  await problems();
  assert.deepEqual(ran, ['two', '3', 'b']);
});

test('a selection in a stack narrows its source only where that leaves the stack as it is', async () => {
  const { board, column } = await open({
    groups: [
      start,
      { type: 'filter', where: 'age > 35' },
      { type: 'rename', columns: [{ from: 'arm', to: 'group' }] },
      { ...byArm, by: ['group'] },
    ],
    top: [start, { type: 'sort', by: [{ column: 'age', descending: true }] }, { type: 'head', count: 4 }],
  });
  const [groups, top] = ['groups', 'top'].map((from) => board.addView({ from }));
  groups.selection = [{ variable: 'group', values: ['a'] }];
  assert.deepEqual([await column('people', 'id'), await column('groups', 'age')], [[2], [50]]);
  groups.selection = [{ variable: 'age', range: [70, 72] }];
  assert.deepEqual([await board.count('people'), await column('groups', 'n')], [6, [3]]);
  groups.selection = [];
  top.selection = [{ variable: 'arm', values: ['a'] }];
  assert.deepEqual([await board.count('people'), await column('top', 'age')], [6, [50]]);
});

test('charts and counts take in values that a summary has only under a filter', async () => {
  const { board, ask } = await open({ visits: [start, byArm] });
  board.filters.set({ from: 'people', variable: 'id', values: [1, 5] });
  const { data } = await ask({ type: 'histogram', x: 'age' });
  assert.equal(
    data.reduce((sum, { value }) => sum + value, 0),
    2,
  );
  board.filters.set({ id: 'age', from: 'visits', variable: 'age', values: [80] });
  assert.deepEqual(
    (await board.filters.counts('age')).map(({ value, count }) => [value, count]),
    [
      [30, 1],
      [80, 1],
    ],
  );
});

test('a stack keeps the links whose keys it keeps', async () => {
  const events = [1, 1, 3].map((id) => ({ id }));
  const { board, ask } = await open(
    {
      visits: [
        { type: 'dataset', from: 'events' },
        { type: 'summarise', by: 'id', measures: ['count'] },
        { type: 'rename', columns: [{ from: 'id', to: 'who' }] },
      ],
    },
    [{ name: 'events', data: events }],
  );
  board.addLink({ parent: 'people', child: 'events' });
  assert.deepEqual((await ask({ type: 'bar', x: 'people.arm', of: 'count' })).data, [
    { x: 'a', value: 2 },
    { x: 'b', value: 1 },
  ]);
});

test('an unknown block opens, is saved unchanged, and runs once it is defined', async () => {
  const stacks = [{ name: 's', note: 'kept', blocks: [start, { type: 'later', every: 2, more: { deep: [null] } }] }];
  const { board, workspace, problems, column } = await open();
  await board.restoreState({ version: 1, parts: { 'workspace 1': { version: 1, stacks } } });
  assert.match((await problems()).join(), /no type of block "later"/);
  await assert.rejects(board.rows('s'));
  workspace.write([...workspace.specs, { name: 't', blocks: [] }]);
  assert.deepEqual(board.saveState().parts['workspace 1'].stacks[0], stacks[0]);
  defineField('anything', { read: (value) => value });
  defineBlock('later', {
    label: 'Later',
    fields: { every: { kind: 'number', label: 'Every' }, more: { kind: 'anything', label: 'More' } },
    run: ({ every }, input) => input.where(`id %% ${every} == 0`),
  });
  assert.deepEqual(await column('s', 'id'), [2, 4, 6]);
});

test('fields take their options from one another, and a block that throws harms no other', async () => {
  defineBlock('own', {
    ...blockDefinition('head'),
    fields: {
      of: { kind: 'column', label: 'Of' },
      value: {
        kind: 'choice',
        label: 'Value',
        choices: ({ input, values }) => input.valuesOf(values.of),
        check: (value) => value === 'b' && 'Not b.',
      },
    },
    run() {
      throw new Error('Out of order.');
    },
  });
  const own = (of, value) => [start, { type: 'own', of, value }];
  const { workspace, problems, board } = await open({
    a: own('nope', 'a'),
    b: own('arm', 'b'),
    c: own('arm', 'a'),
    d: [start],
  });
  assert.deepEqual(
    fieldsIn(workspace.stacks[0].stateAt(1).form).map(({ status }) => status),
    ['failed', 'waiting'],
  );
  assert.deepEqual((await problems()).slice(1), ['b, step 2: Value: Not b.', 'c, step 2: Out of order.']);
  assert.equal(await board.count('d'), 6);
  assert.throws(() => defineBlock('bad', { label: 'Bad' }), /needs a label, and the function run/);
});

test('a new name is followed by stacks and filters, as one step', async () => {
  const { workspace, board, column } = await open({
    a: [start, byArm],
    b: [start, { type: 'join', with: 'a', by: 'arm' }],
  });
  board.filters.set({ id: 'f', from: 'a', variable: 'arm', values: ['a'] });
  workspace.rename('a', 'arms');
  assert.deepEqual([await column('b', 'n'), board.filters.list()[0].from], [[2, 2, null, null, null, null], 'arms']);
  board.undo();
  assert.deepEqual([await column('a', 'n'), board.problems], [[2], []]);
});

test("the page's stacks replace the viewer's only when they are new", async () => {
  const { workspace, board } = await open({ s: [start] });
  const first = workspace.specs;
  const changed = [{ name: 's', blocks: [start, { type: 'head', count: 1 }] }];
  workspace.write(changed);
  for (const given of [first, changed]) workspace.declare(given);
  assert.equal(await board.count('s'), 1);
  workspace.declare(first);
  assert.deepEqual([await board.count('s'), board.saveState()], [6, { version: 1 }]);
});

test('stacks of a newer version are refused, and stay as they are', async () => {
  const { board, problems } = await open({ s: [start] });
  const state = { version: 1, parts: { 'workspace 1': { version: 2, graph: [] } } };
  await board.restoreState(state);
  assert.match((await problems()).join(), /version 2/);
  assert.deepEqual(board.saveState(), state);
});

test('stacks of version 1 open whole', async () => {
  const state = JSON.parse(fs.readFileSync(new URL('../../fixtures/stacks-v1.json', import.meta.url), 'utf8'));
  const { board, graph, problems } = await open();
  await board.restoreState(state);
  assert.deepEqual([await problems(), board.saveState()], [[], state]);
  assert.deepEqual(await board.rows('all'), [
    { id: 4, gap: 73 - 214 / 3, n: 3 },
    { id: 5, gap: 80 - 214 / 3, n: 3 },
  ]);
  await assert.rejects(board.rows('own'), /not finished/);
  await Uploads.of(graph).add(new File(['a,b\n1,2\n'], 'another name.csv'));
  assert.deepEqual([await board.rows('own'), graph.catalog.sourceNames()], [[{ a: 1, b: 2 }], ['people']]);
});

for (const [step, message] of [
  [(rows) => rows.where({ variable: 'arm', value: 'a' }), /no option "value". Did you mean "values"/],
  [(rows) => rows.where({ not: { variable: 'arm' } }), /needs values, range/],
  [(rows) => rows.where({ variable: 'age', is: '>' }), /needs a value/],
  [(rows) => rows.join(rows, { by: ['id'], type: 'inner' }), /no option "type"/],
  [(rows) => rows.sort([{ column: 'age', desc: true }]), /no option "desc"/],
  [(rows) => rows.summarise([], [{ name: 'm', stat: 'mean', of: 'age', weights: 'id' }]), /Did you mean "weight"/],
  [(rows) => rows.longer({ columns: ['age'], namesTo: 'n' }), /no option "namesTo"/],
  [(rows) => rows.wider({ names: 'arm', values: 'age', fn: 'sum' }), /no option "fn"/],
]) {
  test(`a query is refused with ${message}`, async () => {
    defineBlock('misspelt', { label: 'Misspelt', run: (_, input) => step(input) });
    await assert.rejects((await open({ s: [start, { type: 'misspelt' }] })).board.rows('s'), message);
  });
}
