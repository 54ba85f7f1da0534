import type { Density, Plan, Step } from '../../plan/plan.ts';
import { requireColumn } from '../../plan/schema.ts';
import { atom, formatList, indentLines } from '../code.ts';
import type { Program } from '../program.ts';
import { curvesQuery, gridQuery, kernelsQuery } from './density.ts';
import { duckdb, TYPES } from './duckdb.ts';
import { sqlConstant, type Term } from './expr.ts';
import { orderByEntries } from './order-by.ts';
import { SqlPrinter } from './query.ts';
import { qualifiedColumns, ROWS, selectFrom, type Query } from './stages.ts';

/** A script can define macros (see macros.ts), which a query to a database cannot. */
const dialect = { ...duckdb, weightedQuantile: 'weighted_quantile($1, $2, $3)' };
const quote = duckdb.name;

/** What to call a subquery, by its hint. Any other hint is used as it is. */
const SUBQUERY_NAMES: Record<string, string> = { rows: 'prepared', groups: 'grouped' };

/** Prints the chains of a program for people to read: columns keep their names, and subqueries go into a `WITH`. */
export class ScriptPrinter extends SqlPrinter {
  protected readonly maxRepeatedLength = 40;
  protected override readonly calculatesAfterGrouping = true;

  /** The entries of the current statement's `WITH`. */
  #subqueries: string[] = [];
  /** The names of all columns that have held an integer so far, such as a count. */
  readonly #integerColumns = new Set<string>();

  constructor(readonly program: Program) {
    super(dialect, program.schemaOf);
  }

  /** The SELECT that defines a chain. Chains must be printed in the program's order. */
  statement(chain: Plan): string {
    this.#subqueries = [];
    const { sql } = this.printSelect(this.stepQuery(chain));
    return this.#subqueries.length ? `WITH ${this.#subqueries.join(',\n')}\n${sql}` : sql;
  }

  protected baseQuery(plan: Plan): Query | undefined {
    const variable = this.program.variables.get(plan);
    return variable === undefined ? undefined : this.#selectAll(variable, plan);
  }

  protected alias(name: string): string {
    return quote(name);
  }

  protected subquerySource(sql: string, hint: string): string {
    const name = this.program.uniqueName(SUBQUERY_NAMES[hint] ?? hint);
    this.#subqueries.push(`${name} AS (\n${indentLines(sql)}\n)`);
    return name;
  }

  override keyName(name: string, index: number): string {
    return index === 0 ? name : `key_${index + 1}`;
  }

  protected override stepQuery(step: Plan): Query {
    let query;
    if (step.step === 'complete') query = this.#complete(step);
    else if (step.step === 'density') query = this.#density(step);
    else query = super.stepQuery(step);

    for (const [name, term] of query.columns) if (term.isInteger) this.#integerColumns.add(name);
    return query;
  }

  /** The keys are qualified with their table, because a column of the result can have the same name as one. */
  protected override sortQuery({ input, by }: Step<'sort'>, reversed: boolean): Query {
    let query = this.query(input);
    const isOneTable = query.stage === ROWS && !/\s/.test(query.from);
    const hasPlainKeys = by.every(({ name }) => query.columns.get(name)?.text === quote(name));
    if (!isOneTable || !hasPlainKeys) query = this.wrapInSubquery(query, 'unsorted');

    const sql = this.expressions(input, { ...query, columns: qualifiedColumns(query, query.from) });
    // NULLS LAST is DuckDB's default.
    const orderBy = orderByEntries(sql, by, reversed).map((entry) => entry.replace(/ NULLS LAST$/, ''));
    return { ...query, orderBy };
  }

  /** A query for every column of a table that holds the result of `plan`. */
  #selectAll(table: string, plan: Plan): Query {
    const columns = new Map<string, Term>();
    for (const [name, { type }] of this.schemaOf(plan)) {
      // A source is read as doubles.
      const canBeInteger = plan.step !== 'scan' && type === 'number' && this.#integerColumns.has(name);
      columns.set(name, { ...atom(quote(name)), isInteger: canBeInteger });
    }
    return selectFrom(table, columns);
  }

  /** The name of a table that has exactly the columns of a plan. */
  #tableFor(plan: Plan, hint: string): string {
    return this.program.variables.get(plan) ?? this.wrapInSubquery(this.query(plan), hint).from;
  }

  #complete(step: Step<'complete'>): Query {
    const table = this.#tableFor(step.input, 'found');
    const { type } = requireColumn(this.schemaOf(step), step.name);
    const groupKeys = step.by.map(quote);
    const keys = [...groupKeys, quote(step.name)];

    // The gaps are all combinations of a group and a value, except those that exist.
    const constants = step.values.map((value) => sqlConstant(dialect, value, type, !Number.isInteger(value)));
    const values = `unnest(CAST(${formatList('[', constants, ']')} AS ${TYPES[type]}[])) AS expected (${quote(step.name)})`;
    const groups = `(SELECT DISTINCT ${groupKeys.join(', ')} FROM ${table})`;
    const combinations = groupKeys.length ? `${groups}, ${values}` : values;
    const gaps = `FROM ${combinations}\nEXCEPT\nSELECT ${keys.join(', ')} FROM ${table}`;

    const zeros = step.zero.map((name) => `0 AS ${quote(name)}`);
    const lines = [
      `FROM ${table}`,
      'UNION ALL BY NAME',
      `SELECT ${[...keys, ...zeros].join(', ')}`,
      `FROM (\n${indentLines(gaps)}\n)`,
    ];
    return this.#selectAll(this.subquerySource(lines.join('\n'), 'filled'), step);
  }

  #density(step: Density): Query {
    const table = this.#tableFor(step.input, 'measured');
    const kernels = this.subquerySource(kernelsQuery(step, table), 'kernels');
    const grid = this.subquerySource(gridQuery(kernels), 'places');
    return this.#selectAll(this.subquerySource(curvesQuery(step, grid), 'curves'), step);
  }
}
