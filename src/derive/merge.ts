import { Signal } from 'signal-polyfill';
import {
  Dataset,
  UNFILTERED,
  type FilterContext,
  type HighlightedRows,
  type Link,
  type PushedCondition,
} from '../board/dataset.ts';
import type { FilterPropagator } from '../board/filters/propagator.ts';
import type { Graph } from '../board/graph.ts';
import { joinTree, linksAmong, type Branch } from '../board/links/join-tree.ts';
import type { Picks } from '../board/picks/picks.ts';
import type { ResolvedPicks } from '../board/picks/resolved.ts';
import { allOf, anyOf, call, column, columnsIn, isPresent, literal, mapColumns, type Expr } from '../expr/expr.ts';
import { failsForMissing } from '../expr/strict.ts';
import { derive, filter, INTERNAL_PREFIX, select } from '../plan/build.ts';
import type { Rename } from '../plan/plan.ts';
import { Idle } from '../reactive/outcome.ts';
import { infoOf } from '../table/table.ts';
import type { ColumnInfo } from '../table/types.ts';
import { oneOf } from '../util/suggest.ts';

export interface MergeSpec {
  name: string;
  /** The picks whose variables are merged. The first one's dataset is the left side. */
  picks: readonly string[];
  join?: 'inner' | 'left' | 'full';
  /** Allows a join that multiplies rows. */
  manyToMany?: boolean;
}

/** The columns of a merge as they are gathered, each with the dataset and variable that it comes from. */
class Names {
  readonly columns: (ColumnInfo & { dataset: string; variable: string })[] = [];
  readonly #final = new Map<string, string>();

  of(dataset: string, variable: string): string | undefined {
    return this.#final.get(JSON.stringify([dataset, variable]));
  }

  /** A key that equals a column already there takes no column of its own. */
  alias(dataset: string, variable: string, name: string): void {
    this.#final.set(JSON.stringify([dataset, variable]), name);
  }

  add(dataset: Dataset, variable: string): Rename[] {
    if (this.of(dataset.name, variable)) return [];
    let name = variable;
    while (this.columns.some((other) => other.name === name)) name = `${name}_${dataset.name}`;
    this.columns.push({ ...dataset.column(variable), name, dataset: dataset.name, variable });
    this.alias(dataset.name, variable, name);
    return [[variable, name]];
  }
}

/** A merge has each row of a dataset once, so two picks that exclude each other's rows would leave none. */
function refuseDisjoint({ picks: names }: MergeSpec, all: ResolvedPicks[]): void {
  const subjectOf = ({ dataset, variables }: ResolvedPicks) =>
    JSON.stringify([dataset.name, variables.map(({ name }) => name)]);
  const valuesOf = ({ values }: ResolvedPicks) =>
    values?.kind === 'list' ? values.selected.map((each) => JSON.stringify(each)) : [];
  for (const [index, picks] of all.entries()) {
    const own = new Set(valuesOf(picks));
    const other = all.findIndex(
      (each) =>
        own.size &&
        subjectOf(each) === subjectOf(picks) &&
        valuesOf(each).length &&
        !valuesOf(each).some((value) => own.has(value)),
    );
    if (other >= 0) {
      throw new Error(
        `${names[index]} and ${names[other]} pick different rows of ${picks.dataset.name}, so a merge of them has none. To pair such rows, use @${names[index]}.column and @${names[other]}.column in a view.`,
      );
    }
  }
}

/** The datasets of some picks, joined along the links, with their keys and picked variables. */
export class Merge {
  readonly dataset: Dataset;
  /** For each picks, the names that its variables have in the merge. */
  readonly names: Record<string, string[]>;
  readonly #picks: ResolvedPicks[];
  readonly #first: { dataset: Dataset; take: Rename[] };
  readonly #branches: (Branch & { take: Rename[] })[];
  readonly #names = new Names();

  constructor(
    readonly board: { propagator: FilterPropagator; picks: Picks },
    readonly spec: MergeSpec,
  ) {
    const { catalog, links } = board.propagator;
    oneOf('join', spec.join ?? 'inner', ['inner', 'left', 'full']);
    if (!spec.picks.length) throw new Error(`${spec.name} needs picks: the names of the picks to merge.`);
    const resolved = spec.picks.map((name) => board.picks.get(name));
    this.#picks = resolved.filter(({ variables }) => variables.length);
    const named = [...new Set(this.#picks.map(({ dataset }) => dataset))];
    if (!named.length) throw new Idle('Pick a variable.');
    refuseDisjoint(spec, resolved);
    for (const { name } of named) links.awaitLinked(name);
    const tree = joinTree(
      named[0].name,
      named.map(({ name }) => name),
      linksAmong(named, links.all()),
      'or allow it with many-to-many.',
    );

    const names = this.#names;
    const take = (dataset: Dataset) => {
      const onward = tree.filter(({ from }) => from === dataset.name).flatMap(({ on }) => on.map(([name]) => name));
      const picked = this.#picks
        .filter((picks) => picks.dataset === dataset)
        .flatMap(({ variables }) => variables.map(({ name }) => name));
      const keys = named.includes(dataset) ? (links.primaryKey(dataset) ?? []) : [];
      return [...keys, ...onward, ...picked].flatMap((variable) => names.add(dataset, variable));
    };
    this.#first = { dataset: named[0], take: take(named[0]) };
    this.#branches = tree.map((branch) => {
      const on = branch.on.map(([own, theirs]) => [names.of(branch.from, own) as string, theirs] as const);
      for (const [name, theirs] of on) names.alias(branch.to, theirs, name);
      return { ...branch, on, take: take(catalog.get(branch.to)) };
    });
    this.names = Object.fromEntries(
      resolved.map(({ dataset, variables }, index) => [
        spec.picks[index],
        variables.map(({ name }) => names.of(dataset.name, name) as string),
      ]),
    );
    const columns = names.columns.map(infoOf);
    const derivation = {
      rows: (filterContext: FilterContext) => this.#rows(filterContext),
      parents: this.#parents(),
      pushDown: (expr: Expr) => this.#pushDown(expr),
      varies: resolved.some(({ dataset }) => dataset.varies),
    };
    this.dataset = new Dataset(spec.name, columns, this.#rows(UNFILTERED).plan, { derivation });
  }

  #picked(dataset: string): Expr[] {
    return this.#picks.flatMap((picks) => (picks.dataset.name === dataset ? (picks.values?.condition ?? []) : []));
  }

  /** @param presences gathers, where it is given, a column that is there for each row of a picked dataset */
  #side(dataset: Dataset, filterContext: FilterContext, wanted: Rename[], marks: string[], presences?: string[]) {
    const kept = this.board.propagator.keptRows(dataset, filterContext);
    const picked = this.#picked(dataset.name);
    let plan = picked.length ? filter(kept.plan, allOf(picked)) : kept.plan;
    const take = [...wanted];
    const mark = `${INTERNAL_PREFIX}merged ${dataset.name}`;
    const presence = `${INTERNAL_PREFIX}in ${dataset.name}`;
    if (kept.highlight) {
      marks.push(mark);
      take.push([kept.highlight, mark]);
    }
    if (presences && this.#isPicked(dataset.name)) {
      plan = derive(plan, presence, literal(true));
      presences.push(presence);
      take.push([presence, presence]);
    }
    return { plan, take };
  }

  #isPicked(name: string): boolean {
    return this.#picks.some(({ dataset }) => dataset.name === name);
  }

  #rows(filterContext: FilterContext): HighlightedRows {
    const { join: kind = 'inner', manyToMany } = this.spec;
    const marks: string[] = [];
    // A table that only lies on the way between two picked ones adds no rows of its own to a full join.
    const presences = kind === 'full' && this.#branches.some(({ to }) => !this.#isPicked(to)) ? [] : undefined;
    const first = this.#side(this.#first.dataset, filterContext, this.#first.take, marks, presences);
    let plan = select(first.plan, first.take);
    for (const { to, on, unique, take } of this.#branches) {
      const side = this.#side(this.board.propagator.catalog.get(to), filterContext, take, marks, presences);
      plan = { step: 'join', input: plan, other: side.plan, take: side.take, on, kind, ...(!manyToMany && { unique }) };
    }
    if (presences) plan = filter(plan, anyOf(presences.map(isPresent)));
    if (!marks.length) return { plan };
    // A row is highlighted when each of the sides that it has is.
    const highlight = `${INTERNAL_PREFIX}merged`;
    const each = marks.map((name) => call('coalesce', column(name), literal(true)));
    return {
      plan: derive(plan, highlight, allOf([call('coalesce', ...marks.map(column), literal(false)), ...each])),
      highlight,
    };
  }

  /** A link to each parent, of any merged dataset, whose key the merge holds. */
  #parents(): Link[] {
    const merged = [this.#first.dataset, ...this.#branches.map(({ to }) => this.board.propagator.catalog.get(to))];
    return linksAmong(merged, this.board.propagator.links.all()).flatMap(({ parent, child, on }) => {
      const keys = on.map(
        ([own, theirs]) => [this.#names.of(child, own) ?? this.#names.of(parent, theirs), theirs] as const,
      );
      return keys.every(([name]) => name) ? [{ parent, child: this.spec.name, on: keys as Link['on'] }] : [];
    });
  }

  #pushDown(condition: Expr): PushedCondition[] {
    const { join = 'inner' } = this.spec;
    const first = this.#first.dataset;
    const names = columnsIn(condition);
    const origin = (name: string) => this.#names.columns.find((each) => each.name === name) as Names['columns'][0];
    const [dataset, another] = new Set(names.map((name) => origin(name).dataset));
    // Rows that an outer join padded are in no source, so a condition that can hold for them is not one on a source.
    const isKey = this.#branches.some(({ on }) => on.some(([name]) => names.includes(name)));
    const isOfSource =
      join === 'inner' ||
      (join === 'left' ? dataset === first.name || failsForMissing(condition) : !isKey && failsForMissing(condition));
    if (dataset !== undefined && another === undefined && isOfSource) {
      const own = mapColumns(condition, (name) => column(origin(name).variable));
      return [{ dataset, condition: allOf([own, ...this.#picked(dataset)]) }];
    }
    const asParent = this.#branches.find(({ from, up }) => from === first.name && !up);
    const key = asParent?.link.on.map(([, name]) => name) ?? this.board.propagator.links.primaryKey(first);
    return key && join !== 'full'
      ? [{ dataset: first.name, on: key.map((name) => [name, this.#names.of(first.name, name) as string]) }]
      : [];
  }
}

/** Adds a merge to the board's catalog. Returns a function that gives the merge for the present picks. */
export function declareMerge(graph: Graph, owner: object, spec: MergeSpec): () => Merge {
  const merge = new Signal.Computed(() => new Merge(graph, spec));
  graph.catalog.setDerived(owner, spec, () => merge.get().dataset);
  return () => merge.get();
}
