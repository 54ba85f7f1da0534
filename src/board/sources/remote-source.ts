import { connectionTo } from '../../connectors/named.ts';
import type { MemoryEngine } from '../../engines/memory/memory-engine.ts';
import type { Connection } from '../../engines/sql/connection.ts';
import { attachRemoteTable } from '../../engines/sql/sql-engine.ts';
import type { Table } from '../../table/table.ts';
import type { ColumnType } from '../../table/types.ts';

/** What a source says about the database that holds its rows. */
export interface DatabaseSpec {
  name: string;
  /** Sources that share a connection are joined in the database. */
  connection?: Connection;
  /** In place of `connection`: `clickhouse` or `duckdb`, and its URL. */
  database?: string;
  databaseUrl?: string;
  /** The name of the table in the database. The default is `name`. */
  table?: string;
}

type RemoteSpec = DatabaseSpec & {
  src?: string;
  headers?: Readonly<Record<string, string>>;
  types?: Readonly<Record<string, ColumnType>>;
};

/**
 * Connects to a source's database, and returns a table that stands for the rows there. With `src`, the database first
 * loads that file. This module is the boundary at which the SQL code is fetched.
 */
export async function remoteTable(
  engine: MemoryEngine,
  spec: RemoteSpec,
  key: () => readonly string[] | undefined,
  signal: AbortSignal,
): Promise<Table> {
  const { name, table = name, src, headers, types, database = '', databaseUrl } = spec;
  const connection = spec.connection ?? connectionTo(database, databaseUrl);
  if (src) {
    if (!connection.load) throw new Error('This database reads no files. Leave src out, and name its table.');
    await connection.load(table, { src, headers }, signal);
  }
  return attachRemoteTable(engine, { connection, table, types, key }, signal);
}
