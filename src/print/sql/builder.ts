import type { Plan } from '../../plan/plan.ts';
import type { SchemaOf } from '../../plan/schema.ts';
import type { Dialect } from './dialect.ts';
import type { SqlExpressions, Term } from './expr.ts';
import type { Query } from './stages.ts';

/** What the code for joins and aggregates needs from the `SqlPrinter` that calls it. query.ts documents the methods. */
export interface QueryBuilder {
  readonly dialect: Dialect;
  readonly schemaOf: SchemaOf;
  query(plan: Plan): Query;
  extendableQuery(plan: Plan, latestStage: number, reads?: readonly string[]): Query;
  wrapInSubquery(query: Query, hint?: string): Query;
  printSelect(query: Query): { sql: string; names: Map<string, Term> };
  expressions(plan: Plan, query: Query): SqlExpressions;
  keyName(name: string, index: number): string;
}
