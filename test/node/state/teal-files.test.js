// The slices here are shaped as teal.slice and jsonlite write them.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { test } from 'node:test';
import { boardOf, columnOf } from '../helpers.js';

const columns = {
  id: [0, 1, 2, 3, 4, 5],
  site: [701, 702, 703, 704, 705, 705],
  age: [20, 30, 40, 50, 60, null],
  arm: ['b', 'a', 'a', 'c', 'c', null],
  region: ['NA', 'EU', 'EU', 'AS', 'NA', 'AS'],
  done: [true, false, true, false, false, null],
  dose: [1 / 3, 1 / 3, 100000, 2, 2, Infinity],
  day: [1, 2, 3, 4, 5, 6].map((day) => `2024-01-0${day}`),
  at: ['01T00:00:00', '01T10:00:01', '01T10:00:02', '01T10:00:04', '01T10:00:04.500', '03T00:00:00'].map(
    (time) => `2024-01-${time}Z`,
  ),
  visit: ['08', '08', '09', '09', '10', '10'].map((hour) => `2024-01-01T${hour}:00:00Z`),
};
const rows = columns.id.map((id) => Object.fromEntries(Object.keys(columns).map((name) => [name, columns[name][id]])));
const newBoard = (options) => boardOf({ t: rows }, [], options);
const ids = async (board) => (await columnOf(board, 't', 'id')).join('');
const attributesOf = async (board) => (await board.saveTealFilters()).filters.attributes;

async function keptBy(varname, fields, board = newBoard()) {
  const { skipped } = await board.restoreState({ slices: [{ dataname: 't', varname, ...fields }] });
  assert.deepEqual(skipped, []);
  return ids(board);
}

test('digits and dates that teal has as a factor are values, not the ends of a range', async () => {
  assert.equal(await keptBy('site', { selected: ['701', '705'] }), '045');
  assert.equal(await keptBy('site', { selected: ['701', '703', '704'] }), '023');
  assert.equal(await keptBy('site', { selected: [701, 704] }), '0123');
  assert.equal(await keptBy('site', { selected: ['-Inf', 702] }), '01');
  assert.equal(await keptBy('day', { choices: columns.day, selected: ['2024-01-01', '2024-01-04'] }), '03');
});

test('a range of times is in UTC, and includes the whole of its last second', async () => {
  const selected = ['2024-01-01 10:00:01 UTC', '2024-01-01 10:00:04 UTC'];
  assert.equal(await keptBy('at', { selected }), '1234');
  assert.equal(await keptBy('at', { selected }, newBoard({ timeZone: 'Asia/Tokyo' })), '1234');
  assert.equal(await keptBy('at', { selected: ['2024-01-01 UTC', '2024-01-02 UTC'] }), '01234');
  assert.equal(await keptBy('day', { selected: ['2024-01-01 08:00:00 UTC', '2024-01-03 08:00:00 UTC'] }), '12');
});

test('listed values are found as R shortens them', async () => {
  assert.equal(await keptBy('dose', { selected: ['0.333333333333333', '1e+05'] }), '012');
  assert.equal(await keptBy('dose', { selected: ['Inf'] }), '5');
  for (const time of ['08:00:00', '17:00:00']) {
    assert.equal(
      await keptBy('visit', { selected: [`2024-01-01 ${time}`] }, newBoard({ timeZone: 'Asia/Tokyo' })),
      '01',
    );
  }
});

test('with multiple: false, one value is kept', async () => {
  const single = { multiple: false, keep_na: false };
  assert.equal(await keptBy('arm', { ...single, selected: ['c', 'a'] }), '34');
  assert.equal(await keptBy('arm', { ...single, choices: ['gone', 'b', 'a'] }), '0');
  assert.equal(await keptBy('arm', single), '12');
  assert.equal(await keptBy('done', { ...single, selected: [false, true] }), '02');
  assert.equal(await keptBy('age', { ...single, selected: [30, 40] }), '12');
});

test('choices that teal passes over drop no rows', async () => {
  assert.equal(await keptBy('arm', { choices: ['gone'] }), '012345');
  assert.equal(await keptBy('done', { choices: [true] }), '012345');
  assert.equal(await keptBy('arm', { choices: null, selected: null, keep_na: null }), '012345');
});

test('blanks are kept only if "" is selected, in both directions', async () => {
  const board = boardOf({ t: 'id,DTHFL\n0,Y\n1,\n2,\n' }, [], { keys: 'cdisc' });
  assert.equal(await keptBy('DTHFL', { choices: ['', 'Y'], selected: ['Y'] }, board), '0');
  assert.equal(await keptBy('DTHFL', { choices: ['', 'Y'], selected: [''], keep_na: false }, board), '12');
  assert.equal(await keptBy('DTHFL', { choices: ['', 'Y'], selected: ['', 'Y'] }, board), '012');
  const [slice] = (await board.saveTealFilters()).filters.slices;
  assert.deepEqual([slice.selected, slice.keep_na], [['Y', ''], true]);
});

test('a slice of an experiment is not applied to the subjects', async () => {
  const board = newBoard();
  const slices = [{ dataname: 't', varname: 'arm', selected: ['a'], experiment: 'RNA', arg: 'subset' }];
  assert.match((await board.restoreState({ slices })).skipped.join(), /an experiment/);
  assert.equal(await ids(board), '012345');
});

test("a file's app id and dataset names outlast a save and a reload", async () => {
  const board = newBoard();
  const slices = [{ dataname: 'T', varname: 'arm', selected: ['a'] }];
  await board.restoreState({ slices, attributes: { app_id: 'abc123', include_varnames: { T: 'arm' } } });
  const reloaded = newBoard();
  await reloaded.restoreState(JSON.stringify(board.saveState()));
  const { filters } = await reloaded.saveTealFilters();
  assert.equal(filters.attributes.app_id, 'abc123');
  assert.equal(filters.slices[0].dataname, 'T');
  assert.deepEqual(filters.attributes.include_varnames, { T: ['arm'] });

  await reloaded.restoreState({ slices: [] });
  assert.equal((await attributesOf(reloaded)).app_id, 'abc123');
});

test("the page's app id is written until a file brings its own", async () => {
  const board = newBoard({ tealAppId: 'study-1' });
  assert.equal((await attributesOf(board)).app_id, 'study-1');
  await board.restoreState({ slices: [], attributes: { app_id: 'abc123' } });
  assert.equal((await attributesOf(board)).app_id, 'abc123');
});

test('the attributes have no empty list, which teal refuses', async () => {
  const board = newBoard();
  await board.restoreState({ slices: [], attributes: { exclude_varnames: { t: [] } } });
  assert.deepEqual((await attributesOf(board)).mapping, {});
  assert.equal((await attributesOf(board)).exclude_varnames, undefined);
  board.filters.set({ id: 'arm', from: 't', variable: 'arm', values: ['a'], scopes: ['Plot'] });
  assert.deepEqual((await attributesOf(board)).mapping, { Plot: ['arm'] });
});

/** Filters, each with the fields of its slice, or with none if only R code keeps the same rows in teal. */
const WRITTEN = [
  [{ variable: 'age', range: [35, null] }, { selected: [35, 60] }],
  [{ variable: 'arm', multiple: false }, { multiple: true }],
  [{ variable: 'arm', values: ['a'], multiple: false }, { multiple: false }],
  [{ variable: 'region', values: ['NA', 'EU'] }, { selected: ['NA', 'EU'] }],
  [
    { variable: 'at', range: ['2024-01-01', '2024-01-01'] },
    { selected: ['2024-01-01 00:00:00 UTC', '2024-01-01 23:59:59 UTC'] },
  ],
  [{ variable: 'at', range: [null, '2024-01-01T10:00:04Z'] }],
  [{ variable: 'at', range: ['2024-01-01T10:00:04.250Z', null] }],
  [{ variable: 'age', range: [70, null] }],
  [{ variable: 'day', range: ['2025-01-01', '2025-02-01'] }],
  [{ variable: 'day', values: ['2024-01-01', '2024-01-03'] }],
  [{ variable: 'visit', values: ['2024-01-01T08:00:00Z', '2024-01-01T10:00:00Z'] }],
  [{ variable: 'region', values: ['NA'] }],
  [{ variable: 'done', values: [] }],
  [{ variable: 'done', choices: [true] }],
  [{ variable: 'dose', values: [1 / 3] }],
  [{ variable: 'dose', values: [100000] }],
  [{ variable: 'dose', values: [2], keepInfinite: true }],
  [{ variable: 'arm', choices: ['a', 'b'], values: [] }],
];

async function written(filter) {
  const board = newBoard();
  board.filters.set({ from: 't', ...filter });
  const { filters } = await board.saveTealFilters();
  return { filters, slice: filters.slices[0], kept: await ids(board) };
}

test('a filter that teal would misread as a slice is written as R code, and all read back', async () => {
  for (const [filter, fields] of WRITTEN) {
    const { filters, slice, kept } = await written(filter);
    assert.equal('expr' in slice, !fields, JSON.stringify(slice));
    assert.deepEqual(slice, { ...slice, ...fields });

    const board = newBoard();
    assert.deepEqual(await board.restoreState(filters), { skipped: [] });
    assert.equal(await ids(board), kept, JSON.stringify(slice));
  }
});

const hasR = spawnSync('Rscript', ['-e', 'library(jsonlite)']).status === 0;

test('R keeps the same rows with that code', { skip: !hasR && 'R is not installed' }, async () => {
  const asCode = await Promise.all(WRITTEN.filter(([, fields]) => !fields).map(([filter]) => written(filter)));
  const script = `input <- jsonlite::fromJSON(file("stdin"))
    t <- input$rows
    t$dose <- c(1 / 3, 1 / 3, 100000, 2, 2, Inf)
    t$day <- as.Date(t$day)
    for (name in c("at", "visit")) t[[name]] <- as.POSIXct(t[[name]], "UTC", format = "%Y-%m-%dT%H:%M:%OS")
    for (code in input$codes) cat(t$id[which(eval(str2lang(code), t))], ";", sep = "")`;
  const input = JSON.stringify({ rows, codes: asCode.map(({ slice }) => slice.expr) });
  const { stdout, stderr } = spawnSync('Rscript', ['-e', script], { input, encoding: 'utf8' });
  assert.equal(stdout, asCode.map(({ kept }) => `${kept};`).join(''), stderr);
});
