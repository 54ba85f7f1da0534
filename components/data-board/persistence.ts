import { Signal } from 'signal-polyfill';
import { restoreOn } from '../../src/api/board.ts';
import type { Graph } from '../../src/board/graph.ts';
import { attempt, error, problemsOf, warning, type Problem } from '../../src/reactive/outcome.ts';
import { untrack } from '../../src/reactive/signals.ts';
import { toBoardState } from '../../src/state/document.ts';
import { oneOf } from '../../src/util/suggest.ts';
import { decodeState, encodeState } from '../internal/saved-state/encoding.ts';
import { storageErrorMessage, storageKey } from '../internal/saved-state/storage.ts';
import { encodedStateInUrl, urlWithState } from '../internal/saved-state/url.ts';

/** Browsers limit how often a page may call `history.replaceState`. */
const URL_WRITE_INTERVAL_MS = 350;

/** What a tab that has no state posts, to ask the other tabs for theirs. */
const STATE_REQUEST = null;

/** Where a state is read from and written to. */
type Target = 'url' | 'local' | 'tabs';

const TARGET_LABELS: Record<Target, string> = {
  url: 'The address',
  local: 'What the browser has stored',
  tabs: 'The other tab',
};

type BoardHost = Element & { persist?: string; sync?: boolean };

/** Whether the viewer has changed nothing. Such a state holds only its `version`. */
const isEmptyState = (state: object) => Object.keys(state).length <= 1;

/**
 * Mirrors one board's state in the URL, in `localStorage` and in other tabs, until its signal is aborted.
 *
 * A URL or a stored state that cannot be restored may be damaged, or come from a newer version. It is never
 * overwritten: the board reports the error, and stops writing to that target.
 */
class Persistence {
  readonly #board: BoardHost;
  readonly #graph: Graph;
  readonly #signal: AbortSignal;

  /** At most one problem for each target, and one for the `persist` attribute. */
  readonly #problems = new Signal.State<Partial<Record<Target | 'persist', Problem>>>({});
  /** The targets whose state could not be restored. */
  readonly #readOnlyTargets = new Set<Target>();
  /** The JSON that was last read from or written to each target, so that a state is not echoed to where it came from. */
  readonly #lastJson: Partial<Record<Target, string>> = {};

  #lastEncodedInUrl?: string;
  #pendingUrlWrite?: Promise<void>;
  #lastUrlWriteTime = -Infinity;

  constructor(board: BoardHost, graph: Graph, signal: AbortSignal) {
    this.#board = board;
    this.#graph = graph;
    this.#signal = signal;
    graph.reporters.set(signal, () => Object.values(this.#problems.get()).filter(Boolean));
    signal.addEventListener('abort', () => graph.reporters.delete(signal));
  }

  async start(): Promise<void> {
    const targets = this.#parsePersistAttribute();
    const usesStorage = targets.includes('local');

    // Restore the saved state. One in the URL wins over the stored one.
    const isFromUrl = await this.#restoreFromUrl();
    const storedJson = usesStorage && this.#withStorage((key) => localStorage.getItem(key));
    const isRestored = isFromUrl || (storedJson && (await this.#restore('local', storedJson)));
    if (this.#signal.aborted) return;
    if (isRestored) this.#graph.state.history.forget();

    // From now on, write each change.
    if (usesStorage) this.#syncStorage();
    if (targets.includes('url')) this.#syncUrl();
    if (this.#board.sync) this.#syncTabs({ requestState: !isRestored });
  }

  #parsePersistAttribute(): Target[] {
    const targets = attempt(() => {
      const words = this.#board.persist?.split(/[\s,]+/).filter(Boolean) ?? [];
      return words.map((word) => oneOf<Target>('persist', word, ['url', 'local']));
    });
    this.#setProblem('persist', problemsOf(targets)[0]);
    return targets.value ?? [];
  }

  #setProblem(key: Target | 'persist', problem: Problem | undefined): void {
    const problems = untrack(() => this.#problems.get());
    if (problems[key]?.message !== problem?.message) this.#problems.set({ ...problems, [key]: problem });
  }

  #stateJson(): string {
    return JSON.stringify(toBoardState(this.#graph.state));
  }

  /** Resolves to whether the state was applied. It does not wait for the state to be checked against the data. */
  async #restore(target: Target, pendingJson: string | Promise<string>): Promise<boolean> {
    try {
      const json = await pendingJson;
      await new Promise<void>((resolve, reject) => {
        const onApplied = () => {
          this.#lastJson[target] = this.#stateJson();
          resolve();
        };
        restoreOn(this.#graph, json, onApplied).catch(reject);
      });
      this.#readOnlyTargets.delete(target);
      this.#setProblem(target, undefined);
      return true;
    } catch (cause) {
      if (target !== 'tabs') this.#readOnlyTargets.add(target);
      const consequence = `${TARGET_LABELS[target]} is left as it is, and does not follow this board.`;
      this.#setProblem(target, error(`${(cause as Error).message} ${consequence}`));
      return false;
    }
  }

  /** Calls `write` with each state that the target does not have yet. */
  #onStateChange(target: Target, write: (json: string, isEmpty: boolean) => void): void {
    const stop = this.#graph.activity.effect(() => {
      const json = this.#stateJson();
      const previous = this.#lastJson[target];
      this.#lastJson[target] = json;
      if (json === previous || this.#readOnlyTargets.has(target)) return;

      const isEmpty = isEmptyState(JSON.parse(json));
      const isUntouchedBoard = previous === undefined && isEmpty;
      if (!isUntouchedBoard) untrack(() => write(json, isEmpty));
    });
    this.#signal.addEventListener('abort', stop);
  }

  /** Reads or writes `localStorage`, and reports a warning if it is full or blocked. */
  #withStorage<T>(use: (key: string) => T): T | undefined {
    try {
      const result = use(storageKey('state', this.#board));
      this.#setProblem('local', undefined);
      return result;
    } catch (cause) {
      this.#setProblem('local', warning(storageErrorMessage(cause)));
      return undefined;
    }
  }

  #syncStorage(): void {
    this.#onStateChange('local', (json, isEmpty) => {
      this.#withStorage((key) => (isEmpty ? localStorage.removeItem(key) : localStorage.setItem(key, json)));
    });
  }

  /** Returns nothing if the URL has no state, or the one that was last read or written. */
  #restoreFromUrl(): Promise<boolean> | undefined {
    const previous = this.#lastEncodedInUrl;
    const encoded = encodedStateInUrl(this.#board);
    this.#lastEncodedInUrl = encoded;
    return encoded && encoded !== previous ? this.#restore('url', decodeState(encoded)) : undefined;
  }

  #syncUrl(): void {
    this.#onStateChange('url', () => this.#scheduleUrlWrite());

    // Open a link that is pasted in. If a router has navigated to a URL without the state, put the state back.
    const onHashChange = () => {
      if (encodedStateInUrl(this.#board)) this.#graph.activity.track(Promise.resolve(this.#restoreFromUrl()));
      else this.#scheduleUrlWrite();
    };
    addEventListener('hashchange', onHashChange, { signal: this.#signal });
  }

  #scheduleUrlWrite(): void {
    this.#pendingUrlWrite ??= this.#writeUrlWhenDue();
    this.#graph.activity.track(this.#pendingUrlWrite);
  }

  async #writeUrlWhenDue(): Promise<void> {
    const delay = this.#lastUrlWriteTime + URL_WRITE_INTERVAL_MS - performance.now();
    await new Promise((resolve) => setTimeout(resolve, delay));
    this.#pendingUrlWrite = undefined;
    this.#lastUrlWriteTime = performance.now();

    const state = toBoardState(this.#graph.state);
    const encoded = isEmptyState(state) ? undefined : await encodeState(state);
    if (this.#signal.aborted || this.#readOnlyTargets.has('url')) return;
    this.#lastEncodedInUrl = encoded;

    // Replace the entry, so that the browser's history does not grow, and keep what a router has stored in it.
    const replaced = attempt(() => history.replaceState(history.state, '', urlWithState(this.#board, encoded)));
    if (replaced.status === 'ready') this.#setProblem('url', undefined);
    else this.#setProblem('url', warning(`The address could not be changed. ${replaced.message}`));
  }

  #syncTabs({ requestState }: { requestState: boolean }): void {
    const channel = new BroadcastChannel(storageKey('state', this.#board));
    this.#signal.addEventListener('abort', () => channel.close());
    channel.onmessage = ({ data }) => {
      if (data === STATE_REQUEST) channel.postMessage(this.#stateJson());
      else this.#graph.activity.track(this.#restore('tabs', String(data)));
    };

    if (requestState) channel.postMessage(STATE_REQUEST);
    this.#onStateChange('tabs', (json) => channel.postMessage(json));
  }
}

/** Restores a board's saved state and resolves, and then saves each change until `signal` is aborted. */
export function persistState(board: BoardHost, graph: Graph, signal: AbortSignal): Promise<void> {
  return new Persistence(board, graph, signal).start();
}
