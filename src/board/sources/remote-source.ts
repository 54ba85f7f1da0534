import { connectionTo } from '../../connectors/named.ts';
import type { MemoryEngine } from '../../engines/memory/memory-engine.ts';
import type { Connection } from '../../engines/sql/connection.ts';
import { attach } from '../../engines/sql/sql-engine.ts';
import type { Table } from '../../table/table.ts';
import type { ColumnType } from '../../table/types.ts';

/** What a source says about the database that holds its rows. */
export interface DatabaseSpec {
  name: string;
  /** Sources that share it are joined in the database. */
  connection?: Connection;
  /** In place of `connection`: `clickhouse` or `duckdb`, and its address. */
  database?: string;
  databaseUrl?: string;
  /** The name of the table there. The default is `name`. */
  table?: string;
}

type Spec = DatabaseSpec & {
  src?: string;
  headers?: Readonly<Record<string, string>>;
  types?: Readonly<Record<string, ColumnType>>;
};

export async function remoteTable(
  engine: MemoryEngine,
  spec: Spec,
  key: () => readonly string[] | undefined,
  signal: AbortSignal,
): Promise<Table> {
  const { name, table = name, src, headers, types, database = '', databaseUrl } = spec;
  const connection = spec.connection ?? connectionTo(database, databaseUrl);
  if (src && !connection.load) throw new Error('This database reads no files. Leave src out, and name its table.');
  if (src) await connection.load?.(table, { src, headers }, signal);
  return attach(engine, { connection, table, types, key }, signal);
}
