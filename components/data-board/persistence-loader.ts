import { Signal } from 'signal-polyfill';
import type { Graph } from '../../src/board/graph.ts';
import { lazy } from '../../src/reactive/lazy.ts';
import { attempt, type Problem } from '../../src/reactive/outcome.ts';
import { untrack } from '../../src/reactive/signals.ts';

const persistenceModule = lazy(() => import('./persistence.ts'));

/** Matches a URL fragment that carries the state of any board: `#crossdeck=…` or `#/route?crossdeck.sales=…`. */
const STATE_IN_FRAGMENT = /[#?&]crossdeck[.=]/;

type BoardHost = HTMLElement & { persist?: string; sync?: boolean };

/** Loads the code that restores and saves a board's state, and runs it for as long as the board needs it. */
export class PersistenceLoader {
  /** A shared link restores its state even on a board that has no `persist`. */
  #hasSeenLink = STATE_IN_FRAGMENT.test(location.hash);
  /** Set while persistence runs. `settings` records the attributes that it was started with. */
  #running?: { settings: string; controller: AbortController };
  readonly #isMissing = new Signal.State(false);

  constructor(
    readonly board: BoardHost,
    readonly graph: Graph,
  ) {}

  /** Whether the board needs the code, and that has failed to load. */
  get isMissing(): boolean {
    return this.#isMissing.get();
  }

  /** Persistence registers its reporter under its abort signal. The registry is read even without one, to subscribe. */
  get problems(): Problem[] {
    const key = this.#running?.controller.signal ?? {};
    return this.graph.reporters.get(key)?.() ?? [];
  }

  /** Starts persistence for a link that is pasted in. Once it runs, it opens links itself. */
  readonly #onHashChange = () => {
    this.#hasSeenLink ||= STATE_IN_FRAGMENT.test(location.hash);
    this.update();
  };

  /** Starts, restarts or stops persistence to match the board's attributes. */
  update(): void {
    const { persist, sync, isConnected } = this.board;
    if (isConnected) addEventListener('hashchange', this.#onHashChange);
    else removeEventListener('hashchange', this.#onHashChange);

    const isNeeded = isConnected && (persist || sync || this.#hasSeenLink);
    const settings = isNeeded ? `${persist} ${sync}` : undefined;
    if (settings === this.#running?.settings) return;

    this.#running?.controller.abort();
    this.#running = settings ? { settings, controller: new AbortController() } : undefined;
    this.#isMissing.set(false);
    // The views are held back until the saved state is applied, so that they never render the unfiltered data first.
    this.graph.isRestoring.set(!!this.#running);
    if (this.#running) this.#startWhenLoaded(this.#running.controller.signal);
  }

  /** If the code fails to load, the views go on without the saved state, which is applied after a retry. */
  #startWhenLoaded(signal: AbortSignal): void {
    const { board, graph } = this;
    const release = () => {
      if (!signal.aborted) graph.isRestoring.set(false);
    };

    const stop = graph.activity.effect(() => {
      const outcome = attempt(persistenceModule);
      this.#isMissing.set(outcome.status === 'failed');
      if (outcome.status === 'failed') release();
      if (outcome.status !== 'ready') return;
      const restored = untrack(() => outcome.value.persistState(board, graph, signal));
      graph.activity.track(restored.finally(release));
    });
    signal.addEventListener('abort', stop);
  }
}
