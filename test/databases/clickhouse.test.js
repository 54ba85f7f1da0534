import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { startCluster, VIEWER } from '../../scripts/clickhouse/cluster.js';
import { clickhouse } from '../../src/databases.ts';
import { paritySuite } from '../node/databases/parity.js';
import { boardWith } from '../node/random-views.js';
import { columnsOf, EDGES, linesOf } from './clickhouse-tables.js';

const TYPES = { number: 'Float64', text: 'String', boolean: 'UInt8', date: 'Date', datetime: 'DateTime' };
const cluster = await startCluster();
after(cluster.stop);
const [{ url }] = cluster.shards;

paritySuite('ClickHouse on two shards', {
  run: cluster.shards[0].run.bind(cluster.shards[0]),
  connection: clickhouse({ url, credentials: () => VIEWER }),
  async load(name, table) {
    await cluster.create(
      name,
      columnsOf(table, (type, orMissing) => orMissing(TYPES[type])),
    );
    const lines = linesOf(table);
    // Rows go to the shards in turn, so that parents and children lie apart.
    await cluster.onBoth(
      (shard) =>
        `INSERT INTO \`${name}_shard\` FORMAT TabSeparated\n${lines.filter((_, row) => row % 2 === shard).join('')}`,
    );
    return Object.fromEntries(
      table.columns.filter(({ type }) => type === 'boolean').map((column) => [column.name, 'boolean']),
    );
  },
  edges: EDGES,
});

test('a refused login is named, and the next good one recovers', async () => {
  let password = 'wrong';
  const { board } = boardWith([
    { name: 'one', table: 'system.one', connection: clickhouse({ url, credentials: () => ({ ...VIEWER, password }) }) },
  ]);
  await assert.rejects(board.count('one'), /refused the login/);
  ({ password } = VIEWER);
  while (board.problems.length) await new Promise((resolve) => setTimeout(resolve, 100));
  assert.equal(await board.count('one'), 1);
});

test('a query that is given up is stopped on the server', async () => {
  const running = async () =>
    Number(await cluster.shards[0].run("SELECT count() FROM system.processes WHERE user = 'viewer'"));
  const stopping = new AbortController();
  const asked = clickhouse({ url, credentials: () => VIEWER }).query(
    'SELECT count() FROM system.numbers',
    stopping.signal,
  );
  while (!(await running()));
  stopping.abort();
  await assert.rejects(asked);
  for (let tries = 0; await running(); tries++) assert.ok(tries < 500);
});
