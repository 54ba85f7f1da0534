import { Signal } from 'signal-polyfill';
import { allOf } from '../../expr/expr.ts';
import { filter } from '../../plan/build.ts';
import type { Clause, Condition } from '../../plan/conditions.ts';
import type { Field } from '../../plan/frame.ts';
import type { RowPredicate } from '../../plan/plan.ts';
import { attempt, problemsOf, unwrap, type Outcome, type Problem } from '../../reactive/outcome.ts';
import { Registry, sameJson, untrack } from '../../reactive/signals.ts';
import type { StoredSelection } from '../../state/document.ts';
import type { ViewerState } from '../../state/viewer-state.ts';
import type { ColumnInfo } from '../../table/types.ts';
import type { Dataset, DatasetPredicate } from '../dataset.ts';
import type { ResolvedView } from '../views/resolve-view.ts';
import { compileClause, normalizeClause } from './clauses.ts';
import type { FilterPropagator } from './propagator.ts';
import { checkSelects, liftWarnings, testsOnRows, withReach } from './reach.ts';
import { SelectionKeys, type IdentifiedView } from './selection-keys.ts';

/** A view in which the viewer can select. */
export interface SelectingView extends IdentifiedView {
  /** The heading that the page has given it. */
  heading?: string;
  /** The innermost scope around it. Its selection applies only there. */
  scope?: string;
  /** What its selection does to the other views. */
  link: 'filter' | 'highlight' | 'none';
  /** The ancestor whose rows its selection keeps, with everything under them. */
  selects?: string;
  /** With `false`, its selection travels down only. */
  lift?: boolean;
  /** Throws while the view is loading or broken. */
  resolve(): ResolvedView;
}

export interface RegisteredView {
  view: SelectingView;
  /** Its selection, compiled for the other views. */
  predicates: Signal.Computed<Outcome<DatasetPredicate[]>>;
  /** The same without `selects` and `lift`: what the selected rows themselves pass. */
  selectedRows: Signal.Computed<Outcome<DatasetPredicate[]>>;
}

/** A clause in the exact column names of the dataset that it is about. */
interface LocatedClause {
  dataset: Dataset;
  clause: Clause;
}

/** Always the same array, so that a view without a selection never invalidates the others. */
const NO_SELECTION: Condition[] = [];
const SELECTABLE_CHANNELS = ['x', 'y', 'color', 'facet'];

function normalizeAlternative(clauses: unknown): Clause[] {
  if (!Array.isArray(clauses)) throw new TypeError('anyOf must be a list of lists of conditions.');
  return clauses.map((clause) => normalizeClause(clause, 'A condition'));
}

/** Validates a caller's selection, and copies it as plain JSON. */
export function normalizeSelection(input: unknown): Condition[] {
  if (!Array.isArray(input)) throw new TypeError('A selection must be a list of conditions.');
  return input.map((condition) => {
    if (!Array.isArray(condition?.anyOf)) return normalizeClause(condition, 'A condition');
    return { anyOf: (condition.anyOf as unknown[]).map(normalizeAlternative) };
  });
}

/** Identifies a column in the saved state: `ADSL.AGE` or, for one side of paired picks, `ADLB.AVAL ALT`. */
function columnId({ dataset, variable, subject }: Field): string {
  const pickedValues = subject.paired?.clauses.map(({ values, range }) => ` ${values ?? range}`) ?? [];
  return `${dataset}.${variable}${pickedValues.join('')}`;
}

function shownColumns({ fields }: ResolvedView): string[] {
  return SELECTABLE_CHANNELS.flatMap((channel) => fields[channel] ?? []).map(columnId);
}

/**
 * The selections of a board's views: brushes, clicked bars, chosen rows.
 *
 * A selection is a list of conditions on data values, all of which must hold. It is kept in the viewer's state under
 * the view's id, so it is saved and undone with everything else. Here it is compiled to `DatasetPredicate`s, which
 * `Graph.filterContext` hands to the other views.
 *
 * A selection applies only while its view is on the board. It lapses when the view shows other columns, as after a
 * change of picks, since the viewer could then no longer see it. A restored selection that does not fit stays in the
 * state, and applies once it does.
 *
 * It selects the rows that are drawn, so the view's `where` and picked values apply together with it. They are not
 * stored: if they change, the same brush or bar selects among the rows that the view draws then.
 */
export class Selections {
  readonly views = new Registry<RegisteredView>();
  readonly #keys: SelectionKeys<SelectingView>;

  constructor(
    readonly state: ViewerState,
    readonly propagator: FilterPropagator,
    readonly zone: () => string,
  ) {
    this.#keys = new SelectionKeys(state, () => this.#allViews);
  }

  get #allViews(): SelectingView[] {
    return this.views.values().map(({ view }) => view);
  }

  #stored(view: SelectingView): StoredSelection | undefined {
    const key = this.#keys.find(view);
    return key === undefined ? undefined : this.state.get('selections', key);
  }

  /** The view that an entry of the state belongs to. */
  viewOf(key: string): SelectingView | undefined {
    return this.#allViews.find((view) => this.#keys.find(view) === key);
  }

  viewWith(fingerprints: readonly string[]): SelectingView | undefined {
    return this.#keys.viewWith(fingerprints);
  }

  /** The entry of the view with this id, for `putBack`. */
  entryOf(id: string): StoredSelection | undefined {
    const view = this.#allViews.find((each) => each.id === id);
    return view && this.#stored(view);
  }

  /** Gives a view that has returned to the board the entry that it had, unless it has one. */
  putBack(id: string, entry: StoredSelection | undefined): void {
    const view = this.#allViews.find((each) => each.id === id);
    if (view && entry && !this.#stored(view)) this.#write(view, entry.conditions, entry.columns);
  }

  #write(view: SelectingView, conditions: Condition[], columns: string[] | undefined): void {
    const key = this.#keys.forWriting(view);
    const viewId = view.describe || key !== view.id ? view.id : undefined;
    this.state.set('selections', key, { conditions, columns, viewId });
    this.state.setNeedsTag('selections', key, false);
  }

  /** Call this before a view's tag leaves, to keep its selection in the state until it returns. */
  waitForTag(id: string): void {
    const { state } = this;
    const view = this.#allViews.find((each) => each.id === id);
    const key = view && this.#keys.find(view);
    if (!view || key === undefined) return;

    // A view without an id may return under another number.
    const entry = { ...this.#stored(view), viewId: undefined, fingerprints: state.fingerprintsOf?.(id) };
    if (view.describe) state.amend(() => state.set('selections', key, entry));
    state.setNeedsTag('selections', key, true);
  }

  /** Whether a view has no id, and shows the same columns as another of its kind that has none. */
  hasLookalike(view: SelectingView): boolean {
    const traits = (each: SelectingView) => {
      const resolved = attempt(each.resolve).value;
      return resolved && [each.id.replace(/\d+$/, ''), resolved.dataset, shownColumns(resolved)];
    };
    const own = view.describe && traits(view);
    return !!own && this.#allViews.some((other) => other !== view && other.describe && sameJson(traits(other), own));
  }

  register(owner: object, view: SelectingView): void {
    // In stages, so that a change to another view's selection does not compile this one again, nor a brush its `where`.
    const conditions = new Signal.Computed(() => this.get(view));
    const ownPredicates = new Signal.Computed(() => view.resolve().ownPredicates());
    const compile = () => {
      const selected = conditions.get().flatMap((condition) => this.#compile(view, condition));
      if (!selected.length) return [];
      return [...ownPredicates.get().map((predicate) => ({ ...predicate, id: view.id })), ...selected];
    };
    const selectedRows = new Signal.Computed(() => attempt(compile));
    const forOthers = () => {
      const selected = unwrap(selectedRows.get());
      if (!selected.length) return selected;
      const reach = { id: view.id, from: view.resolve().dataset, selects: view.selects, lift: view.lift !== false };
      return withReach(this.propagator, reach, selected);
    };
    this.views.set(owner, { view, selectedRows, predicates: new Signal.Computed(() => attempt(forOthers)) });
  }

  /** Takes a view off the board, and its selection with it, unless that waits for the tag to return. */
  withdraw(owner: object): void {
    untrack(() => {
      const view = this.views.get(owner)?.view;
      const key = view && this.#keys.find(view);
      if (view && key !== undefined && !this.state.needsTag('selections', key)) this.#drop(view);
      this.views.delete(owner);
    });
  }

  /** Removes a selection that cannot be seen. A restored one stays, unless it was shown and the viewer has moved on. */
  #drop(view: SelectingView): void {
    const { state } = this;
    const key = this.#keys.find(view);
    const stored = this.#stored(view);
    if (key === undefined || !stored) return;
    const isLeftBehind = this.#keys.shownIn.has(stored) && state.hasChangedSinceRestore;
    if (isLeftBehind || !state.isRestored('selections', key)) state.amend(() => this.#clearView(view));
  }

  /** The views whose selections apply inside these scopes. */
  viewsInScopes(scopes: readonly string[]): RegisteredView[] {
    return this.views.values().filter(({ view }) => view.scope === undefined || scopes.includes(view.scope));
  }

  /** A view's selection. It is empty if it has lapsed, or if the view is broken. */
  get(view: SelectingView): Condition[] {
    const stored = this.#stored(view);
    if (!stored || view.link === 'none') return NO_SELECTION;

    const resolved = attempt(view.resolve);
    if (resolved.status === 'pending') return stored.conditions;
    if (!resolved.value) return NO_SELECTION;
    const hasLapsed = stored.columns && !sameJson(stored.columns, shownColumns(resolved.value));
    return hasLapsed ? NO_SELECTION : stored.conditions;
  }

  set(view: SelectingView, input: unknown): void {
    const conditions = normalizeSelection(input);
    if (!conditions.length || view.link === 'none') {
      // An empty selection, as a framework binds at the start, says nothing about one that is set aside.
      if (this.get(view).length) this.#clearView(view);
      else this.#drop(view);
      return;
    }
    // A framework with two-way binding hands a restored selection back, which is no change.
    if (this.#stored(view)?.columns && sameJson(conditions, this.get(view))) return;

    const resolved = attempt(view.resolve).value;
    this.#write(view, conditions, resolved && shownColumns(resolved));
  }

  /** Clears the selection of the view with this id. */
  clear(id: string): void {
    const view = this.#allViews.find((each) => each.id === id);
    if (view) this.#clearView(view);
  }

  #clearView(view: SelectingView): void {
    const key = this.#keys.find(view);
    if (key === undefined) return;
    this.state.set('selections', key, undefined);
    this.state.setNeedsTag('selections', key, false);
  }

  /** Removes a lapsed selection from the state, and records the columns of one that was made before its view loaded. */
  reconcile(view: SelectingView): void {
    const stored = this.#stored(view);
    if (!stored || !attempt(view.resolve).value || this.state.isSettling.get()) return;

    if (this.get(view) === NO_SELECTION) this.#drop(view);
    else if (stored.columns) this.#keys.shownIn.set(stored, view);
    else this.state.amend(() => this.set(view, stored.conditions));
  }

  problemsOf(owner: object): Problem[] {
    const registered = this.views.get(owner);
    if (!registered) return [];

    // A wrong `selects` is reported before anything is selected.
    const { view, predicates } = registered;
    const { selects } = view;
    const from = selects ? attempt(view.resolve).value?.dataset : undefined;
    const selectsProblems =
      from && selects ? problemsOf(attempt(() => checkSelects(this.propagator, from, selects))) : [];
    if (selectsProblems.length) return selectsProblems;

    const outcome = predicates.get();
    const warnings = liftWarnings(outcome.value, 'The selection', 'Set lift="false" on the view to accept that.');
    return [...problemsOf(outcome, 'The selection is not applied. '), ...warnings];
  }

  /** The column that a clause is about, if it can be found. */
  columnOf(view: SelectingView, clause: Clause): ColumnInfo | undefined {
    return this.#findColumn(view, clause)?.info;
  }

  /** A view's selection, with names such as `@x` or `ADSL.AGE` replaced by the dataset and the exact variable. */
  qualified(view: SelectingView): Condition[] {
    const qualify = (clause: Clause): Clause => {
      const found = this.#findColumn(view, clause);
      if (!found || clause.variable === found.info.name) return clause;
      return { ...found.clause, from: found.dataset.name, variable: found.info.name };
    };
    return this.get(view).map((condition) => {
      if (!('anyOf' in condition)) return qualify(condition);
      return { anyOf: condition.anyOf.map((clauses) => clauses.map(qualify)) };
    });
  }

  /**
   * What a view's selection says about the columns of an ancestor, without what it says about the view's own rows. For
   * "a rash on placebo, or a cough on placebo", that is "on placebo".
   * @param datasets the ancestor, and then its own ancestors
   */
  partAbout(view: SelectingView, datasets: readonly string[]): DatasetPredicate[] {
    const [ancestor] = datasets;
    const isAboutColumns = ({ dataset, through, tests }: DatasetPredicate) =>
      datasets.includes(dataset) && !through && tests.every((test) => 'where' in test);
    const partOf = (condition: Condition): DatasetPredicate[] => {
      if (!('anyOf' in condition)) return this.#compileClause(view, condition).filter(isAboutColumns);
      const alternatives = condition.anyOf.map((clauses) => clauses.flatMap(partOf));
      if (alternatives.some((predicates) => !predicates.length)) return [];
      const anyOf = alternatives.map((predicates) => this.propagator.testsFor(ancestor, predicates));
      return [{ id: view.id, dataset: ancestor, lifts: true, tests: [{ anyOf }] }];
    };
    return [...view.resolve().ownPredicates().filter(isAboutColumns), ...this.get(view).flatMap(partOf)];
  }

  /** A clause without `from` names its variable as the view's attributes would. */
  #locate(view: SelectingView, clause: Clause): LocatedClause {
    if (clause.from) return { dataset: this.propagator.catalog.get(clause.from), clause };
    const { references, pairing } = view.resolve();
    if (clause.variable === undefined) return { dataset: references.defaultDataset, clause };
    const reference = references.one(clause.variable);
    return { dataset: reference.dataset, clause: { ...pairing(reference), ...clause, variable: reference.info.name } };
  }

  #findColumn(view: SelectingView, clause: Clause): (LocatedClause & { info: ColumnInfo }) | undefined {
    const located = attempt(() => this.#locate(view, clause)).value;
    if (located?.clause.variable === undefined) return undefined;
    const info = located.dataset.find(located.clause.variable);
    return info && { ...located, info };
  }

  #compile(view: SelectingView, condition: Condition): DatasetPredicate[] {
    return 'anyOf' in condition ? this.#compileAnyOf(view, condition.anyOf) : this.#compileClause(view, condition);
  }

  #compileClause(view: SelectingView, input: Clause): DatasetPredicate[] {
    const { dataset, clause } = this.#locate(view, input);
    const condition = compileClause(clause, dataset, this.zone());
    if (!condition) return [];
    if (!clause.paired) return this.propagator.toPredicates(view.id, dataset.name, condition, true);

    // With paired picks, the clause is about one side, such as the ALT rows. Keep all rows that share a key with those.
    const sideConditions = clause.paired.clauses
      .map((sideClause) => compileClause(sideClause, dataset, this.zone()))
      .filter((sideCondition) => sideCondition !== undefined);
    const selectedRows = filter(dataset.scan, allOf([...sideConditions, condition]));
    const key = clause.paired.by.map((name) => dataset.column(name).name);
    const on = key.map((name) => [name, name] as const);
    return this.propagator.lift({
      id: view.id,
      dataset: dataset.name,
      lifts: true,
      tests: [{ other: selectedRows, on }],
    });
  }

  /** An "or" cannot be split among datasets, so each alternative is propagated to one dataset and combined there. */
  #compileAnyOf(view: SelectingView, anyOf: readonly (readonly Clause[])[]): DatasetPredicate[] {
    const alternatives = anyOf.map((clauses) => clauses.flatMap((clause) => this.#compile(view, clause)));
    const { propagator } = this;
    const onDataset = (dataset: string, testsFor: (predicates: DatasetPredicate[]) => RowPredicate[]) => ({
      id: view.id,
      dataset,
      lifts: true,
      tests: [{ anyOf: alternatives.map(testsFor) }],
    });
    const onTarget = (name: string) => onDataset(name, (predicates) => propagator.testsFor(name, predicates));
    const mentioned = [...new Set(alternatives.flat().map(({ dataset }) => dataset))];
    const viewDataset = propagator.catalog.get(view.resolve().dataset);

    // Alternatives that are all about one dataset filter that one. Mixed ones filter the view's rows.
    if (!viewDataset.details.derivation) return [onTarget(mentioned.length === 1 ? mentioned[0] : viewDataset.name)];

    // In a view of a derived dataset, take each dataset that all the alternatives were pushed down to.
    const isInAll = (name: string) =>
      alternatives.every((predicates) => predicates.some(({ dataset }) => dataset === name));
    const shared = mentioned.filter(isInAll);
    const wentOneWay = shared.length === mentioned.length && !alternatives.flat().some(({ warning }) => warning);
    if (wentOneWay) return shared.map(onTarget);

    // They went different ways, so test the view's own rows, and match its inputs with those that pass.
    const onRows = onDataset(viewDataset.name, (predicates) => testsOnRows(propagator, viewDataset, predicates));
    return [...propagator.lift(onRows), ...shared.filter((name) => name !== viewDataset.name).map(onTarget)];
  }
}
