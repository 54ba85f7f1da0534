import assert from 'node:assert/strict';
import { test } from 'node:test';
import { serve } from '../../../scripts/serve.js';
import { clickhouse } from '../../../src/databases.ts';

test("ClickHouse's errors are named, whether they come as text or inside JSON, and no row comes with them", async (context) => {
  let answer;
  const routes = { '/': (_, response) => response.writeHead(answer.status).end(answer.body) };
  const server = await serve({}, { routes });
  context.after(server.close);
  const connection = clickhouse({ url: `${server.origin}/` });
  const inJson = (exception) => JSON.stringify({ meta: [{ name: 'n' }], data: [[1]], exception });

  for (const [sent, message] of [
    ['Code: 279. DB::NetException: No replica answers.', 'A shard of ClickHouse cannot be reached.'],
    ['Code: 516. DB::Exception: Wrong password.', 'ClickHouse refused the login.'],
    ['Code: 241. DB::Exception: "sales" needs too much memory.', '"sales" needs too much memory.'],
  ]) {
    for (answer of [
      { status: 500, body: sent },
      { status: 500, body: inJson(sent) },
      { status: 200, body: inJson(sent) },
    ]) {
      await assert.rejects(connection.query('SELECT 1', new AbortController().signal), { message });
    }
  }

  answer = { status: 200, body: inJson('std::bad_alloc') };
  await assert.rejects(connection.query('SELECT 1', new AbortController().signal), { message: 'std::bad_alloc' });
});
