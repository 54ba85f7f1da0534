import { Signal } from 'signal-polyfill';
import { MemoryEngine } from '../engines/memory/memory-engine.ts';
import { countRows } from '../plan/build.ts';
import type { Plan } from '../plan/plan.ts';
import type { QueryBatch } from '../plan/query-batch.ts';
import { Activity } from '../reactive/activity.ts';
import { isFetching, Pending } from '../reactive/lazy.ts';
import { MetadataCache, waitsForLookup } from '../reactive/metadata-cache.ts';
import { attempt, Idle, problemsOf, warning, type Outcome, type Problem } from '../reactive/outcome.ts';
import { computedJson, Registry, untrack } from '../reactive/signals.ts';
import { ViewerState } from '../state/viewer-state.ts';
import { toWallTime } from '../table/time.ts';
import { yieldToEventLoop } from '../util/scheduling.ts';
import { oneOf } from '../util/suggest.ts';
import { Catalog } from './catalog.ts';
import type { DatasetPredicate, FilterContext, PredicateOrigin } from './dataset.ts';
import { compileClause } from './filters/clauses.ts';
import { appliesInScopes, Filters, type Filter } from './filters/filters.ts';
import { otherSetProblems, recordOrigin } from './filters/other-sets.ts';
import { FilterPropagator } from './filters/propagator.ts';
import { checkSelects, liftWarnings, withReach } from './filters/reach.ts';
import { Selections, type RegisteredView, type SelectingView } from './filters/selections.ts';
import { Links } from './links/links.ts';
import { Picks } from './picks/registry.ts';
import { setAsideProblems } from './saved-state/set-aside.ts';
import { awaitsFilteringTag } from './filters/awaited-filters.ts';

export interface BoardSettings {
  /** Sets the standard keys and links of ADaM datasets. */
  keys?: 'cdisc';
  /** The IANA time zone in which datetimes are shown and days begin. The default is UTC. */
  timeZone?: string;
  /** The `app_id` that a teal app requires of the filter files that it opens. */
  tealAppId?: string;
}

/** Where on the board a query comes from, which decides the filters and selections that apply to it. */
export interface QueryScope {
  /** The names of the scopes around it. */
  scopes: readonly string[];
  /** The id of the querying view. A view is not filtered by its own selection. */
  view?: string;
  /** The ids of filters to leave out. */
  without?: readonly string[];
  /** Leaves out every selection. */
  filtersOnly?: boolean;
}

function withOrigin(predicates: DatasetPredicate[] | undefined, origin: PredicateOrigin): DatasetPredicate[] {
  return predicates?.map((predicate) => ({ ...predicate, origin })) ?? [];
}

/**
 * The signal graph of one board. `Board` is its public API, and the elements use it directly.
 *
 * It has three kinds of input: the data, the page's declarations (tags or calls, kept in registries), and the viewer's
 * changes (`state`). Everything else is computed from those on demand, so no part ever notifies another. The graph
 * produces plans and never touches a row: that is the engine's job.
 *
 * The way of a brush from one chart to the others:
 *
 * 1. The chart calls `Selections.set`, which stores the range in `state` as a `Clause`.
 * 2. That invalidates the query of each other view, which calls `filterContext` again to collect its predicates.
 * 3. On that call, `Selections` compiles the clause to an `Expr`, and wraps that in a `DatasetPredicate`.
 * 4. The view passes the `FilterContext` to its `ResolvedView`, whose `JoinPlanner` joins the datasets that it shows.
 * 5. For the rows of each dataset, `FilterPropagator` follows the links and adds `filter` and `semijoin` steps.
 * 6. The view adds its own steps, such as bins and counts, and its `LiveQuery` runs the plan on the engine.
 */
export class Graph {
  readonly activity = new Activity();
  /** It also receives the plans for sources in a database, and forwards those to the SQL engine. */
  readonly engine = new MemoryEngine();
  readonly state = new ViewerState();
  readonly metadata = new MetadataCache(this.engine, this.activity);
  readonly lookUp = this.metadata.lookUp;
  readonly #zone = new Signal.State('UTC');
  readonly zone = () => this.#zone.get();
  readonly catalog: Catalog = new Catalog(this);
  readonly links = new Links(this.catalog, this.metadata);
  readonly propagator = new FilterPropagator(this.catalog, this.links);
  readonly filters: Filters = new Filters(this.state, {
    findError: (filter) => problemsOf(attempt(() => this.#compileFilter(filter)))[0]?.message,
    onValuesChange: (id, filter) => recordOrigin(this, id, filter),
  });
  readonly picks: Picks = new Picks(this);
  readonly selections = new Selections(this.state, this.propagator, this.zone);
  /** The scopes that the page declares. `around` names the scopes that enclose each. */
  readonly scopes = new Registry<{ name: string; label: string; around: readonly string[] }>();
  /** Colours for values, by variable. */
  readonly colors = new Registry<{ variable?: string; colors: Readonly<Record<string, string>> }>();
  /** For each tag, or each part of a board built in code, a function that lists its problems. */
  readonly reporters = new Registry<() => Problem[]>();
  /** The id of the teal app that filters are saved for, unless a restored teal file brought its own. */
  tealAppId?: string;

  /** Set while a saved state is about to be applied. Every view stays pending, so that none shows the defaults first. */
  readonly isRestoring = new Signal.State(false);
  /** A message for the viewer about the link that was opened. Nothing is wrong, so `problems` does not list it. */
  readonly linkNotice = new Signal.State<Problem | undefined>(undefined);
  /** The problems of the last restore. They are listed until the viewer's next change. */
  readonly #lastRestore = new Signal.State<{ changeCount: number; problems: Problem[] } | undefined>(undefined);

  /** Compared as JSON, so that a brush does not render the board again. */
  readonly #stateProblems = computedJson((): Problem[] => {
    const restore = this.#lastRestore.get();
    const ofRestore = restore && restore.changeCount === this.state.history.changeCount ? restore.problems : [];
    return [...ofRestore, ...Object.values(setAsideProblems(this)).flat(), ...otherSetProblems(this)];
  });

  /** Each filter's predicates, by its id. They are compiled once, and shared by all views. */
  readonly #filterOutcomes = new Signal.Computed(() => {
    const outcomes = new Map<string, Outcome<DatasetPredicate[]>>();
    for (const filter of this.filters.list()) {
      const outcome = attempt(() => this.#compileFilter(filter));
      outcomes.set(filter.id, outcome);
    }
    return outcomes;
  });

  readonly #problems = new Signal.Computed(() => {
    const all = [
      ...this.reporters.values().flatMap((report) => report()),
      ...this.links.standardProblems(),
      ...this.#stateProblems.get(),
      ...this.filters.list().flatMap(({ id }) => this.filterProblems(id)),
    ];
    const byMessage = new Map(all.map((problem) => [problem.message, problem]));
    return [...byMessage.values()];
  });

  /** Applies the settings. An invalid one falls back to its default, and then an error is thrown. */
  configure({ keys, timeZone, tealAppId }: BoardSettings): void {
    this.tealAppId = tealAppId;
    const zone = timeZone || 'UTC';
    const isValidZone = attempt(() => toWallTime(0, zone)).status === 'ready';
    this.#zone.set(isValidZone ? zone : 'UTC');
    this.links.cdisc.set(keys?.toLowerCase() === 'cdisc');

    if (keys) oneOf('keys', keys.toLowerCase(), ['cdisc']);
    if (!isValidZone) {
      throw new Error(`"${timeZone}" is no time zone. Use a name such as Europe/Berlin. Times are shown in UTC.`);
    }
  }

  #compileFilter(filter: Filter): DatasetPredicate[] {
    // A disabled filter is compiled too, so that its errors are reported.
    const condition = compileClause(filter, this.catalog.get(filter.from), this.zone());
    const { id, from, selects, lift = false } = filter;
    if (selects) checkSelects(this.propagator, from, selects);
    if (!condition || filter.enabled === false) return [];

    const predicates = this.propagator.toPredicates(id, from, condition, lift || !!selects);
    if (selects) return withReach(this.propagator, { id, from, selects, lift }, predicates);

    // Some blocks of a stack stop a selection on purpose. But whoever wrote `lift` expects it to have an effect.
    const [own, pushed] = predicates;
    if (!lift || pushed || own.warning || !this.catalog.get(from).details.derivation) return predicates;
    return [{ ...own, warning: `It narrows only ${from}, because filtering its input would change its rows.` }];
  }

  /** A filter's predicates, or why it cannot be applied to the current data. Queries skip such a filter. */
  filterOutcome(id: string): Outcome<DatasetPredicate[]> | undefined {
    return this.#filterOutcomes.get().get(id);
  }

  /**
   * Collects the filters and the other views' selections that apply to a query. The caller thereby subscribes to them,
   * which is what makes a view follow a brush. The predicates are still on the datasets that they were stated for.
   */
  filterContext({ scopes: innerScopes, view: ownId, without = [], filtersOnly }: QueryScope): FilterContext {
    const scopes = this.#withEnclosingScopes(innerScopes);
    const filters = this.filters
      .list()
      .filter((filter) => appliesInScopes(filter, scopes) && !without.includes(filter.id));
    const otherViews = this.selections.viewsInScopes(scopes).filter(({ view }) => view.id !== ownId && !filtersOnly);
    const isIncomplete = this.isRestoring.get() || awaitsFilteringTag(this.state, 'pending');
    if (isIncomplete || this.#mustWaitFor(filters, otherViews)) throw new Pending();

    const filterPredicates = filters.flatMap(({ id, fixed }) =>
      withOrigin(this.filterOutcome(id)?.value, fixed ? 'fixed filter' : 'filter'),
    );
    const selectionPredicates = (link: SelectingView['link']) =>
      otherViews
        .filter(({ view }) => view.link === link)
        .flatMap(({ predicates }) => withOrigin(predicates.get().value, 'selection'));
    return {
      filters: [...filterPredicates, ...selectionPredicates('filter')],
      highlights: selectionPredicates('highlight'),
    };
  }

  #withEnclosingScopes(names: readonly string[]): string[] {
    const declared = this.scopes.values().filter(({ name }) => names.includes(name));
    return [...names, ...declared.flatMap(({ around }) => around)];
  }

  /**
   * Whether a filter or a selection is pending although its data is there, or while code or metadata is loading.
   * To skip it would show unfiltered numbers for a moment. One that only waits for its source can be skipped: the views
   * that it could reach wait for that source too (`Links.awaitLinked`), and the others should not be held up.
   */
  #mustWaitFor(filters: Filter[], views: RegisteredView[]): boolean {
    const isDue = (getData: () => unknown) =>
      attempt(getData).status === 'ready' || isFetching() || waitsForLookup(getData);
    const isFilterDue = ({ id, from }: Filter) =>
      this.filterOutcome(id)?.status === 'pending' && isDue(() => this.catalog.get(from));
    const isSelectionDue = (other: RegisteredView) =>
      other.predicates.get().status === 'pending' && isDue(other.view.resolve);
    return filters.some(isFilterDue) || views.some(isSelectionDue);
  }

  #withoutHighlights(scope: QueryScope): FilterContext {
    return { filters: this.filterContext(scope).filters, highlights: [] };
  }

  /** A plan for the rows of a dataset that pass the filters and selections. */
  keptRows(name: string, scope: QueryScope): Plan {
    return this.propagator.keptRows(this.catalog.get(name), this.#withoutHighlights(scope)).plan;
  }

  /**
   * A plan for the rows of which the kept ones are a subset: the 200 in "12 of 200". These are all rows of the dataset
   * or, if it `varies`, its rows with only its inputs filtered.
   */
  baseRows(name: string, scope?: QueryScope): Plan {
    const { varies, details, scan } = this.catalog.get(name);
    if (!varies || !scope || !details.derivation) return scan;
    return details.derivation.rows(this.#withoutHighlights(scope)).plan;
  }

  /** A query that runs an owner's derived dataset for its errors. A join that would multiply rows fails only when run. */
  derivedCheckQuery(owner: object, scopes: readonly string[] = []): QueryBatch<unknown> {
    const dataset = this.catalog.declaredBy(owner);
    const plans = dataset ? [countRows(this.keptRows(dataset.name, { scopes }))] : [];
    return { plans, read: () => true, key: '' };
  }

  /** Runs a query once, as soon as all that it needs has loaded. `LiveQuery` is the form that stays up to date. */
  async runOnce<T>(buildQuery: () => QueryBatch<T>): Promise<T> {
    // Tags that were changed in this tick declare themselves in a microtask.
    await yieldToEventLoop();

    // Build the query again after each piece of work, until it is no longer pending or there is nothing to wait for.
    const build = () => untrack(() => attempt(buildQuery));
    let query = build();
    let hasProgressed = true;
    while (query.status === 'pending' && hasProgressed) {
      hasProgressed = await this.activity.progressed();
      query = build();
    }
    if (query.status !== 'ready') {
      const message = query.message || 'A source has no data yet.';
      throw query.status === 'idle' ? new Idle(message) : new Error(message);
    }

    const tables = await Promise.all(query.value.plans.map((plan) => this.engine.run(plan)));
    return query.value.read(tables);
  }

  /** Every current problem on the board, each message once. */
  get problems(): Problem[] {
    return this.#problems.get();
  }

  filterProblems(id: string): Problem[] {
    const outcome = this.filterOutcome(id);
    if (!outcome) return [];
    const warnings = liftWarnings(outcome.value, `The filter "${id}"`, 'Remove lift to accept that.');
    return [
      ...problemsOf(outcome, `The filter "${id}" is not applied. `),
      ...warnings,
      ...this.#guessedLinkWarnings(id, outcome.value),
    ];
  }

  #guessedLinkWarnings(id: string, predicates: DatasetPredicate[] = []): Problem[] {
    const filter = this.filters.get(id);
    if (!predicates.length || !(filter?.lift || filter?.selects)) return [];
    const datasets = new Set([filter.from, ...predicates.map(({ dataset }) => dataset)]);
    return [...datasets].flatMap((dataset) => {
      const parent = this.links.guessedParent(dataset);
      if (!parent) return [];
      const cause = `${dataset} has no rows, and keys="cdisc" assumes that it will have USUBJID`;
      return warning(
        `The filter "${id}" keeps no rows of ${parent}, because ${cause}. Otherwise, remove lift and selects.`,
      );
    });
  }

  /** What the board itself shows about the viewer's state: what a restore refused, and what has no effect for now. */
  get restoreProblems(): Problem[] {
    const notice = this.linkNotice.get();
    return notice ? [notice, ...this.#stateProblems.get()] : this.#stateProblems.get();
  }

  /** Lists the error of a restore, or what it refused, among the board's problems. */
  reportRestore(problems: Problem[]): void {
    const changeCount = untrack(() => this.state.history.changeCount);
    this.#lastRestore.set(problems.length ? { changeCount, problems } : undefined);
  }
}
