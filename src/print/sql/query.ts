import { columnsIn, conjuncts } from '../../expr/expr.ts';
import { aggregate } from '../../plan/build.ts';
import type { Aggregate, Join, Limit, Plan, Step } from '../../plan/plan.ts';
import type { SchemaOf } from '../../plan/schema.ts';
import { atom } from '../code.ts';
import { aggregateQuery, canBeWindow, windowAsJoin } from './aggregate.ts';
import type { QueryBuilder } from './builder.ts';
import type { Dialect } from './dialect.ts';
import { SqlExpressions, type Term } from './expr.ts';
import { hasMatch, standardJoin, type JoinSpec } from './join.ts';
import { orderByEntries } from './order-by.ts';
import { restrictedJoin } from './restricted-join.ts';
import { formatSelect } from './select.ts';
import { columnTerm, GROUPED, JOINED, LIMITED, ROWS, selectFrom, type Query } from './stages.ts';

/** Whether a column is a constant. In ORDER BY or GROUP BY, SQL would take that for a position in the select list. */
function isConstantColumn(plan: Plan, name: string): boolean {
  if (plan.step === 'derive' && plan.name === name) {
    return columnsIn(plan.expr).every((operand) => isConstantColumn(plan.input, operand));
  }
  if (plan.step === 'select') {
    const source = plan.columns.find(([, to]) => to === name)?.[0] ?? name;
    return isConstantColumn(plan.input, source);
  }
  return 'input' in plan && plan.step !== 'aggregate' && isConstantColumn(plan.input, name);
}

function withColumn(query: Query, name: string, term: Term): Query {
  return { ...query, columns: new Map(query.columns).set(name, term) };
}

/**
 * Prints plans as SQL. Steps are folded into one SELECT for as long as SQL's order of clauses allows (see stages.ts).
 * When a step does not fit, the SELECT so far becomes a subquery, and a new one starts around it.
 *
 *   orders > derive net > filter net > 0 > aggregate by day    one SELECT, with the SQL for `net` written in place
 *   ... > filter on the aggregate's count                      a second SELECT, because WHERE comes before GROUP BY
 *
 * There are two subclasses, which differ in how they name things. That for exported scripts (script-printer.ts) uses
 * readable names and `WITH`. That for queries to a database (src/engines/sql) uses generated names and nesting.
 *
 * A plan must have been through the passes that program.ts lists. `complete` and `density` are left to subclasses.
 */
export abstract class SqlPrinter implements QueryBuilder {
  /**
   * If the SQL for a column is longer than this, it is computed in a subquery, and not repeated wherever it is
   * used.
   */
  protected abstract readonly maxRepeatedLength: number;
  /** Whether a calculation on aggregates always gets a new SELECT. That is longer, but easier to read. */
  protected readonly calculatesAfterGrouping: boolean = false;

  constructor(
    readonly dialect: Dialect,
    readonly schemaOf: SchemaOf,
  ) {}

  /** The query for a step that is not printed from its inputs, such as a scan. Returns undefined for other steps. */
  protected abstract baseQuery(plan: Plan): Query | undefined;
  /** The name under which a SELECT returns a column of the plan. */
  protected abstract alias(name: string): string;
  /** What a `FROM` clause says in order to read the result of a SELECT. `hint` says what its rows are. */
  protected abstract subquerySource(sql: string, hint: string): string;

  /** The name for a key column in the subquery of an `IN`. */
  keyName(name: string, index: number): string {
    return `${name}${index}`;
  }

  /** Returns the text of a query, and the name in its result of each column. */
  printSelect(query: Query): { sql: string; names: Map<string, Term> } {
    const names = new Map<string, Term>();
    for (const [name, term] of query.columns) names.set(name, { ...atom(this.alias(name)), isInteger: term.isInteger });
    return { sql: formatSelect(query, names), names };
  }

  /** Makes a query a subquery, and returns a new one that selects its columns. Any step can be added to that. */
  wrapInSubquery(query: Query, hint = 'rows'): Query {
    const { sql, names } = this.printSelect(query);
    return selectFrom(this.subquerySource(sql, hint), names);
  }

  /**
   * The query for a plan, ready for one more step.
   * @param latestStage the latest stage that the step can be added to
   * @param reads the columns that the step uses
   */
  extendableQuery(plan: Plan, latestStage: number, reads: readonly string[] = []): Query {
    const query = this.query(plan);
    const readsLongColumn = reads.some((name) => (query.columns.get(name)?.text.length ?? 0) > this.maxRepeatedLength);
    if (query.stage <= latestStage && !readsLongColumn) return query;
    return this.wrapInSubquery(query, query.stage === GROUPED ? 'groups' : 'rows');
  }

  /** A printer for expressions over the columns of a plan, whose query is `query`. */
  expressions(plan: Plan, query: Query): SqlExpressions {
    return new SqlExpressions(this.dialect, this.schemaOf(plan), (name) => columnTerm(query, name));
  }

  query(plan: Plan): Query {
    return this.baseQuery(plan) ?? this.stepQuery(plan);
  }

  /** Adds the last step of a plan to the query for its input. */
  protected stepQuery(step: Plan): Query {
    switch (step.step) {
      case 'filter':
        return this.#filter(step);
      case 'derive':
        return this.#derive(step);
      case 'select': {
        const query = this.query(step.input);
        return { ...query, columns: new Map(step.columns.map(([from, to]) => [to, columnTerm(query, from)])) };
      }
      case 'mark': {
        // After lowering, a mark has just one test, for a match.
        const { other, on } = step.tests[0] as Pick<Join, 'other' | 'on'>;
        const query = this.extendableQuery(step.input, JOINED);
        return withColumn(query, step.name, hasMatch(this, query, { input: step.input, other, on }));
      }
      case 'semijoin':
        return this.#semijoin(step);
      case 'join':
        return this.#join(step, this.extendableQuery(step.other, this.dialect.restrictedJoins ? ROWS : LIMITED));
      case 'aggregate':
      case 'window':
        return this.#aggregate(step);
      case 'sample':
        return this.wrapInSubquery(this.query(step.input));
      case 'sort':
        return this.sortQuery(step, false);
      case 'limit':
        return this.#limit(step);
      case 'union':
        return this.#union(step);
      default:
        throw new Error(`A ${step.step} step cannot be written as SQL.`);
    }
  }

  /** @param reversed whether to sort the other way round, so that a `LIMIT` keeps the last rows */
  protected sortQuery({ input, by }: Step<'sort'>, reversed: boolean): Query {
    const names = by.map(({ name }) => name);
    const query = this.extendableQuery(input, GROUPED, names);
    const keys = by.filter(({ name }) => !isConstantColumn(input, name));
    return { ...query, orderBy: orderByEntries(this.expressions(input, query), keys, reversed) };
  }

  #filter({ input, where }: Step<'filter'>): Query {
    const query = this.extendableQuery(input, JOINED, columnsIn(where));
    const sql = this.expressions(input, query);
    const conditions = conjuncts(where).map((condition) => sql.condition(condition));
    return { ...query, where: [...query.where, ...conditions] };
  }

  #derive({ input, name, expr }: Step<'derive'>): Query {
    let query = this.extendableQuery(input, LIMITED, columnsIn(expr));
    if (this.calculatesAfterGrouping && query.stage >= GROUPED && expr.kind === 'call') {
      query = this.wrapInSubquery(query, 'groups');
    }
    return withColumn(query, name, this.expressions(input, query).term(expr));
  }

  #semijoin(step: Step<'semijoin'>): Query {
    // `IN` cannot match NULL with NULL, but an inner join with the distinct keys can.
    if (step.missingMatches) {
      const keys = step.on.map(([, right]) => right);
      return this.#join({ ...step, kind: 'inner', take: [] }, this.query(aggregate(step.other, keys, [])));
    }
    const query = this.extendableQuery(step.input, JOINED);
    return { ...query, where: [...query.where, hasMatch(this, query, step).text] };
  }

  #join(join: JoinSpec, other: Query): Query {
    if (this.dialect.restrictedJoins) return restrictedJoin(this, join, other, () => this.alias('key'));
    return standardJoin(this, join, other);
  }

  #aggregate(step: Aggregate | Step<'window'>): Query {
    if (step.step === 'window' && !step.measures.every((measure) => canBeWindow(measure, this.dialect))) {
      return this.query(windowAsJoin(step));
    }
    if (!step.by.some((name) => isConstantColumn(step.input, name))) return aggregateQuery(this, step);

    // A `sample` of everything is printed as a subquery, which turns the constant key into a column.
    return aggregateQuery(this, { ...step, input: { step: 'sample', input: step.input, count: Infinity } });
  }

  #limit({ input, count, offset, last = false }: Limit): Query {
    const query = input.step === 'sort' ? this.sortQuery(input, last) : this.extendableQuery(input, GROUPED);
    let limit = `LIMIT ${count}`;
    if (offset) limit = this.dialect.restrictedJoins ? `LIMIT ${offset}, ${count}` : `${limit} OFFSET ${offset}`;
    return { ...query, stage: LIMITED, limit };
  }

  #union(step: Step<'union'>): Query {
    const parts = step.inputs.map((input) => {
      const query = this.extendableQuery(input, GROUPED);
      const sql = this.expressions(input, query);

      // Every part must have the same columns, in the same order and of the same types.
      const columns = new Map<string, Term>();
      for (const name of this.schemaOf(step).keys()) {
        const term = sql.asDouble(columnTerm(query, name));
        columns.set(name, this.dialect.restrictedJoins ? sql.call('toNullable', term) : term);
      }
      return this.printSelect({ ...query, columns });
    });
    const union = parts.map(({ sql }) => sql).join('\nUNION ALL\n');
    return selectFrom(this.subquerySource(union, 'parts'), parts[0].names);
  }
}
