// Two ClickHouse servers on loopback, as the shards of the cluster `pair`.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { freePorts } from '../serve.js';

/** The read-only user that pages log in as. */
export const VIEWER = { user: 'viewer', password: 'look-only' };

const LOCAL = '<networks><ip>127.0.0.1</ip></networks><quota>default</quota>';
const USERS = `<yandex>
  <profiles>
    <default><max_query_size>4000000</max_query_size></default>
    <viewer><readonly>2</readonly><max_execution_time>60</max_execution_time><max_query_size>4000000</max_query_size></viewer>
  </profiles>
  <users>
    <default><password></password><profile>default</profile>${LOCAL}</default>
    <viewer><password>${VIEWER.password}</password><profile>viewer</profile>${LOCAL}</viewer>
  </users>
  <quotas><default></default></quotas>
</yandex>`;

const configOf = (folder, { http, tcp }, shards) => `<yandex>
  <logger><level>error</level><log>${folder}/server.log</log></logger>
  <listen_host>127.0.0.1</listen_host><http_port>${http}</http_port><tcp_port>${tcp}</tcp_port>
  <path>${folder}/data/</path><tmp_path>${folder}/tmp/</tmp_path>
  <users_config>users.xml</users_config><default_profile>default</default_profile>
  <mark_cache_size>268435456</mark_cache_size><timezone>Asia/Tokyo</timezone>
  <remote_servers><pair>${shards.map((each) => `<shard><replica><host>127.0.0.1</host><port>${each.tcp}</port></replica></shard>`).join('')}</pair></remote_servers>
</yandex>`;

class Shard {
  constructor(folder, ports, all) {
    this.url = `http://127.0.0.1:${ports.http}/`;
    this.config = path.join(folder, 'config.xml');
    fs.mkdirSync(folder);
    fs.writeFileSync(this.config, configOf(folder, ports, all));
    fs.writeFileSync(path.join(folder, 'users.xml'), USERS);
  }

  async run(sql) {
    const response = await fetch(this.url, { method: 'POST', body: sql });
    if (!response.ok) throw new Error(await response.text());
    return response.text();
  }

  async start() {
    const server = spawn(process.env.CLICKHOUSE_SERVER ?? 'clickhouse-server', [`--config-file=${this.config}`], {
      stdio: 'ignore',
      cwd: path.dirname(this.config),
    });
    this.server = server;
    await once(server, 'spawn').catch(() => {
      throw new Error('ClickHouse was not found. Install clickhouse-server, or set CLICKHOUSE_SERVER to its path.');
    });
    for (let tries = 0; !(await this.run('SELECT 1').catch(() => false)); tries++) {
      if (tries > 300 || server.exitCode !== null) throw new Error(`ClickHouse did not start with ${this.config}.`);
      await pause(100);
    }
  }

  async stop() {
    if (this.server?.kill('SIGKILL')) await once(this.server, 'exit');
  }
}

export async function startCluster() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'crossdeck-'));
  const [a, b, c, d] = await freePorts(4);
  const ports = [
    { http: a, tcp: b },
    { http: c, tcp: d },
  ];
  const shards = ports.map((own, index) => new Shard(path.join(folder, String(index)), own, ports));
  const onBoth = (sql) =>
    Promise.all(shards.map((shard, index) => shard.run(typeof sql === 'function' ? sql(index) : sql)));
  const stop = async () => {
    await Promise.all(shards.map((shard) => shard.stop()));
    fs.rmSync(folder, { recursive: true, force: true });
  };
  await Promise.all(shards.map((shard) => shard.start())).catch(async (cause) => {
    await stop();
    throw cause;
  });
  return {
    shards,
    onBoth,
    stop,
    /** Makes a Distributed table, whose rows lie in `<name>_shard` on each server. */
    async create(name, columns) {
      await onBoth(`CREATE TABLE \`${name}_shard\` (${columns}) ENGINE = MergeTree ORDER BY tuple()`);
      await onBoth(`CREATE TABLE \`${name}\` (${columns}) ENGINE = Distributed(pair, default, '${name}_shard')`);
    },
  };
}
