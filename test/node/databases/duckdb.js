import { DuckDBInstance } from '@duckdb/node-api';
import { duckdb } from '../../../src/print/sql/duckdb.ts';
import { sqlConstant } from '../../../src/print/sql/expr.ts';

/** The query for a table's rows, in a dialect that has `VALUES`. */
export const valuesQuery = (dialect, table) =>
  dialect.rows(
    table.columns.map(({ name, type }) => ({
      name: dialect.name(name),
      type,
      values: table.values(name).map((value) => sqlConstant(dialect, value, type, true)),
    })),
  );

const instance = await DuckDBInstance.create(':memory:');

async function run(sql) {
  const session = await instance.connect();
  try {
    return (await session.runAndReadAll(sql)).getRowObjects();
  } finally {
    session.closeSync();
  }
}

export const database = {
  run,
  connection: { dialect: 'duckdb', query: run },
  load: async (name, table) => {
    await run(`CREATE TABLE ${duckdb.name(name)} AS ${valuesQuery(duckdb, table)}`);
  },
  edges:
    "CREATE TABLE edges AS SELECT 9007199254740992 + i AS huge, CAST(4 + i AS BIGINT) AS small, TIMESTAMPTZ '2024-03-01 09:00:00+01' AS instant FROM range(2) AS t (i)",
};
