// Markup with two readings keeps its number and warns, but only while the data makes the readings differ.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { testBoard, trial } from './trial.js';

const from = 'adae';
const csvBoard = (data, options) => testBoard([{ name: 'visits', data, ...options }]);

test("a statistic of an ancestor's column warns while an ancestor is counted twice", async () => {
  const { warnings, value } = trial();
  const view = { type: 'value', from, stat: 'sum', of: 'adsl.AGE' };
  assert.equal(await value(view), 370);
  assert.match(await warnings(view), /each row of adsl once gives 250, and not 370\..* Set per="adsl" or per="adae"/);
  assert.match(await warnings({ ...view, type: 'bar', x: 'TERM' }), /170 for Rash, and not 290/);
  assert.match(
    await warnings({ type: 'summary', from, variables: ['adsl.AGE'] }),
    /n = 4 and a mean of 62.5 for AGE, and not n = 6 and a mean of 61.67/,
  );

  for (const settled of [{ per: 'adsl' }, { per: from }, { stat: 'max' }, { where: 'SEV == "Severe"' }]) {
    assert.equal(await warnings({ ...view, ...settled }), '');
  }
  assert.equal(await warnings({ ...view, type: 'bar', x: 'DAYS' }), '');
});

test("a percent of an ancestor's key warns that it is a share of rows", async () => {
  const { warnings } = trial();
  const view = { type: 'value', from, stat: 'percent', of: 'ID', where: 'SEV == "Severe"' };
  assert.match(await warnings(view), /28.6% \(2 of 7\), and not 33.3% \(2 of 6\)/);
  assert.match(await warnings({ ...view, type: 'bar', x: 'TERM', where: undefined }), /42.9% for Rash, and not 83.3%/);
  assert.equal(await warnings({ ...view, per: from }), '');
});

test("a condition on the child's copy of a column warns that N is not narrowed", async () => {
  const board = trial();
  const view = { type: 'bar', from, per: 'adsl', x: 'TERM', stat: 'percent', where: 'SEX == "F" & DAYS > 1' };
  const message = /N is 7, and not 3, .* use adsl\.SEX/;
  assert.match(await board.warnings(view), message);
  assert.match(await board.warnings({ ...view, type: 'value', x: undefined }), message);
  assert.match(
    await board.warnings({ type: 'summary', from, subjects: 'adsl', variables: ['TERM'], where: view.where }),
    message,
  );
  assert.equal(await board.warnings({ ...view, where: 'adsl.SEX == "F"' }), '');
  assert.equal(await board.warnings({ ...view, stat: 'count' }), '');

  board.board.filters.set({ from, variable: 'SEX', values: ['F'] });
  assert.match(await board.warnings({ ...view, where: undefined }), /a filter is on the SEX of adae/);
  board.board.filters.set({ from: 'adsl', variable: 'SEX', values: ['F'] });
  assert.equal(await board.warnings(view), '');
});

test("a copy of the ancestor's column under another name warns that it does not split N", async () => {
  const view = { type: 'bar', from, per: 'adsl', x: 'TERM', color: 'TRTA', stat: 'percent' };
  assert.match(await trial().warnings(view), /For percents of each TRTA, use adsl\.ARM\./);
  assert.equal(await trial().warnings({ ...view, color: 'SEV' }), '');
});

test('include-missing settles the base of a percent whose where is missing for some rows', async () => {
  const { warnings, value } = csvBoard('id,hours\n1,5\n2,6\n3,1\n4,NA\n5,NA\n6,NA');
  for (const where of ['hours >= 4', 'hours %in% c(5, 6)']) {
    const view = { type: 'value', stat: 'percent', where };
    assert.equal(await value(view), 200 / 6);
    assert.match(await warnings(view), /66.7% \(2 of 3\).* 33.3% \(2 of 6\)/);
    assert.equal(await value({ ...view, includeMissing: false }), 200 / 3);
    for (const includeMissing of [true, false]) assert.equal(await warnings({ ...view, includeMissing }), '');
  }
  assert.equal(await warnings({ type: 'value', stat: 'percent', where: 'is.na(hours) | hours > 4' }), '');
});

test('weighted error bars warn with the interval for sampling weights', async () => {
  const { warnings } = csvBoard('g,y,w,one\na,1,1000,1\na,2,1000,1\na,3,1000,1\na,4,1000,1\na,5,3000,1');
  const view = { type: 'bar', x: 'g', stat: 'mean', of: 'y', weight: 'w', errorBars: 'se' };
  // In R, svymean gives 3.5714 with a standard error of 0.8445.
  assert.match(await warnings(view), /about 2.73 to 4.42 for a, and not from 3.55 to 3.59/);
  assert.equal(await warnings({ ...view, weightType: 'frequency' }), '');
  for (const errorBars of ['sd', 'se', 'ci']) assert.equal(await warnings({ ...view, errorBars, weight: 'one' }), '');
  await assert.rejects(warnings({ ...view, weightType: 'survey' }), /weight-type cannot be "survey"/);
});

test('a sum of codes that was not asked for warns', async () => {
  const valueLabels = { happy: { 1: 'Very', 2: 'Pretty', 3: 'Not too' } };
  const { warnings, value } = csvBoard('wave,happy\n1,1\n1,3\n2,3\n2,3', { valueLabels });
  const view = { type: 'timeline', x: 'wave', y: 'happy' };
  assert.match(await warnings(view), /stat="mean" gives 3 for wave 2, and not 6/);
  assert.equal(await warnings({ ...view, stat: 'sum' }), '');

  assert.equal(await value({ of: 'happy', responses: 'Very, 2' }), 25);
  await assert.rejects(value({ of: 'happy', responses: 'Vary' }), /Did you mean "Very"/);
});

test('distinct counts that overlap have no shares', async () => {
  const { ask, warnings } = csvBoard('user,shop,all\n1,A,x\n2,A,x\n3,A,x\n4,A,x\n1,B,x\n2,B,x');
  const view = { type: 'pie', x: 'shop', stat: 'distinct', of: 'user' };
  const labels = async (more) =>
    (await ask({ ...view, ...more })).chart.panels[0].layers[0].marks.map(({ text }) => text);
  assert.deepEqual(await labels(), ['4', '2']);
  for (const more of [{}, { type: 'treemap' }, { type: 'stackedbar', x: 'all', color: 'shop' }]) {
    assert.match(await warnings({ ...view, ...more }), /count 6 in all, of 4/);
  }
  assert.equal(await warnings({ ...view, type: 'bar' }), '');

  const where = 'user > 2 | shop == "B"';
  assert.deepEqual(await labels({ where }), ['50%', '50%']);
  assert.equal(await warnings({ ...view, where }), '');
});

test('a percent of sums with mixed signs is null', async () => {
  const { cells, warnings, value, ask } = csvBoard('g,v,w\nA,30,30\nB,-50,20\nB,0,-10');
  const view = { type: 'bar', x: 'g', of: 'v', stat: 'percent' };
  assert.deepEqual(await cells(view), { A: null, B: null });
  assert.match(await warnings(view), /stat="sum"/);
  assert.equal((await ask(view)).chart.empty, false);
  assert.equal(await value({ of: 'v', stat: 'percent', where: 'g == "A"' }), null);

  // A refund among the rows does no harm while each group's sum is positive.
  assert.deepEqual(await cells({ ...view, of: 'w' }), { A: 75, B: 25 });
  assert.equal(await warnings({ ...view, of: 'w' }), '');
});

test('a default heading names the statistic', async () => {
  const { ask } = csvBoard('g,age\na,40\na,50');
  const headingFor = async (view) => (await ask({ type: 'bar', x: 'g', of: 'age', ...view })).chart.heading;
  assert.equal(await headingFor({}), 'Sum of age by g');
  assert.equal(await headingFor({ stat: 'percent' }), 'Percent (Sum of age) by g');
  assert.equal(await headingFor({ responses: '40' }), 'Percent (age: 40) by g');
});

test("a count from a parent warns if its where turns the rows into the child's", async () => {
  const { warnings, value } = trial();
  const view = { type: 'value', from: 'adsl', where: 'adae.TERM == "Rash"' };
  assert.match(await warnings(view), /once gives 3, and not 5/);
  assert.equal(await value({ ...view, per: 'adsl' }), 3);
  assert.match(await warnings({ ...view, type: 'bar', x: 'ARM' }), /2 for Drug, and not 4/);
  assert.equal(await warnings({ ...view, type: 'bar', x: 'adae.SEV' }), '');
});

test('a percent of a yes/no column warns that it is no rate', async () => {
  const { warnings } = csvBoard('g,ill,smokes,n\na,1,true,2\na,0,true,0\nb,1,false,1\nb,1,true,1');
  const view = { type: 'bar', x: 'g', stat: 'percent', of: 'ill' };
  assert.match(await warnings(view), /rate of ill is 100% for b\. This shows 66.7%.* set responses="1"/);
  assert.match(await warnings({ ...view, of: 'smokes' }), /responses="true"/);
  for (const more of [{ responses: '1' }, { type: 'pie' }, { of: 'n' }]) {
    assert.equal(await warnings({ ...view, ...more }), '');
  }
});

test("a distribution of an ancestor's column warns while an ancestor is counted twice", async () => {
  const { warnings } = trial();
  for (const type of ['boxplot', 'violin', 'density']) {
    const view = { type, from, x: 'adsl.AGE' };
    assert.match(await warnings(view), /n = 4 and a median of 65, and not n = 6 and a median of 60/);
    assert.equal(await warnings({ ...view, per: 'adsl' }), '');
  }
});

test("so does a histogram of an ancestor's column, and a statistic of a copy of one", async () => {
  const { warnings, board } = trial();
  assert.match(await warnings({ type: 'histogram', from, x: 'adsl.AGE', xBreaks: '0,100' }), /gives 4 .*, and not 6/);
  assert.match(await warnings({ type: 'summary', from, variables: ['TERM', 'SEX'] }), /n = 4 for SEX, and not n = 6/);

  board.addTransform({ name: 'wide', from, compute: 'AGE = adsl.AGE' });
  assert.match(await warnings({ type: 'value', from: 'wide', of: 'AGE' }), /gives 250, and not 370/);
});

test('a condition on a copy under another name warns too', async () => {
  const view = { type: 'value', from, per: 'adsl', stat: 'percent', where: 'TRTA == "Drug"' };
  assert.match(await trial().warnings(view), /N is 7, and not 4, .* use adsl\.ARM/);
});

test('a percent that its where makes 100% says so', async () => {
  const view = { type: 'value', from, per: 'adsl', stat: 'percent', where: 'adsl.SEX == "F"' };
  assert.match(await trial().warnings(view), /100% because where is only about adsl/);
});

test('a percent of yes and no in words warns like one of 1 and 0', async () => {
  const { warnings } = csvBoard('id,awards\n1,Yes\n2,No\n3,No');
  assert.match(await warnings({ type: 'value', stat: 'percent', of: 'awards' }), /33.3% \(1 of 3\).*responses="Yes"/);
});

test('a view still works if its other reading cannot be computed', async () => {
  const { board, value, warnings } = testBoard([
    { name: 'people', data: 'id,age\n1,30\n1,40' },
    { name: 'visits', data: 'id,kg\n1,70\n1,71' },
  ]);
  board.addLink({ parent: 'people', child: 'visits', by: 'id' });
  assert.equal(await value({ stat: 'count', of: 'id' }), 2);
  assert.equal(await warnings({ type: 'value', stat: 'count', of: 'id' }), '');
});

test('the N of a weighted table has no noise from its weights', async () => {
  const { ask } = csvBoard('g,w\na,15.100000381\na,39.900001526');
  const { columns } = await ask({ type: 'summary', variables: ['g'], weight: 'w' });
  assert.equal(columns[0].size, 'N = 55');
});
