import { Signal } from 'signal-polyfill';
import { MemoryEngine } from '../engines/memory/memory-engine.ts';
import { countRows } from '../plan/build.ts';
import type { Plan } from '../plan/plan.ts';
import type { QueryBatch } from '../plan/query-batch.ts';
import { Activity } from '../reactive/activity.ts';
import { isFetching, Pending } from '../reactive/lazy.ts';
import { MetadataCache } from '../reactive/metadata-cache.ts';
import { attempt, failure, Idle, problemsOf, warning, type Outcome, type Problem } from '../reactive/outcome.ts';
import { Registry, untrack } from '../reactive/signals.ts';
import { documentOf } from '../state/document.ts';
import { ViewerState } from '../state/viewer-state.ts';
import { toWallTime } from '../table/time.ts';
import { yieldToEventLoop } from '../util/scheduling.ts';
import { oneOf } from '../util/suggest.ts';
import { Catalog } from './catalog.ts';
import type { DatasetPredicate, FilterContext } from './dataset.ts';
import { conditionOf } from './filters/clauses.ts';
import { Filters, holdsIn, type Filter } from './filters/filters.ts';
import { FilterPropagator } from './filters/propagator.ts';
import { Selections } from './filters/selections.ts';
import { Links } from './links/links.ts';
import { Picks } from './picks/picks.ts';

export interface BoardSettings {
  /** Sets the standard keys and links of ADaM datasets. */
  keys?: 'cdisc';
  /** The IANA zone in which datetimes are shown, and days are cut. The default is UTC. */
  timeZone?: string;
}

/** Where on a board a question is asked. */
export interface QueryScope {
  /** The scopes around it. */
  scopes: readonly string[];
  /** The view that asks, whose own selection does not narrow it. */
  view?: string;
  /** Filters to leave out. */
  without?: readonly string[];
  /** Leaves out every selection. */
  filtersOnly?: boolean;
}

/**
 * The signal graph of one board. Data, declarations and the viewer's state are its inputs, and all else is computed.
 * This class only wires the parts together. `Board` is its public face.
 */
export class Graph {
  readonly activity = new Activity();
  readonly engine = new MemoryEngine();
  readonly state = new ViewerState();
  readonly metadata = new MetadataCache(this.engine, this.activity);
  readonly lookUp = this.metadata.lookUp;
  readonly #zone = new Signal.State('UTC');
  readonly zone = () => this.#zone.get();
  readonly catalog: Catalog = new Catalog(this);
  readonly links = new Links(this.catalog, this.metadata);
  readonly propagator = new FilterPropagator(this.catalog, this.links);
  readonly filters = new Filters(this.state);
  readonly picks: Picks = new Picks(this);
  readonly selections = new Selections(this.state, this.propagator, this.zone);
  /** The scopes that the page declares. */
  readonly scopes = new Registry<{ name: string; label: string; around: readonly string[] }>();
  /** Colours for values, by variable. */
  readonly colors = new Registry<{ variable?: string; colors: Readonly<Record<string, string>> }>();
  /** What each tag, or each part of a board made in code, finds wrong. */
  readonly reporters = new Registry<() => Problem[]>();

  /** While it is set, no view is answered: a stored state is about to be applied. */
  readonly held = new Signal.State(false);
  /** What the last restore could not do. It is listed until the state changes again. */
  readonly #restored = new Signal.State<{ json: string; problems: Problem[] } | undefined>(undefined);

  readonly #restrictions = new Signal.Computed(() => {
    const outcomes = this.filters.list().map((filter) => {
      const outcome = attempt(() => {
        const condition = conditionOf(filter, this.catalog.get(filter.from), this.zone());
        return condition && filter.enabled !== false
          ? this.propagator.toPredicates(filter.id, filter.from, condition, !!filter.lift)
          : [];
      });
      return [filter.id, outcome] as const;
    });
    return new Map(outcomes);
  });

  readonly #problems = new Signal.Computed(() => {
    const found = [
      ...this.reporters.values().flatMap((report) => report()),
      ...this.links.standardProblems(),
      ...this.restoreProblems,
      ...this.filters.list().flatMap(({ id }) => this.filterProblems(id)),
    ];
    return [...new Map(found.map((problem) => [problem.message, problem])).values()];
  });

  /** Throws for a setting that is not known, and then leaves that one at its default. */
  configure({ keys, timeZone }: BoardSettings): void {
    const known = attempt(() => toWallTime(0, timeZone || 'UTC')).status === 'ready';
    this.#zone.set((known && timeZone) || 'UTC');
    this.links.cdisc.set(keys?.toLowerCase() === 'cdisc');
    if (keys) oneOf('keys', keys.toLowerCase(), ['cdisc']);
    if (!known) {
      throw new Error(`"${timeZone}" is no time zone. Use a name such as Europe/Berlin. Times are shown in UTC.`);
    }
  }

  /** Runs the dataset that a tag derives. A join that would multiply rows shows only then. */
  tryDerived(owner: object, scopes: readonly string[] = []): QueryBatch<unknown> {
    const dataset = this.catalog.declaredBy(owner);
    return { plans: dataset ? [countRows(this.keptRows(dataset.name, { scopes }))] : [], read: () => true, key: '' };
  }

  /** Runs a restore, and lists its refusal, or what it skipped, among the problems. */
  async reporting(restore: () => Promise<string[]>): Promise<string[]> {
    const report = (problems: Problem[]) =>
      this.#restored.set(problems.length ? { json: JSON.stringify(documentOf(this.state)), problems } : undefined);
    try {
      const skipped = await restore();
      report(skipped.map(warning));
      return skipped;
    } catch (cause) {
      report(problemsOf(failure(cause)));
      throw cause;
    }
  }

  get restoreProblems(): Problem[] {
    const restored = this.#restored.get();
    return restored?.json === (restored && JSON.stringify(documentOf(this.state))) ? (restored?.problems ?? []) : [];
  }

  get problems(): Problem[] {
    return this.#problems.get();
  }

  /** How a filter fares against the present data. One that does not fit is left out. */
  filterOutcome(id: string): Outcome<DatasetPredicate[]> | undefined {
    return this.#restrictions.get().get(id);
  }

  filterProblems(id: string): Problem[] {
    const outcome = this.filterOutcome(id);
    return outcome ? problemsOf(outcome, `The filter "${id}" is not applied. `) : [];
  }

  filterContext({ scopes: named, view, without = [], filtersOnly }: QueryScope): FilterContext {
    const scopes = [
      ...named,
      ...this.scopes.values().flatMap(({ name, around }) => (named.includes(name) ? around : [])),
    ];
    const filters = this.filters.list().filter((filter) => holdsIn(filter, scopes) && !without.includes(filter.id));
    const others = this.selections.reaching(scopes).filter((other) => other.view.id !== view && !filtersOnly);
    // A condition that only waits for code, and not for a source, must not be passed over for a moment.
    const isLate = ({ id, from }: Filter) =>
      this.filterOutcome(id)?.status === 'pending' && (attempt(() => this.catalog.get(from)).value || isFetching());
    const isLateView = ({ view, restrictions }: (typeof others)[0]) =>
      restrictions.get().status === 'pending' && (attempt(view.outline).value || isFetching());
    if (this.held.get() || filters.some(isLate) || others.some(isLateView)) throw new Pending();
    const selected = (link: string) =>
      others.flatMap((other) => (other.view.link === link ? (other.restrictions.get().value ?? []) : []));
    return {
      filters: [...filters.flatMap(({ id }) => this.filterOutcome(id)?.value ?? []), ...selected('filter')],
      highlights: selected('highlight'),
    };
  }

  /** The kept rows of a dataset. */
  keptRows(name: string, place: QueryScope): Plan {
    return this.propagator.keptRows(this.catalog.get(name), { ...this.filterContext(place), highlights: [] }).plan;
  }

  /** Rows of which the kept ones are a part: all of a dataset or, where it varies, all before its own filters. */
  baseRows(name: string, place?: QueryScope): Plan {
    const { varies, details, scan } = this.catalog.get(name);
    return (varies && place && details.derivation?.rows({ ...this.filterContext(place), highlights: [] }).plan) || scan;
  }

  /** Answers a question once, as soon as what it needs has loaded. */
  async runOnce<T>(ask: () => QueryBatch<T>): Promise<T> {
    // Tags that were changed in this tick declare themselves in a microtask.
    await yieldToEventLoop();
    for (let more = true; ; more = await this.activity.progressed()) {
      const outcome = untrack(() => attempt(ask));
      if (outcome.status === 'ready') {
        return outcome.value.read(await Promise.all(outcome.value.plans.map((plan) => this.engine.run(plan))));
      }
      if (outcome.status !== 'pending' || !more) {
        throw new (outcome.status === 'idle' ? Idle : Error)(outcome.message || 'A source has no data yet.');
      }
    }
  }
}
