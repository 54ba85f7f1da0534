/** A way to a database. Sources that share one such object are joined in the database. */
export interface Connection {
  dialect: 'duckdb' | 'postgresql' | 'clickhouse';
  /** Runs one `SELECT`, and gives its rows as objects. It should stop when the signal says so. */
  query(sql: string, signal: AbortSignal): Promise<Iterable<object>> | Iterable<object>;
  /** The milliseconds after which a request is given up. The default is 30,000. */
  timeout?: number;
  /** Makes a table from a file, for a source that has `src`. */
  load?(
    table: string,
    file: { src: string; headers?: Readonly<Record<string, string>> },
    signal: AbortSignal,
  ): Promise<void>;
}
