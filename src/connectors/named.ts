import type { Connection } from '../engines/sql/connection.ts';
import { oneOf } from '../util/suggest.ts';
import { clickhouse } from './clickhouse.ts';
import { duckdb } from './duckdb.ts';

const CONNECTORS = { clickhouse, duckdb };

const connections = new Map<string, Connection>();

/** The connection for the `database` and `database-url` attributes. Sources with the same pair share one. */
export function connectionTo(database: string, url: string | undefined): Connection {
  const connect = CONNECTORS[oneOf('database', database, ['clickhouse', 'duckdb'])];
  if (!url) throw new Error(`database="${database}" needs database-url.`);
  const key = `${database} ${url}`;
  const connection = connections.get(key) ?? connect({ url });
  connections.set(key, connection);
  return connection;
}
