import { Signal } from 'signal-polyfill';
import { Outage } from '../plan/outage.ts';
import type { Engine, Plan } from '../plan/plan.ts';
import type { Table } from '../table/table.ts';
import type { Activity } from './activity.ts';
import { Pending } from './lazy.ts';
import { attempt } from './outcome.ts';
import { withShortcut } from './shortcuts.ts';

const MAX_ENTRIES = 5000;

/** Unlike a source, which may wait for the viewer, a lookup is sure to end. */
class PendingLookup extends Pending {}

/** Whether a computation is held up by a lookup. */
export function waitsForLookup(compute: () => unknown): boolean {
  try {
    compute();
    return false;
  } catch (cause) {
    return cause instanceof PendingLookup;
  }
}

/** Holds `Pending` until the engine has returned the table, or failed. */
type Entry = Signal.State<Table | Error>;

/**
 * Gives synchronous code the results of small queries about the data: extents, categories, key checks.
 *
 * Building a plan often depends on such a result: a histogram needs its column's extent before it can state its bins.
 * The first `lookUp` of a plan starts the query and throws `Pending`. The caller runs again when the result is there,
 * and from then on gets it at once.
 *
 * Entries are keyed by the plan's JSON. That includes the revision of each scanned table, so an entry never goes out of
 * date. Queries here are never aborted, so one that changes with every move of a brush belongs in a `LiveQuery`.
 */
export class MetadataCache {
  /** In order of use, the least recent first. */
  readonly #entries = new Map<string, Entry>();

  constructor(
    readonly engine: Engine,
    readonly activity: Activity,
  ) {}

  /** Returns the result of a plan, or throws `Pending` or the engine's error. */
  readonly lookUp = (plan: Plan): Table => {
    const key = JSON.stringify(plan);
    const entry = this.#entries.get(key) ?? this.#start(plan);
    this.#markUsed(key, entry);
    const result = entry.get();
    if (result instanceof Error) throw result;
    return result;
  };

  #markUsed(key: string, entry: Entry): void {
    this.#entries.delete(key);
    this.#entries.set(key, entry);
    if (this.#entries.size <= MAX_ENTRIES) return;
    const [oldest] = this.#entries.keys();
    this.#entries.delete(oldest);
  }

  #start(plan: Plan): Entry {
    const entry: Entry = new Signal.State<Table | Error>(new PendingLookup());
    const run = () => this.activity.track(withShortcut(this.engine.run(plan).then(store, store), runNow));
    const runNow = () => {
      const table = attempt(() => this.engine.runNow?.(plan)).value;
      if (table) store(table);
    };
    const store = (result: Table | Error) => {
      entry.set(result);
      if (result instanceof Outage) void result.retry.then(retryIfWatched);
    };
    const retryIfWatched = () => {
      if (Signal.subtle.hasSinks(entry)) run();
      else this.#drop(plan, entry);
    };
    run();
    return entry;
  }

  /** Setting the entry invalidates the computations that read it, so they look the plan up again when next needed. */
  #drop(plan: Plan, entry: Entry): void {
    this.#entries.delete(JSON.stringify(plan));
    entry.set(new Pending());
  }

  /** Frees the entries that scan a table that is gone. */
  forget(revision: number): void {
    const endOfScan = `"revision":${revision}}`;
    for (const key of this.#entries.keys()) {
      if (key.includes(endOfScan)) this.#entries.delete(key);
    }
  }
}
