// `<data-transform>`: the `compute` and `where` steps of a query, which may also read the columns of ancestors.
import type { Dataset, FilterContext, PushedCondition } from '../board/dataset.ts';
import type { Graph } from '../board/graph.ts';
import { inExpression } from '../board/views/attributes.ts';
import { JoinPlanner } from '../board/views/join-planner.ts';
import { References, type Reference } from '../board/views/references.ts';
import { checkExpr, parseCondition, type ColumnLookup } from '../expr/check.ts';
import { allOf, column, columnsIn, conjuncts, type Expr } from '../expr/expr.ts';
import { parseAssignments, parseExpr } from '../expr/parse.ts';
import { derive, INTERNAL_PREFIX } from '../plan/build.ts';
import { attempt } from '../reactive/outcome.ts';
import { withColumn, withCondition, type ComputedColumn } from './row-steps.ts';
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
    if (earlier) return earlier;
    const reference = references.one(name);
    return { ...reference.info, name: planner.nameOf(reference) };
  };
  for (const { name, expr, text } of assignments) {
    const typed = inExpression('compute', text, () => checkExpr(expr, lookUpColumn));
    computed.push({ name, ...typed });
  }
  const condition = where ? inExpression('where', where, () => parseCondition(where, lookUpColumn)) : undefined;
  return { computed, condition };
}

/** The origin's columns on whose values some columns of the transform depend. */
function originColumnsBehind(
  { origin, planner }: Input,
  computed: ComputedColumn[],
  columns: readonly string[],
): string[] {
  const names = new Set(columns);
  for (const { name, expr } of computed.toReversed()) {
    if (!names.delete(name)) continue;
    for (const read of columnsIn(expr)) names.add(read);
  }
  // An ancestor's column depends on the keys by which it is looked up.
  const behind = [...names].flatMap((name) => (origin.find(name) ? name : planner.joinKeysOf(origin.name)));
  // A constant depends on no column, but a match needs one.
  return behind.length ? [...new Set(behind)] : [origin.columns[0].name];
}

/** The input rows, with a hidden copy of each column that is going to be overwritten. */
function withOriginals({ origin, planner }: Input, computed: ComputedColumn[], transformName: string) {
  const overwritten = origin.columns
    .map(({ name }) => name)
    .filter((name) => computed.some((each) => each.name === name));
  const originalOf = (name: string) =>
    overwritten.includes(name) ? `${INTERNAL_PREFIX}${name} before ${transformName}` : name;
  const buildPlan = (filterContext: FilterContext) => {
    const rows = planner.rows(filterContext);
    let { plan } = rows;
    for (const name of overwritten) plan = derive(plan, originalOf(name), column(name));
    return { ...rows, plan };
  };
  return { buildPlan, originalOf };
}

/** Restates the parts of a condition that read only the origin's columns, and reports an obstacle if there are others. */
function pushDownToOrigin(origin: Dataset, condition: Expr): PushedCondition[] {
  const parts = conjuncts(condition);
  const own = parts.filter((part) => columnsIn(part).every((name) => origin.find(name)));
  if (own.length === parts.length) return [{ dataset: origin.name, condition }];
  const pushed = own.length ? [{ dataset: origin.name, condition: allOf(own) }] : [];
  return [...pushed, { obstacle: 'it reads a column of an ancestor' }];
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
  const input: Input = { origin, planner, references };
  const { computed, condition } = typeCheck(input, assignments, where);

  // Apply the steps.
  const initial = initialState(graph.propagator, origin);
  const { buildPlan, originalOf } = withOriginals(input, computed, spec.name);
  let state: QueryState = { ...initial, buildPlan, pushDown: (pushed) => pushDownToOrigin(origin, pushed) };
  for (const each of computed) state = withColumn(state, each);
  if (condition) state = withCondition(state, condition);

  // Where a condition cannot be restated for the origin, the origin's rows are matched with the transform's kept rows:
  // by the primary key or, without one, by the columns that decide whether a row passes.
  const matchInputs = (columns: readonly string[]): PushedCondition[] => {
    const read = condition ? [...columns, ...columnsIn(condition)] : columns;
    const names = initial.key ?? originColumnsBehind(input, computed, read);
    return [{ dataset: origin.name, on: names.map((name) => [name, originalOf(name)]), missingMatches: !initial.key }];
  };
  const pushDown = (lifted: Expr, maxSize: number) =>
    state
      .pushDown(lifted, maxSize)
      .flatMap((pushed) => ('obstacle' in pushed ? matchInputs(columnsIn(lifted)) : pushed));
  return toDataset({ ...state, pushDown, matchInputs }, spec.name);
}

/** Adds a transform to the board's catalog. */
export function declareTransform(graph: Graph, owner: object, spec: TransformSpec): void {
  graph.catalog.setDerived(owner, { ...spec, picks: [] }, () => buildTransform(graph, spec));
}
