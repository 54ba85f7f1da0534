import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { after } from 'node:test';
import pg from 'pg';
import { freePorts } from '../../scripts/serve.js';
import { postgresql } from '../../src/print/sql/postgresql.ts';
import { valuesQuery } from '../node/databases/duckdb.js';
import { paritySuite } from '../node/databases/parity.js';

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'crossdeck-'));
const programs =
  process.env.POSTGRESQL_BIN ?? `/usr/lib/postgresql/${fs.readdirSync('/usr/lib/postgresql').at(-1)}/bin`;
// PostgreSQL refuses to run as root.
const owner = process.getuid() === 0 ? { uid: 65534, gid: 65534 } : {};
if (owner.uid) fs.chownSync(folder, owner.uid, owner.gid);
const command = (name, ...args) =>
  execFileSync(path.join(programs, name), ['-D', folder, ...args], { ...owner, cwd: folder, stdio: 'ignore' });

const [port] = await freePorts(1);
command('initdb', '--username=test', '--auth=trust', '--encoding=UTF8', '--locale=C.UTF-8', '--no-sync');
// Neither the zone nor the way with backslashes is the default, so that no answer depends on them.
command(
  'pg_ctl',
  'start',
  '-o',
  `-h 127.0.0.1 -p ${port} -k '' -F -c timezone=Asia/Tokyo -c standard_conforming_strings=off -c jit=off`,
);
const pool = new pg.Pool({ host: '127.0.0.1', port, user: 'test', database: 'postgres' });
// `pool.end()` does not wait for its connections to close, and a server that stops sends an error to each open one.
const closings = [];
pool.on('connect', (client) => closings.push(new Promise((resolve) => client.once('end', resolve))));
after(async () => {
  await pool.end();
  await Promise.all(closings);
  command('pg_ctl', 'stop');
  fs.rmSync(folder, { recursive: true });
});

const run = async (sql) => (await pool.query(sql)).rows;

paritySuite('PostgreSQL', {
  run,
  connection: { dialect: 'postgresql', query: run },
  load: async (name, table) => {
    await run(`CREATE TABLE ${postgresql.name(name)} AS ${valuesQuery(postgresql, table)}`);
  },
  edges:
    "CREATE TABLE edges AS SELECT 9007199254740992 + i AS huge, CAST(4 + i AS BIGINT) AS small, TIMESTAMPTZ '2024-03-01 09:00:00+01' AS instant FROM generate_series(0, 1) AS i",
});
