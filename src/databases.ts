// The entry `crossdeck/databases`: connections for a source whose rows stay in a database.
export { clickhouse, type ClickHouseOptions } from './connectors/clickhouse.ts';
export { duckdb, type DuckDbOptions } from './connectors/duckdb.ts';
export type { Connection } from './engines/sql/connection.ts';
