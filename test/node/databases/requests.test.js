import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setTimeout as pause } from 'node:timers/promises';
import { LiveQuery } from '../../../src/reactive/live-query.ts';
import { countRows } from '../../../src/plan/build.ts';
import { boardWith } from '../random-views.js';
import { database } from './duckdb.js';

await database.run('CREATE TABLE numbers AS SELECT CAST(i AS INTEGER) AS n FROM range(600000) AS t (i)');

/** A board whose connection notes each request, and runs `before` ahead of it, with a view that counts the rows. */
async function watched(options) {
  const wire = { sent: [], before: () => {} };
  const query = async (sql, signal) => {
    wire.sent.push({ sql, signal });
    await wire.before(signal);
    return database.run(sql);
  };
  const { board, graph } = boardWith([{ name: 'numbers', connection: { dialect: 'duckdb', query, ...options } }]);
  const live = new LiveQuery(graph, () => ({
    plans: [countRows(graph.keptRows('numbers', { scopes: [] }))],
    read: ([table]) => table.value('count', 0),
  }));
  await board.settled();
  wire.sent.length = 0;
  return {
    board,
    wire,
    live,
    keep: (count) => board.filters.set({ from: 'numbers', variable: 'n', range: [1, count] }),
  };
}

async function until(holds) {
  while (!holds()) await pause(5);
}

test('what is asked together is one request, and is not asked twice', async () => {
  const { board, wire, keep } = await watched();
  keep(3);
  const ask = () => Promise.all([board.count('numbers'), board.rows('numbers').then(({ length }) => length)]);
  assert.deepEqual(await ask(), [3, 3]);
  const { length } = wire.sent;
  assert.ok(length <= 2);
  assert.deepEqual([await ask(), wire.sent.length], [[3, 3], length]);
});

test('a drag has one round under way, cancels it, and skips the steps in between', async () => {
  const { board, wire, live, keep } = await watched();
  let release;
  wire.before = () => new Promise((resolve) => (release = resolve));
  for (let count = 1; count <= 10; count++) await pause(5, keep(count));
  await until(() => wire.sent[0]?.signal.aborted);
  assert.equal(wire.sent.length, 1);
  wire.before = () => {};
  release();
  await board.settled();
  assert.deepEqual([live.value, wire.sent.length], [10, 2]);
});

for (const [name, before, cause] of [
  ['a time-out', () => new Promise(() => {}), /longer than 1 s/],
  ['a lost connection', () => Promise.reject(new Error('Socket closed.')), /Socket closed/],
]) {
  test(`after ${name}, a view keeps its figure as stale, and recovers by itself`, async () => {
    const { board, wire, live, keep } = await watched({ timeout: 1000 });
    wire.before = before;
    keep(7);
    await board.settled();
    assert.deepEqual([live.value, live.state.isStale], [600_000, true]);
    assert.match(live.state.message, cause);
    wire.before = () => {};
    await until(() => live.state.status === 'ready');
    assert.equal(live.value, 7);
  });
}

test('too many rows are refused, and so is a link that would carry too many keys', async () => {
  const { board } = await watched();
  await assert.rejects(board.rows('numbers'), /more than 500,000 rows/);
  board.addSource({ name: 'ids', data: { id: Array.from({ length: 10_001 }, (_, id) => id) } });
  board.addLink({ parent: 'ids', child: 'numbers', by: 'n = id' });
  board.filters.set({ from: 'ids', variable: 'id', range: [1, null] });
  assert.equal(await board.count('numbers'), 10_000);
  board.filters.set({ from: 'ids', variable: 'id', range: [0, null] });
  await assert.rejects(board.count('numbers'), /numbers and ids are not in one database.*more than 10,000 keys/);
});

test('a connection of the wrong shape, and a table that is not there, are named', async () => {
  const countOn = (connection, table) => boardWith([{ name: 't', connection, table }]).board.count('t');
  await assert.rejects(
    countOn({ dialect: 'postgres', query() {} }),
    /dialect cannot be "postgres". Did you mean "postgresql"/,
  );
  await assert.rejects(countOn({ dialect: 'duckdb', query: () => [['n', 'INTEGER']] }), /each row as an object/);
  await assert.rejects(countOn(database.connection, 'nothing'), /nothing does not exist/);
});
