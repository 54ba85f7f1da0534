// `<data-transform>`: the `compute` and `where` steps of a query, which may also read the columns of ancestors.
import type { Dataset, PushedCondition } from '../board/dataset.ts';
import type { Graph } from '../board/graph.ts';
import { inExpression } from '../board/views/attributes.ts';
import { JoinPlanner } from '../board/views/join-planner.ts';
import { References, type Reference } from '../board/views/references.ts';
import { checkExpr, parseCondition, type ColumnLookup } from '../expr/check.ts';
import { column, columnsIn, conjuncts, mapColumns, type Expr } from '../expr/expr.ts';
import { failsForMissing } from '../expr/missing-values.ts';
import { parseAssignments, parseExpr } from '../expr/parse.ts';
import { attempt } from '../reactive/outcome.ts';
import { MAX_PUSHED_SIZE, withColumn, withCondition, type ComputedColumn } from './row-steps.ts';
import { initialState, toDataset, type QueryState } from './rows.ts';

export interface TransformSpec {
  name: string;
  from: string;
  /** New columns: `"BMI = WEIGHT / HEIGHT^2, OLD = AGE >= 65"`, or an expression for each name. */
  compute?: string | Readonly<Record<string, string>>;
  /** The rows to keep. It can use the new columns. */
  where?: string;
}

interface Assignment {
  name: string;
  expr: Expr;
  /** The source text, for error messages. */
  text: string;
}

/** The rows that a transform starts from: those of `origin`, with the ancestors' columns that it uses joined on. */
interface Input {
  origin: Dataset;
  planner: JoinPlanner;
  references: References;
  /** The existing columns that the expressions use. */
  used: Reference[];
}

function parseCompute(compute: TransformSpec['compute']): Assignment[] {
  if (typeof compute !== 'string') {
    return Object.entries(compute ?? {}).map(([name, text]) => ({
      name,
      text,
      expr: inExpression('compute', text, () => parseExpr(text)),
    }));
  }
  if (!compute.trim()) return [];
  const parsed = inExpression('compute', compute, () => parseAssignments(compute));
  return parsed.map(([name, expr]) => ({ name, expr, text: compute }));
}

/** Finds the existing columns that a transform uses. Unknown names are left for the type check to report. */
function usedColumns(references: References, assignments: Assignment[], where: string | undefined): Reference[] {
  const exprs = assignments.map(({ expr }) => expr);
  if (where) exprs.push(inExpression('where', where, () => parseExpr(where)));
  const computedNames = new Set(assignments.map(({ name }) => name));
  return exprs
    .flatMap(columnsIn)
    .filter((name) => !computedNames.has(name))
    .map((name) => attempt(() => references.one(name)).value)
    .filter((reference) => reference !== undefined);
}

/** Type-checks the expressions in order, so that each can use the columns computed before it. */
function typeCheck({ planner, references }: Input, assignments: Assignment[], where: string | undefined) {
  const computed: ComputedColumn[] = [];
  const lookUpColumn: ColumnLookup = (name) => {
    const earlier = computed.findLast((each) => each.name === name);
    if (earlier) return { name, type: earlier.type };
    const reference = references.one(name);
    return { name: planner.nameOf(reference), type: reference.info.type };
  };
  for (const { name, expr, text } of assignments) {
    const typed = inExpression('compute', text, () => checkExpr(expr, lookUpColumn));
    computed.push({ name, type: typed.type, expr: typed.expr });
  }
  const condition = where ? inExpression('where', where, () => parseCondition(where, lookUpColumn)) : undefined;
  return { computed, condition };
}

/**
 * Pushes a condition on the input rows down to the datasets behind them. The parts that read only the origin's columns
 * go to the origin. The rest is matched by the primary key or, without one, goes to the ancestor that it reads.
 *
 * @param key the primary key of the finished transform, which has none if it overwrites a key column
 */
function pushDownToSources(input: Input, condition: Expr, key: QueryState['key']): PushedCondition[] {
  const { origin, planner, references, used } = input;
  const readsOnlyOrigin = (part: Expr) => columnsIn(part).every((name) => origin.find(name));
  if (readsOnlyOrigin(condition)) return [{ dataset: origin.name, condition }];

  const resolve = (name: string) => used.find((each) => planner.nameOf(each) === name) ?? references.one(name);
  const pushed: PushedCondition[] = [];
  for (const part of conjuncts(condition)) {
    if (readsOnlyOrigin(part)) {
      pushed.push({ dataset: origin.name, condition: part });
      continue;
    }
    const [ancestor, another] = new Set(columnsIn(part).map((name) => resolve(name).dataset.name));
    // A part that holds for missing values also keeps rows with no parent, which a condition on the parent would drop.
    if (another || key || !failsForMissing(part)) continue;
    pushed.push({ dataset: ancestor, condition: mapColumns(part, (name) => column(resolve(name).info.name)) });
  }
  if (key) pushed.push({ dataset: origin.name, on: key.map((name) => [name, name] as const) });
  return pushed;
}

/** Builds a dataset that has the filtered rows of another, with more columns and perhaps fewer rows. */
function buildTransform(graph: Graph, spec: TransformSpec): Dataset {
  if (!spec.from) throw new Error(`${spec.name} needs from: the dataset that it is made from.`);
  const references = new References(graph, spec.from, []);
  const origin = references.defaultDataset;
  const assignments = parseCompute(spec.compute);
  const where = spec.where?.trim() ? spec.where : undefined;

  // Plan the joins. Only lookups are allowed, since any other join would change the rows.
  const used = usedColumns(references, assignments, where);
  const planner = new JoinPlanner(graph, origin, used, []);
  if (planner.root !== origin || !planner.isLookup) {
    throw new Error(`${spec.name} can use only the columns of ${origin.name} and of its ancestors.`);
  }
  const input: Input = { origin, planner, references, used };
  const { computed, condition } = typeCheck(input, assignments, where);

  // Apply the steps. `pushDown` is called only later, when `state` is the final one.
  let state: QueryState = {
    ...initialState(graph.propagator, origin),
    buildPlan: (filterContext) => planner.rows(filterContext),
    pushDown: (pushed) => pushDownToSources(input, pushed, state.key),
  };
  for (const each of computed) state = withColumn(state, each);
  if (condition) state = withCondition(state, condition);

  // Only growth counts towards the size limit, so that a long list of values still lifts.
  const pushDown = (lifted: Expr) => state.pushDown(lifted, MAX_PUSHED_SIZE + JSON.stringify(lifted).length);
  return toDataset({ ...state, pushDown }, spec.name);
}

/** Adds a transform to the board's catalog. */
export function declareTransform(graph: Graph, owner: object, spec: TransformSpec): void {
  graph.catalog.setDerived(owner, { ...spec, picks: [] }, () => buildTransform(graph, spec));
}
