// A generated shop in a cluster, and a server for the page that shows it.
import http from 'node:http';
import path from 'node:path';
import { root } from '../run.js';
import { serve } from '../serve.js';
import { VIEWER } from './cluster.js';

const STORES = 2000;
const share = (salt) => `(cityHash64(n, ${salt}) % 100000 / 100000)`;
const pick = (salt, names) =>
  `[${names.map((name) => `'${name}'`)}][toUInt8(1 + pow(${share(salt)}, 1.5) * ${names.length})]`;

/** A sale and its store lie on either shard, so a link is right only if it looks across them. */
export async function fillShop(cluster, sales) {
  await cluster.create('stores', 'id UInt16, region String, format String');
  await cluster.create(
    'sales',
    "store UInt16, day Date, hour UInt8, amount Float32, category Enum8('Food' = 1, 'Drinks' = 2, 'Home' = 3, 'Clothes' = 4, 'Toys' = 5, 'Books' = 6)",
  );
  const numbers = (count, shard) => `(SELECT number * 2 + ${shard} AS n FROM system.numbers LIMIT ${count / 2})`;
  await cluster.onBoth(
    (shard) =>
      `INSERT INTO stores_shard SELECT n, ${pick(1, ['North', 'East', 'South', 'West', 'Islands'])}, ${pick(2, ['Corner shop', 'Supermarket', 'Outlet'])} FROM ${numbers(STORES, shard)}`,
  );
  await cluster.onBoth(
    (
      shard,
    ) => `INSERT INTO sales_shard SELECT toUInt16(${share(3)} * ${STORES}), toDate('2024-01-01') + toUInt16(pow(${share(4)}, 0.8) * 731),
      toUInt8(7 + (${share(5)} + ${share(6)}) * 7.5), round(2 + 120 * ${share(7)} * ${share(8)}), toInt8(1 + pow(${share(9)}, 1.5) * 6) FROM ${numbers(sales, shard)}`,
  );
}

/** Serves the example. `/clickhouse` leads to the first shard, as the read-only user, and `traffic` counts its bytes. */
export async function serveShop(cluster, { dist = path.join(root, 'dist'), port } = {}) {
  const traffic = { requests: 0, sent: 0, received: 0 };
  const proxy = (request, response) => {
    const headers = {
      'x-clickhouse-user': VIEWER.user,
      'x-clickhouse-key': VIEWER.password,
      'content-length': request.headers['content-length'] ?? 0,
    };
    const settings = new URL(request.url, 'http://localhost').searchParams;
    for (const name of ['user', 'password']) settings.delete(name);
    const onward = http.request(
      `${cluster.shards[0].url}?${settings}`,
      { method: 'POST', headers, agent: false },
      (answer) => {
        answer.on('data', ({ length }) => (traffic.received += length)).pipe(response.writeHead(answer.statusCode));
      },
    );
    traffic.requests++;
    request.on('data', ({ length }) => (traffic.sent += length)).pipe(onward.on('error', () => response.destroy()));
  };
  const server = await serve(
    { '/dist/': dist, '/examples/': path.join(root, 'examples') },
    { port, home: '/examples/clickhouse/', routes: { '/clickhouse': proxy } },
  );
  return { ...server, traffic };
}
