// Compiles a plan whose tables are all in one database to one statement, and reads the rows that come back.
import { literal } from '../../expr/expr.ts';
import { derive, INTERNAL_PREFIX, select } from '../../plan/build.ts';
import type { Measure, Plan, Scan, SortKey } from '../../plan/plan.ts';
import type { Schema, SchemaOf } from '../../plan/schema.ts';
import { allSteps, createRewriter } from '../../plan/walk.ts';
import { atom, indentLines } from '../../print/code.ts';
import { Lowering } from '../../print/passes/lower.ts';
import { Ordering } from '../../print/passes/order.ts';
import { prunePlans } from '../../print/passes/prune.ts';
import { rewriteStepForSql } from '../../print/program.ts';
import type { Dialect } from '../../print/sql/dialect.ts';
import { sqlConstant, type Term } from '../../print/sql/expr.ts';
import { SqlPrinter } from '../../print/sql/query.ts';
import { GROUPED, selectFrom, type Query } from '../../print/sql/stages.ts';
import { Table } from '../../table/table.ts';
import { isTemporal, type Cell, type ColumnType } from '../../table/types.ts';
import { buildVector } from '../../table/vector.ts';
import type { Statement, TextRows } from './batcher.ts';
import { restoreLineBreaks, type RemoteTable } from './remote.ts';

/** What is known about the tables that plans scan. */
export interface Catalog {
  remoteTable(scan: Scan): RemoteTable | undefined;
  schemaOf: SchemaOf;
}

interface RowLimit {
  count: number;
  /** Whether to pick the rows at random, if there are more. */
  random?: boolean;
}

export interface CompiledStatement extends Statement {
  /** A batch returns rows in any order. Sorting by these keys, which may be extra columns, restores the plan's. */
  sortKeys: readonly SortKey[];
  toTable(rows: TextRows): Table;
}

export function compileStatement(plan: Plan, dialect: Dialect, catalog: Catalog, limit: RowLimit): CompiledStatement {
  const { prepared, sortKeys } = prepareForSql(plan, dialect, catalog);
  const statement = new StatementPrinter(dialect, catalog).statement(prepared, limit);
  return { ...statement, sortKeys, toTable: (rows) => parseRows(rows, catalog.schemaOf(prepared)) };
}

/** Runs the passes from src/print that turn a plan into one that can be printed as SQL. */
function prepareForSql(plan: Plan, dialect: Dialect, catalog: Catalog) {
  const { schemaOf } = catalog;
  const columnNames = (rows: Plan) => [...schemaOf(rows).keys()];
  const prune = (rows: Plan) => prunePlans([rows], schemaOf).plans[0];
  const names = columnNames(plan);

  // Express the plan in simpler steps, and drop the columns that nothing reads.
  const lowering = new Lowering(schemaOf, false);
  const simplify = createRewriter((step) => lowering.lowerStep(dialect.aggregates.sd ? step : withUnitWeights(step)));
  const simplified = prune(simplify(plan));

  // A SQL table has no order, so its key defines one. If it has no key, its pages are only consistent when they are
  // ordered by every column.
  const isPaged = allSteps([simplified]).some(({ step }) => step === 'limit');
  const ordering = new Ordering(lowering, (scan) => {
    const key = catalog.remoteTable(scan)?.key() ?? [];
    return key.length === 0 && isPaged ? columnNames(scan) : key;
  });
  const { plan: ordered, keys: sortKeys } = ordering.extractOrder(simplified);
  const printable = createRewriter((step) => rewriteStepForSql(step, lowering))(ordered);

  // Select the plan's columns and the sort keys. A `SELECT` needs at least one column.
  const wanted = [...new Set([...names, ...sortKeys.map(({ name }) => name)])];
  const selected = wanted.length > 0 ? wanted : columnNames(printable).slice(0, 1);
  return { prepared: prune(select(printable, selected)), sortKeys };
}

/**
 * For a dialect without an `sd` aggregate, gives `sd` and `se` a weight of 1. They are then printed in their weighted
 * form, which computes the deviations from the mean in a second pass.
 */
function withUnitWeights(step: Plan): Plan {
  const needsWeight = ({ stat, weight }: Measure) => weight === undefined && (stat === 'sd' || stat === 'se');
  if (!('measures' in step) || !step.measures.some(needsWeight)) return step;
  const weight = `${INTERNAL_PREFIX}one`;
  return {
    ...step,
    input: derive(step.input, weight, literal(1)),
    measures: step.measures.map((measure) => (needsWeight(measure) ? { ...measure, weight } : measure)),
  };
}

/**
 * Prints SQL for a database to run, and not for a person to read. Every alias is generated, so none can hide a column,
 * and no name that a page has made up reaches the database.
 */
class StatementPrinter extends SqlPrinter {
  protected readonly maxRepeatedLength = 1500;
  #aliasCount = 0;

  constructor(
    dialect: Dialect,
    readonly catalog: Catalog,
  ) {
    super(dialect, catalog.schemaOf);
  }

  statement(plan: Plan, { count, random }: RowLimit): Statement {
    const query = this.wrapInSubquery({
      ...this.extendableQuery(plan, GROUPED),
      orderBy: random ? [this.dialect.functions.random] : undefined,
      limit: `LIMIT ${count}`,
    });

    // Drivers differ in how they return 64-bit numbers, decimals and times, but all of them leave text alone.
    const sql = this.expressions(plan, query);
    const asText = (term: Term, type: ColumnType) => {
      if (isTemporal(type)) return sql.call('as_string', sql.call('as_epoch', term));
      if (type === 'boolean') return sql.call('as_string', sql.call('as_number boolean', term));
      return sql.call('as_string', term);
    };
    const columns = new Map<string, Term>();
    for (const [name, { type }] of this.schemaOf(plan)) columns.set(name, asText(sql.termOf(name), type));

    const { sql: text, names } = this.printSelect({ ...query, columns });
    return { sql: restoreLineBreaks(text), columns: [...names.values()].map((term) => term.text) };
  }

  protected alias(): string {
    return `_cd${++this.#aliasCount}`;
  }

  protected subquerySource(sql: string): string {
    return `(\n${indentLines(sql)}\n) AS ${this.alias()}`;
  }

  protected baseQuery(plan: Plan): Query | undefined {
    if (plan.step !== 'scan') return undefined;
    if (plan.table) return this.#inlineRows(plan.table);
    const { from, columns } = this.catalog.remoteTable(plan) as RemoteTable;
    const terms = [...columns].map(([name, { term }]): [string, Term] => [name, term]);
    return selectFrom(from, terms);
  }

  /** A query over a table's rows, written out as constants. */
  #inlineRows(table: Table): Query {
    const columns = table.stored.map(({ name, type }) => {
      const values = table.values(name).map((value) => {
        return value === null ? 'NULL' : sqlConstant(this.dialect, value, type, !Number.isInteger(value));
      });
      return { name: this.alias(), type, values };
    });
    const terms = table.stored.map(({ name }, index): [string, Term] => [name, atom(columns[index].name)]);
    return selectFrom(this.subquerySource(this.dialect.rows(columns)), terms);
  }
}

function parseRows(rows: TextRows, schema: Schema): Table {
  const columns = [...schema].map(([name, { type }], index) => {
    const vector = buildVector(type, rows.length, (row) => parseCell(rows[row][index], type));
    return { name, type, vector };
  });
  return new Table(rows.length, columns);
}

/** Times and booleans arrive as the text of a number, which is their cell. */
function parseCell(text: string | null, type: ColumnType): Cell {
  if (text === null || type === 'text') return text;
  const number = Number(text.replace(/inf(inity)?/i, 'Infinity'));
  // Adding 0 turns -0 into 0.
  return Number.isNaN(number) ? null : number + 0;
}
