import { Signal } from 'signal-polyfill';
import { restoreOn } from '../../src/api/board.ts';
import type { Graph } from '../../src/board/graph.ts';
import { attempt, error, problemsOf, warning, type Problem } from '../../src/reactive/outcome.ts';
import { untrack } from '../../src/reactive/signals.ts';
import { documentOf, type BoardState } from '../../src/state/document.ts';
import { oneOf } from '../../src/util/suggest.ts';
import {
  addressWith,
  pack,
  packedInAddress,
  storageFault,
  storageKey,
  unpack,
} from '../internal/saved-state/stored.ts';

/** Browsers limit how often an address may be replaced. */
const PAUSE = 350;

type Place = 'url' | 'local' | 'tabs';

/** Keeps one board's state in the address, in storage and in other tabs, until it is stopped. */
class Keeper {
  readonly problems = new Signal.State<Partial<Record<Place | 'persist', Problem>>>({});
  /** Places that hold something that was refused. They are left as they are. */
  readonly #refused = new Set<Place>();
  /** The last state that came from, or went to, each place. */
  readonly #known: Partial<Record<Place, string>> = {};
  #packed?: string;
  #writing?: Promise<void>;
  #written = -Infinity;

  constructor(
    readonly board: Element,
    readonly graph: Graph,
    readonly signal: AbortSignal,
  ) {}

  report(place: Place | 'persist', problem: Problem | undefined): void {
    const before = untrack(() => this.problems.get());
    if (before[place]?.message !== problem?.message) this.problems.set({ ...before, [place]: problem });
  }

  get #json(): string {
    return JSON.stringify(documentOf(this.graph.state));
  }

  /** Resolves when the state is in place, or refused. Checking it against the data goes on after that. */
  async take(place: Place, state: string | Promise<string>): Promise<boolean> {
    try {
      const given = await state;
      await new Promise<void>((applied, refused) =>
        restoreOn(this.graph, given, () => applied(void (this.#known[place] = this.#json))).catch(refused),
      );
      this.#refused.delete(place);
      this.report(place, undefined);
      return true;
    } catch (cause) {
      if (place !== 'tabs') this.#refused.add(place);
      const kept = { url: 'The address', local: 'What the browser has stored', tabs: 'The other tab' }[place];
      this.report(
        place,
        error(`${(cause as Error).message} ${kept} is left as it is, and does not follow this board.`),
      );
      return false;
    }
  }

  /** Calls `write` with each state that a place does not have yet. */
  follow(place: Place, write: (json: string, isBare: boolean) => void): void {
    const stop = this.graph.activity.effect(() => {
      const json = this.#json;
      const before = this.#known[place];
      this.#known[place] = json;
      const isBare = Object.keys(JSON.parse(json) as object).length === 1;
      if (json !== before && !this.#refused.has(place) && (before !== undefined || !isBare)) {
        untrack(() => write(json, isBare));
      }
    });
    this.signal.addEventListener('abort', stop);
  }

  /** Reads or writes storage, and reports where the browser will not have it. */
  stored<T>(use: (key: string) => T): T | undefined {
    try {
      const result = use(storageKey('state', this.board));
      this.report('local', undefined);
      return result;
    } catch (cause) {
      this.report('local', warning(storageFault(cause)));
      return undefined;
    }
  }

  takeAddress(): Promise<boolean> | undefined {
    const before = this.#packed;
    const packed = packedInAddress(this.board);
    this.#packed = packed;
    return packed && packed !== before ? this.take('url', unpack(packed)) : undefined;
  }

  /** Replaces the address, so history does not grow, and leaves a router's own entry there as it is. */
  writeAddress(): void {
    this.#writing ??= (async () => {
      await new Promise((resolve) => setTimeout(resolve, this.#written + PAUSE - performance.now()));
      this.#writing = undefined;
      this.#written = performance.now();
      const state: BoardState = documentOf(this.graph.state);
      const packed = Object.keys(state).length > 1 ? await pack(state) : undefined;
      if (this.signal.aborted || this.#refused.has('url')) return;
      this.#packed = packed;
      const replaced = attempt(() => history.replaceState(history.state, '', addressWith(this.board, packed)));
      this.report(
        'url',
        replaced.status === 'ready' ? undefined : warning(`The address could not be changed. ${replaced.message}`),
      );
    })();
    this.graph.activity.track(this.#writing);
  }
}

/** Applies what is stored, of which a link comes first, and then keeps it current. */
export async function keep(
  board: Element & { persist?: string; sync?: boolean },
  graph: Graph,
  signal: AbortSignal,
): Promise<void> {
  const keeper = new Keeper(board, graph, signal);
  graph.reporters.set(signal, () => Object.values(keeper.problems.get()).filter(Boolean));
  signal.addEventListener('abort', () => graph.reporters.delete(signal));
  const places = attempt(() =>
    (board.persist?.split(/[\s,]+/).filter(Boolean) ?? []).map((each) => oneOf('persist', each, ['url', 'local'])),
  );
  keeper.report('persist', problemsOf(places)[0]);
  const [inAddress, inStorage] = (['url', 'local'] as const).map((place) => places.value?.includes(place));

  const linked = await keeper.takeAddress();
  const stored = inStorage && keeper.stored((key) => localStorage.getItem(key));
  const isRestored = linked || (stored && (await keeper.take('local', stored)));
  if (signal.aborted) return;
  if (isRestored) graph.state.history.forget();

  if (inStorage) {
    keeper.follow('local', (json, isBare) =>
      keeper.stored((key) => (isBare ? localStorage.removeItem(key) : localStorage.setItem(key, json))),
    );
  }
  if (inAddress) {
    keeper.follow('url', () => keeper.writeAddress());
    // A link that is pasted in is opened. Where the host has gone to a route without the state, it is put back.
    addEventListener(
      'hashchange',
      () =>
        packedInAddress(board) ? graph.activity.track(Promise.resolve(keeper.takeAddress())) : keeper.writeAddress(),
      { signal },
    );
  }
  if (board.sync) {
    const channel = new BroadcastChannel(storageKey('state', board));
    signal.addEventListener('abort', () => channel.close());
    // A tab that has nothing asks the others with `null`.
    channel.onmessage = ({ data }) =>
      data === null
        ? channel.postMessage(JSON.stringify(documentOf(graph.state)))
        : graph.activity.track(keeper.take('tabs', String(data)));
    if (!isRestored) channel.postMessage(null);
    keeper.follow('tabs', (json) => channel.postMessage(json));
  }
}
