import type { Connection } from '../engines/sql/connection.ts';
import { oneOf } from '../util/suggest.ts';

const CONNECTORS = {
  clickhouse: async () => (await import('./clickhouse.ts')).clickhouse,
  duckdb: async () => (await import('./duckdb.ts')).duckdb,
};

const made = new Map<string, Promise<Connection>>();

/** The one connection of all the tags that name a kind of database and its address. */
export function connectionTo(database: string, url: string | undefined): Promise<Connection> {
  const connector = CONNECTORS[oneOf('database', database, ['clickhouse', 'duckdb'])];
  if (!url) throw new Error(`database="${database}" needs database-url.`);
  const key = `${database} ${url}`;
  if (!made.has(key))
    made.set(
      key,
      connector().then((connect) => connect({ url })),
    );
  return made.get(key) as Promise<Connection>;
}
