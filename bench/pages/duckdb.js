import { AsyncDuckDB, VoidLogger } from '@duckdb/duckdb-wasm';

/** DuckDB-WASM from local files, with a table for each address. */
export async function startDuckDb(tables) {
  const database = new AsyncDuckDB(new VoidLogger(), new Worker('/duckdb/duckdb-browser-eh.worker.js'));
  const fetched = Object.values(tables).map(async (src) => new Uint8Array(await (await fetch(src)).arrayBuffer()));
  await database.instantiate(new URL('/duckdb/duckdb-eh.wasm', location.href).href);
  const connection = await database.connect();
  for (const [index, name] of Object.keys(tables).entries()) {
    await database.registerFileBuffer(`${name}.csv`, await fetched[index]);
    await connection.query(`CREATE TABLE ${name} AS FROM read_csv('${name}.csv')`);
  }
  return { database, connection };
}
