// Prints a program as a DuckDB script: a table for each source, a view for each shared step, and a table for each
// result.
import { comment } from '../code.ts';
import { variableOf } from '../program.ts';
import { joinSections, sourceBlocks, usedHelpers, type Printer, type Script } from '../script.ts';
import { RESERVED } from './duckdb.ts';
import { MACROS } from './macros.ts';
import { sqlRead } from './read.ts';
import { ScriptPrinter } from './script-printer.ts';

function create(kind: 'TABLE' | 'VIEW', name: string, query: string): string {
  return `CREATE OR REPLACE TEMP ${kind} ${name} AS\n${query};`;
}

function print(script: Script): string {
  const { program, keys } = script;
  const blocks = sourceBlocks(script, '--', (source, method) =>
    create('TABLE', source.variable, sqlRead(source, method, program.schemaOf(source.scan))),
  );

  const printer = new ScriptPrinter(program);
  for (const chain of program.chains) {
    const name = variableOf(program, chain);
    const resultIndex = program.results.indexOf(name);
    const statement = create(resultIndex >= 0 ? 'TABLE' : 'VIEW', name, printer.statement(chain));
    const key = keys?.[resultIndex];
    blocks.push(key === undefined ? statement : `${comment('--', key)}\n${statement}`);
  }
  blocks.push(program.results.map((name) => `SELECT * FROM ${name};`).join('\n'));

  const body = blocks.join('\n\n');
  return joinSections(script, '--', [...usedHelpers(body, MACROS), body]);
}

/** The names that the printed SQL gives to columns and tables of its own. */
const GENERATED_COLUMN = /^(gathered|key)_\d+$/i;
const GENERATED_TABLES = ['a', 'b', 'given', 'expected', 'steps'];

export const sql: Printer = {
  extension: 'sql',
  isSql: true,
  reads: ['json', 'parquet', 'database'],
  allowsColumn: (name) => name !== '' && !/[\0\r\n]/.test(name) && !GENERATED_COLUMN.test(name),
  reserved: [...RESERVED, ...GENERATED_TABLES],
  print,
};
