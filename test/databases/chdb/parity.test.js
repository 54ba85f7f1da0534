// A current ClickHouse, as a library. It has no server, so its cluster is one shard in this process, with no HTTP.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { after, test } from 'node:test';
import { Session } from 'chdb';
import { freePorts } from '../../../scripts/serve.js';
import { paritySuite } from '../../node/databases/parity.js';
import { boardWith } from '../../node/random-views.js';
import { columnsOf, EDGES, linesOf } from '../clickhouse-tables.js';

const TYPES = { number: 'Float64', text: 'String', boolean: 'Bool', date: 'Date32', datetime: 'DateTime64(3)' };
const typeOf = (type, orMissing) =>
  type === 'text' ? `LowCardinality(${orMissing('String')})` : orMissing(TYPES[type]);

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'crossdeck-'));
const config = path.join(folder, 'config.xml');
// Nothing listens on the port. A shard with the engine's own address is read with no connection.
const [port] = await freePorts(1);
fs.writeFileSync(
  config,
  `<clickhouse><tcp_port>${port}</tcp_port><remote_servers><own><shard><replica>
    <host>127.0.0.1</host><port>${port}</port>
  </replica></shard></own></remote_servers></clickhouse>`,
);
const session = new Session(path.join(folder, 'data'), { connectionArgs: [`--config-file=${config}`] });
after(() => {
  session.close();
  fs.rmSync(folder, { recursive: true });
});

const run = async (sql) => session.query(sql, 'JSON');
await run("SET session_timezone = 'Asia/Tokyo', max_query_size = 4000000");
const connection = { dialect: 'clickhouse', query: async (sql) => JSON.parse(await run(sql)).data };

paritySuite('ClickHouse 26', {
  run,
  connection,
  async load(name, table) {
    await run(`CREATE TABLE \`${name}_shard\` (${columnsOf(table, typeOf)}) ENGINE = MergeTree ORDER BY tuple()`);
    await run(`INSERT INTO \`${name}_shard\` FORMAT TabSeparated\n${linesOf(table).join('')}`);
    await run(`CREATE TABLE \`${name}\` AS \`${name}_shard\` ENGINE = Distributed(own, default, '${name}_shard')`);
  },
  edges: EDGES,
});

test('each type of column is read and filtered by its values', async () => {
  const id = '61f0c404-5cb3-11e7-907b-a6006ad3dba0';
  const cases = [
    ["Enum8('low' = 1, 'high' = 2)", "'high'", 'high'],
    ['UUID', `'${id}'`, id],
    ['FixedString(2)', "'DE'", 'DE'],
    ['IPv4', "'192.0.2.7'", '192.0.2.7'],
    ['Array(Nullable(Int8))', '[1, 2]', '[1,2]'],
    ['Int128', '-7', -7],
    ['UInt256', "'18446744073709551617'", '18446744073709551617'],
    ['Decimal(18, 2)', "'1234.56'", 1234.56],
    ['Decimal(38, 18)', "'0.3'", 0.3],
    ['Nullable(Bool)', 'true', true],
    ['Date32', "'1931-05-17'", '1931-05-17'],
    ["DateTime64(6, 'Asia/Tokyo')", "'1969-07-21 11:56:15.123456'", '1969-07-21T02:56:15.123Z'],
    ['SimpleAggregateFunction(sum, UInt64)', '12', 12],
  ];
  const got = [];
  for (const [index, [type, constant, value]] of cases.entries()) {
    await run(`CREATE TABLE typed${index} (v ${type}) ENGINE = Memory`);
    await run(`INSERT INTO typed${index} VALUES (${constant})`);
    const { board } = boardWith([{ name: 't', table: `typed${index}`, connection }]);
    const unfiltered = await board.rows('t');
    board.filters.set({ from: 't', variable: 'v', values: [value] });
    got.push([type, unfiltered, await board.count('t')]);
  }
  assert.deepEqual(
    got,
    cases.map(([type, , v]) => [type, [{ v }], 1]),
  );
});
