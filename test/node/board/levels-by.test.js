import assert from 'node:assert/strict';
import { test } from 'node:test';
import { resolveView } from '../../../src/board/views/resolve-view.ts';
import { constantBatch } from '../../../src/plan/query-batch.ts';
import { boardOf, messages } from '../helpers.js';
import { boardWith } from '../random-views.js';

const visits = (data, options, settings) => boardWith([{ name: 'visits', data, ...options }], settings);
const barsOf = async ({ ask }, x) => (await ask({ type: 'bar', x })).data.map((row) => row.x);

test('a value is placed at its lowest number, ties are in natural order, and values with none are last', async () => {
  const data = 'v,n\nNone 10,\nEnd,9\nExtra,12\nExtra,2\nNone 2,\nWeek 10,5\nWeek 2,5\nStart,1\nStart,\n,0';
  const order = ['Start', 'Extra', 'Week 2', 'Week 10', 'End', 'None 2', 'None 10'];
  assert.deepEqual(await barsOf(visits(data, { levels: { V: { by: 'N' } } }), 'v'), order);
});

test('a column can be ordered by dates, by text, or by the levels of another', async () => {
  const data = 'v,day,code\nb,2024-01-01,P10\na,2024-03-01,P3\nc,2024-02-01,P2';
  const orderBy = (by, more) => barsOf(visits(data, { levels: { v: { by }, ...more } }), 'v');
  assert.deepEqual(await orderBy('day'), ['b', 'c', 'a']);
  assert.deepEqual(await orderBy('code'), ['c', 'a', 'b']);
  assert.deepEqual(await orderBy('code', { code: ['P3', 'P10'] }), ['a', 'b', 'c']);
});

test('a mistake in levels is explained', async () => {
  const problemOf = (order, data = 'v,number\na,1') =>
    messages(boardOf({ t: data }, [], { details: { t: { levels: { v: order } } } }));
  assert.match(await problemOf({ by: 'numbr' }), /cannot order v by numbr.*Did you mean "number"/);
  assert.match(await problemOf({ by: 'v' }), /by itself/);
  for (const order of ['number', { by: 1 }, { by: 'number', descending: true }]) {
    assert.match(await problemOf(order), /must be a list, or name a column/);
  }
  const many = Array.from({ length: 5001 }, (_, number) => ({ v: `v${number}`, number }));
  assert.match(await problemOf({ by: 'number' }, many), /at most 5,000 values of v/);
});

test('keys="cdisc" orders text by its standard numbers, unless it has levels', async () => {
  const data = 'AVISIT,AVISITN,VISIT,VISITNUM,DOSE,DOSEN\nEnd,9,End,9,1,2\nStart,1,Start,1,2,1';
  const cdisc = visits(data, {}, { keys: 'cdisc' });
  assert.deepEqual(await barsOf(cdisc, 'AVISIT'), ['Start', 'End']);
  assert.deepEqual(await barsOf(cdisc, 'VISIT'), ['Start', 'End']);
  assert.deepEqual(await barsOf(cdisc, 'DOSE'), [1, 2]);
  assert.deepEqual(await barsOf(visits(data), 'AVISIT'), ['End', 'Start']);
  const declared = visits(data, { levels: { AVISIT: ['End'] } }, { keys: 'cdisc' });
  assert.deepEqual(await barsOf(declared, 'AVISIT'), ['End', 'Start']);
});

test('filter lists and colours are in natural order, and labelled numbers in the order of their codes', async () => {
  const created = visits('v,q\nWeek 10,1\nWeek 2,2', { valueLabels: { q: { 1: 'Yes', 2: 'No' } } });
  const { board, graph } = created;
  board.filters.set({ id: 'v', from: 'visits', variable: 'v' });
  const listed = (await board.filters.counts('v')).map(({ value }) => value);
  const colored = await graph.runOnce(() => {
    const { domain, fields } = resolveView(graph, { from: 'visits', channels: { color: 'v' } });
    return constantBatch(domain(fields.color[0]));
  });
  assert.deepEqual(listed, ['Week 2', 'Week 10']);
  assert.deepEqual(colored, listed);
  assert.deepEqual(await barsOf(created, 'q'), [1, 2]);
});
