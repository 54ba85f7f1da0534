// A plan whose sources are all in one database, as one statement, and its answer as a table.
import { literal } from '../../expr/expr.ts';
import { derive, INTERNAL_PREFIX, select } from '../../plan/build.ts';
import type { Measure, Plan, Scan, SortKey } from '../../plan/plan.ts';
import type { SchemaOf } from '../../plan/schema.ts';
import { rewriter, stepsOf } from '../../plan/walk.ts';
import { atom, indented } from '../../print/code.ts';
import { Lowering } from '../../print/passes/lower.ts';
import { Ordering } from '../../print/passes/order.ts';
import { pruned } from '../../print/passes/prune.ts';
import { sqlStep } from '../../print/program.ts';
import type { Dialect } from '../../print/sql/dialect.ts';
import { sqlConstant, type Term } from '../../print/sql/expr.ts';
import { SqlPrinter } from '../../print/sql/query.ts';
import { GROUPED, queryOn, type Query } from '../../print/sql/stages.ts';
import { Table } from '../../table/table.ts';
import { isTemporal, type Cell, type ColumnType } from '../../table/types.ts';
import { buildVector } from '../../table/vector.ts';
import { finished, type Remote } from './remote.ts';
import type { Statement, TextRows } from './rounds.ts';

/** What is known of the sources that plans scan. */
export interface Sources {
  remoteOf(scan: Scan): Remote | undefined;
  schemaOf: SchemaOf;
}

/** Every alias is new and means nothing, so none hides a column, and no name of a page's reaches the database. */
class StatementPrinter extends SqlPrinter {
  protected readonly longest = 1500;
  #count = 0;

  constructor(
    dialect: Dialect,
    readonly sources: Sources,
  ) {
    super(dialect, sources.schemaOf);
  }

  protected alias(): string {
    return `_cd${++this.#count}`;
  }

  protected source(sql: string): string {
    return `(\n${indented(sql)}\n) AS ${this.alias()}`;
  }

  protected start(plan: Plan): Query | undefined {
    if (plan.step !== 'scan') return undefined;
    const { table } = plan;
    if (!table) {
      const { from, columns } = this.sources.remoteOf(plan) as Remote;
      return queryOn(
        from,
        [...columns].map(([name, { term }]) => [name, term]),
      );
    }
    const columns = table.stored.map(({ name, type }) => ({
      name: this.alias(),
      type,
      values: table
        .values(name)
        .map((value) => (value === null ? 'NULL' : sqlConstant(this.dialect, value, type, !Number.isInteger(value)))),
    }));
    return queryOn(
      this.source(this.dialect.rows(columns)),
      table.stored.map(({ name }, index) => [name, atom(columns[index].name)]),
    );
  }

  /** Drivers differ in what they make of 64-bit numbers, decimals and times. All of them leave text alone. */
  statement(plan: Plan, most: number, atRandom: boolean): Statement {
    const rows = this.opened(plan, GROUPED);
    const query = this.sealed({
      ...rows,
      orderBy: atRandom ? [this.dialect.functions.random] : undefined,
      limit: `LIMIT ${most}`,
    });
    const sql = this.expressions(plan, query);
    const asText = (term: Term, type: ColumnType) =>
      sql.call(
        'as_string',
        isTemporal(type) ? sql.call('as_epoch', term) : type === 'boolean' ? sql.call('as_number boolean', term) : term,
      );
    const columns = [...this.schemaOf(plan)].map(([name, { type }]) => [name, asText(sql.termOf(name), type)] as const);
    const { sql: text, names } = this.select({ ...query, columns: new Map(columns) });
    return { sql: finished(text), columns: [...names.values()].map((term) => term.text) };
  }
}

/** Gives spreads a weight of 1, with which they are worked out from the deviations, in two passes. */
function weighted(step: Plan): Plan {
  const lacks = ({ stat, weight }: Measure) => weight === undefined && (stat === 'sd' || stat === 'se');
  if (!('measures' in step) || !step.measures.some(lacks)) return step;
  const weight = `${INTERNAL_PREFIX}one`;
  return {
    ...step,
    input: derive(step.input, weight, literal(1)),
    measures: step.measures.map((each) => (lacks(each) ? { ...each, weight } : each)),
  };
}

function cellOf(text: string | null, type: ColumnType): Cell {
  if (text === null || type === 'text') return text;
  const number = Number(text.replace(/inf(inity)?/i, 'Infinity'));
  return Number.isNaN(number) ? null : number + 0;
}

/**
 * The statement for at most `most` rows of a plan. They come in any order, and `keys` put them in theirs.
 * @param atRandom whether, where there are more, any of them can come
 */
export function statementOf(
  given: Plan,
  dialect: Dialect,
  sources: Sources,
  most: number,
  atRandom = false,
): Statement & { keys: readonly SortKey[]; read(rows: TextRows): Table } {
  const { schemaOf, remoteOf } = sources;
  const lowering = new Lowering(schemaOf, false);
  const names = [...schemaOf(given).keys()];
  const [lowered] = pruned(
    [rewriter((step) => lowering.step(dialect.aggregates.sd ? step : weighted(step)))(given)],
    schemaOf,
  ).plans;
  // Pages of a table with no key follow one another only if every column has a say in their order.
  const isPaged = stepsOf([lowered]).some(({ step }) => step === 'limit');
  const ordering = new Ordering(lowering, (scan) => {
    const key = remoteOf(scan)?.key() ?? [];
    return key.length || !isPaged ? key : [...schemaOf(scan).keys()];
  });
  const { plan: ordered, keys } = ordering.ordered(lowered);
  const wanted = [...new Set([...names, ...keys.map(({ name }) => name)])];
  const plain = rewriter((step) => sqlStep(step, lowering))(ordered);
  const [plan] = pruned(
    [select(plain, wanted.length ? wanted : [...schemaOf(plain).keys()].slice(0, 1))],
    schemaOf,
  ).plans;
  const read = (rows: TextRows) =>
    new Table(
      rows.length,
      [...schemaOf(plan)].map(([name, { type }], slot) => ({
        name,
        type,
        vector: buildVector(type, rows.length, (row) => cellOf(rows[row][slot], type)),
      })),
    );
  return { ...new StatementPrinter(dialect, sources).statement(plan, most, atRandom), keys, read };
}
