/** A connection to a database. Sources that share the same connection object are joined in the database. */
export interface Connection {
  dialect: 'duckdb' | 'postgresql' | 'clickhouse';
  /** Runs one `SELECT`, and returns its rows as objects. It should cancel the query when the signal is aborted. */
  query(sql: string, signal: AbortSignal): Promise<Iterable<object>> | Iterable<object>;
  /** How long to wait for a query, in milliseconds. The default is 30,000. */
  timeout?: number;
  /** Creates a table from a file, for a source that has `src`. */
  load?(
    table: string,
    file: { src: string; headers?: Readonly<Record<string, string>> },
    signal: AbortSignal,
  ): Promise<void>;
}
