import type { Catalog } from '../board/catalog.ts';
import { Dataset, UNFILTERED, type FilterContext, type PushedCondition } from '../board/dataset.ts';
import type { FilterPropagator } from '../board/filters/propagator.ts';
import type { Graph } from '../board/graph.ts';
import { linksAmong } from '../board/links/join-tree.ts';
import type { Picks } from '../board/picks/picks.ts';
import { JoinPlanner } from '../board/views/join-planner.ts';
import { References } from '../board/views/references.ts';
import { inExpression } from '../board/views/resolve-view.ts';
import { checkExpr, parseCondition, type ColumnLookup } from '../expr/check.ts';
import { allOf, column, columnsIn, conjuncts, mapColumns, type Expr } from '../expr/expr.ts';
import { parseAssignments, parseExpr } from '../expr/parse.ts';
import { failsForMissing } from '../expr/strict.ts';
import { derive, filter } from '../plan/build.ts';
import { attempt } from '../reactive/outcome.ts';
import type { ColumnInfo } from '../table/types.ts';

export interface TransformSpec {
  name: string;
  from: string;
  /** New columns: `"BMI = WEIGHT / HEIGHT^2, OLD = AGE >= 65"`, or an expression for each name. */
  compute?: string | Readonly<Record<string, string>>;
  /** The rows to keep. It can use the new columns. */
  where?: string;
}

/** Lifting a condition writes the computed columns out in it, which is given up where it would grow past this. */
const MAX_PUSHED_SIZE = 100_000;

function assignmentsOf({ compute }: TransformSpec): { name: string; expr: Expr; text: string }[] {
  if (typeof compute !== 'string') {
    return Object.entries(compute ?? {}).map(([name, text]) => ({
      name,
      text,
      expr: inExpression('compute', text, () => parseExpr(text)),
    }));
  }
  const parsed = compute.trim() ? inExpression('compute', compute, () => parseAssignments(compute)) : [];
  return parsed.map(([name, expr]) => ({ name, expr, text: compute }));
}

/** A dataset with the rows of another, after its filters, with more columns and perhaps fewer rows. */
export function transformed(
  board: { catalog: Catalog; propagator: FilterPropagator; picks: Picks },
  spec: TransformSpec,
): Dataset {
  if (!spec.from) throw new Error(`${spec.name} needs from: the dataset that it is made from.`);
  const references = new References(board, spec.from, []);
  const origin = references.own;
  const assignments = assignmentsOf(spec);
  const where = spec.where?.trim() ? spec.where : undefined;
  const exprs = [
    ...assignments.map(({ expr }) => expr),
    ...(where ? [inExpression('where', where, () => parseExpr(where))] : []),
  ];
  const computedNames = new Set(assignments.map(({ name }) => name));
  const named = exprs
    .flatMap(columnsIn)
    .flatMap((name) => (computedNames.has(name) ? [] : (attempt(() => references.one(name)).value ?? [])));
  const assembly = new JoinPlanner(board, origin, named, []);
  if (assembly.root !== origin || !assembly.isLookup) {
    throw new Error(`${spec.name} can use only the columns of ${origin.name} and of its ancestors.`);
  }

  const columns = new Map(origin.columns.map((info) => [info.name, info]));
  const computed = new Map<string, ColumnInfo>();
  const lookup: ColumnLookup = (name) =>
    computed.get(name) ?? { name: assembly.nameOf(references.one(name)), type: references.one(name).info.type };
  const steps = assignments.map(({ name, expr, text }) => {
    const typed = inExpression('compute', text, () => checkExpr(expr, lookup));
    for (const known of [columns, computed]) known.set(name, { name, type: typed.type });
    return { name, expr: typed.expr };
  });
  const condition = where && inExpression('where', where, () => parseCondition(where, lookup));

  const rows = (filterContext: FilterContext) => {
    const { plan, highlight } = assembly.rows(filterContext);
    const widened = steps.reduce((input, { name, expr }) => derive(input, name, expr), plan);
    return { plan: condition ? filter(widened, condition) : widened, highlight };
  };
  const pushDown = (given: Expr): PushedCondition[] => {
    let inner = condition ? allOf([given, condition]) : given;
    for (const step of steps.toReversed()) {
      inner = mapColumns(inner, (name) => (name === step.name ? step.expr : column(name)));
      if (JSON.stringify(inner).length > MAX_PUSHED_SIZE + JSON.stringify(given).length) return [];
    }
    const isOwn = (part: Expr) => columnsIn(part).every((name) => origin.find(name));
    if (isOwn(inner)) return [{ dataset: origin.name, condition: inner }];
    // What needs an ancestor's column is asked by the rows' key or, where they have none, of that ancestor.
    const parts = conjuncts(inner).flatMap((part): PushedCondition[] => {
      if (isOwn(part)) return [{ dataset: origin.name, condition: part }];
      const find = (name: string) => named.find((each) => assembly.nameOf(each) === name) ?? references.one(name);
      const [owner, another] = new Set(columnsIn(part).map((name) => find(name).dataset.name));
      return another || primaryKey || !failsForMissing(part)
        ? []
        : [{ dataset: owner, condition: mapColumns(part, (name) => column(find(name).info.name)) }];
    });
    const ancestral = primaryKey ? [{ dataset: origin.name, on: primaryKey.map((name) => [name, name] as const) }] : [];
    return [...parts, ...ancestral];
  };
  const intact = (names: readonly string[]) => names.every((name) => !computed.has(name));
  const parents = linksAmong([origin], board.propagator.links.all())
    .filter(({ child, on }) => child === origin.name && intact(on.map(([name]) => name)))
    .map((link) => ({ ...link, child: spec.name }));
  const key = board.propagator.links.primaryKey(origin);
  const primaryKey = key && intact(key) ? key : undefined;
  return new Dataset(spec.name, [...columns.values()], rows(UNFILTERED).plan, {
    primaryKey,
    derivation: { rows, parents, pushDown, varies: origin.varies },
  });
}

/** Adds a transform to the board's catalog. */
export function declareTransform(graph: Graph, owner: object, spec: TransformSpec): void {
  graph.catalog.setDerived(owner, { ...spec, picks: [] }, () => transformed(graph, spec));
}
