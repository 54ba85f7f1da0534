import { Signal } from 'signal-polyfill';
import type { Graph } from '../../../src/board/graph.ts';
import { applyState, readState, settleRestore } from '../../../src/board/saved-state/restore.ts';
import { text } from '../../../src/i18n/text.ts';
import { attempt, error, warning, type Problem } from '../../../src/reactive/outcome.ts';
import { untrack } from '../../../src/reactive/signals.ts';
import { toBoardState } from '../../../src/state/document.ts';
import { yieldToEventLoop } from '../../../src/util/scheduling.ts';
import { decodeState } from './encoding.ts';
import {
  changesBetween,
  haveSameContent,
  onlyOpen,
  openKey,
  toEntries,
  toState,
  withChanges,
  withoutOpen,
  type Entries,
} from './entries.ts';
import { OpenedLinks } from './opened-links.ts';
import type { Places, TabMessage } from './places.ts';
import { changed, loadedState, merged, replaced } from './shared-state.ts';
import { storageErrorMessage } from './storage.ts';
import { StoredState, UnreadableState } from './stored-state.ts';
import { UrlWriter } from './url-writer.ts';

type Place = 'url' | 'storage' | 'tabs';

const PLACE_LABELS: Record<Place, string> = {
  url: 'The address',
  storage: 'What the browser has stored',
  tabs: 'The other tab',
};

/**
 * Keeps one board's state in the URL, in storage and in other tabs, until its signal is aborted.
 *
 * - The URL follows the board's state. Storage and other tabs do so from the viewer's first change on: whatever the
 *   page does to a state that was just loaded, the stored one stays as it is.
 * - A link is shown, as a step that can be undone, but not stored. The viewer's first change stores what is on show.
 * - The browser's Back and Forward buttons never take back the viewer's work.
 * - To open another page or tab is saved, but is no such change, and other browser tabs do not follow it.
 * - A URL or a stored state that cannot be restored is never overwritten.
 */
export class StateKeeper {
  readonly #graph: Graph;
  readonly #places: Places;
  readonly #signal: AbortSignal;
  readonly #urlWriter: UrlWriter;
  /** Unset if the page has not asked for storage, or if what is stored cannot be read. */
  #stored?: StoredState;
  readonly #problems = new Signal.State<Partial<Record<Place | 'conflict', Problem>>>({});

  /** The board's state when it was last looked at. */
  #seen: Entries = new Map();
  #shared = loadedState(new Map());
  #changeCountAtLoad = 0;
  #restoreCountSeen: number;
  /** Whether the board shows a link's state that the viewer has not changed. */
  #showsLink = false;
  readonly #links = new OpenedLinks();
  #encodedInUrl?: string;
  #isUrlReadOnly = false;

  constructor(graph: Graph, places: Places, signal: AbortSignal) {
    this.#graph = graph;
    this.#places = places;
    this.#signal = signal;
    this.#restoreCountSeen = graph.state.restoreCount;
    this.#urlWriter = new UrlWriter(graph.activity, (encoded) => this.#writeUrl(encoded));
    this.#stored = places.storage && new StoredState(places.storage);
  }

  get problems(): Problem[] {
    return Object.values(this.#problems.get()).filter(Boolean);
  }

  /** Resolves once the stored state and the link are applied. It does not wait for their data. */
  async start(): Promise<void> {
    const { url, storage, ownUrl, tabs } = this.#places;
    const link = await this.#readLink();
    if (this.#signal.aborted) return;

    this.#graph.state.isPersisted = url.follows || !!storage || !!tabs;
    const stored = this.#withStorage((each) => each.load());
    // After a reload, the URL holds this tab's own state. That is no link to undo.
    const isWrittenHere = attempt(() => ownUrl.read()).value === this.#encodedInUrl;
    const isOwnUrl = link && stored && url.follows && (isWrittenHere || haveSameContent(link, stored));
    if (isOwnUrl && !haveSameContent(link, stored)) this.#stored?.adopt(link);
    const initial = isOwnUrl ? link : stored;
    if (initial?.size) {
      // If this code arrived late, the viewer may have used the board meanwhile, and can go back to that.
      const { state, isRestoring } = this.#graph;
      const hasBeenUsed = !isRestoring.get() && state.history.canUndo;
      this.#load(initial);
      if (!hasBeenUsed) state.history.forget();
      this.#shared = loadedState(withoutOpen(initial));
    }
    if (link && !isOwnUrl) this.#openLink(link);
    else if (initial?.size) this.#updateUrl();

    const stop = this.#graph.activity.effect(() => this.#saveChanges());
    this.#signal.addEventListener('abort', () => {
      stop();
      this.#graph.state.isPersisted = false;
      this.#urlWriter.cancel();
      this.#graph.linkNotice.set(undefined);
    });
    url.listen((isBackOrForward) => this.#graph.activity.track(this.#onUrlChange(isBackOrForward)));
    tabs?.listen((message) => this.#onMessage(message));
    this.#post({ asks: true });
  }

  #setProblem(key: Place | 'conflict', problem: Problem | undefined): void {
    const problems = untrack(() => this.#problems.get());
    if (problems[key]?.message !== problem?.message) this.#problems.set({ ...problems, [key]: problem });
  }

  #reportUnreadable(place: Place, cause: unknown): void {
    const consequence = `${PLACE_LABELS[place]} is left as it is, and does not follow this board.`;
    this.#setProblem(place, error(`${(cause as Error).message} ${consequence}`));
  }

  /** Puts a state on the board. That is no change of the viewer's, so nothing is written. */
  #apply(entries: Entries): void {
    const graph = this.#graph;
    graph.reportRestore(applyState(graph, toState(entries)).map(warning));
    this.#seen = toEntries(toBoardState(graph.state));
    this.#changeCountAtLoad = graph.state.history.changeCount;
    this.#restoreCountSeen = graph.state.restoreCount;
  }

  #load(entries: Entries): void {
    this.#apply(entries);
    void settleRestore(this.#graph);
  }

  /** Writes what has changed on the board since the last call. */
  #saveChanges(): void {
    const { state } = this.#graph;
    const current = toEntries(toBoardState(state));
    const hasViewerActed = state.history.changeCount !== this.#changeCountAtLoad;
    untrack(() => {
      const changes = changesBetween(this.#seen, current);
      // A reset counts even if it changes nothing on the board, since the storage can hold more than that.
      const isRestore = state.restoreCount !== this.#restoreCountSeen;
      this.#seen = current;
      this.#restoreCountSeen = state.restoreCount;

      const isChange = isRestore || (hasViewerActed && withoutOpen(changes).size > 0);
      if (isChange && !isRestore && this.#links.includes(current)) {
        // Undo or redo has led to a link.
        this.#setShowsLink(true);
        this.#shared = replaced(this.#shared, withoutOpen(current));
        this.#updateUrl();
        this.#post({ asks: false });
      } else if (isChange) {
        this.#shared = changed(this.#shared, changesBetween(this.#shared.entries, withoutOpen(current)));
        this.#saveAll({ replacesAll: isRestore });
        this.#post({ asks: false });
      } else if (changes.size) {
        if (this.#showsLink) this.#links.add(current);
        // Where a link is on show, its open tabs belong with it, and not with the stored filters.
        const opened = onlyOpen(changes);
        if (opened.size && !this.#showsLink) this.#store((storage) => storage.write(opened));
        this.#updateUrl();
      }
    });
  }

  #saveAll({ replacesAll }: { replacesAll: boolean }): void {
    if (replacesAll || !this.#links.isOwn(this.#seen)) this.#links.clear();
    this.#setShowsLink(false);
    const isStored = this.#store((storage) => storage.save(this.#seen, replacesAll));
    if (isStored && !this.#places.url.follows) this.#removeLink();
    else this.#updateUrl();
  }

  // Storage

  #withStorage<T>(use: (storage: StoredState) => T): T | undefined {
    if (!this.#stored) return undefined;
    try {
      const result = use(this.#stored);
      this.#setProblem('storage', undefined);
      return result;
    } catch (cause) {
      if (cause instanceof UnreadableState) {
        this.#stored = undefined;
        this.#reportUnreadable('storage', cause);
      } else {
        this.#setProblem('storage', warning(storageErrorMessage(cause)));
      }
      return undefined;
    }
  }

  /** Returns whether the changes are stored. */
  #store(write: (storage: StoredState) => string[]): boolean {
    const conflicts = this.#withStorage(write);
    // Synchronised tabs show each other's changes, so nothing is replaced unseen.
    if (conflicts?.length && !this.#places.tabs) {
      const message = text('otherTabReplaced', { names: conflicts.map((id) => `"${id}"`).join(', ') });
      const action = { label: text('close'), run: () => this.#setProblem('conflict', undefined) };
      this.#setProblem('conflict', { ...warning(message), action });
    }
    return !!conflicts;
  }

  // The URL

  async #readLink(): Promise<Entries | undefined> {
    const encoded = this.#places.url.read();
    this.#encodedInUrl = encoded;
    this.#isUrlReadOnly = false;
    this.#setProblem('url', undefined);
    if (!encoded) return undefined;
    try {
      return toEntries(readState(await decodeState(encoded)));
    } catch (cause) {
      this.#isUrlReadOnly = true;
      this.#reportUnreadable('url', cause);
      return undefined;
    }
  }

  /** If a link hides a stored state, a notice says so and offers the way back. */
  #setShowsLink(showsLink: boolean): void {
    const { linkNotice, state } = this.#graph;
    const goBack = () => {
      const isAtLink = () => this.#links.includes(toEntries(toBoardState(state)));
      while (state.history.canUndo && isAtLink()) state.history.go('goBackward');
    };
    const notice = { ...warning(text('linkOpened')), action: { label: text('backToSaved'), run: goBack } };
    const hasOwnState = !!this.#stored && withoutOpen(this.#links.own).size > 0;
    linkNotice.set(showsLink && hasOwnState && !this.#links.isOwn(this.#seen) ? notice : undefined);
    this.#showsLink = showsLink;
  }

  #showLink(link: Entries): void {
    const isReturn = this.#showsLink && this.#links.isOwn(link);
    if (!this.#showsLink) this.#links.own = this.#seen;
    this.#load(link);
    // The board may have refused a part of the link.
    this.#links.add(link);
    this.#links.add(this.#seen);
    this.#setShowsLink(!isReturn);
  }

  #openLink(link: Entries): void {
    this.#urlWriter.cancel();
    this.#showLink(link);
    this.#shared = replaced(this.#shared, withoutOpen(link));
  }

  /** Opens a link that is pasted in. If a router has navigated to a URL without the state, puts the state back. */
  async #onUrlChange(isBackOrForward: boolean): Promise<void> {
    const { isRestoring } = this.#graph;
    const { url } = this.#places;
    if (url.read() === this.#encodedInUrl) return;
    this.#urlWriter.cancel();

    const link = await this.#readLink();
    if (this.#signal.aborted) return;
    const isOutdated = link && isBackOrForward && this.#isLeftOver(link);
    if (!link || isOutdated) {
      if (url.follows || this.#showsLink) this.#updateUrl();
      else if (isOutdated && this.#stored) this.#removeLink();
      return;
    }

    // The shell sees `isRestoring` in a microtask, and then lets the URL's route win over the link's page.
    this.#saveChanges();
    isRestoring.set(true);
    this.#openLink(link);
    this.#post({ asks: false });
    await yieldToEventLoop();
    if (!this.#signal.aborted) isRestoring.set(false);
  }

  /** Another entry of the history has an outdated state, unless it leads to a link, or back from one. */
  #isLeftOver(link: Entries): boolean {
    if (haveSameContent(link, this.#seen)) return true;
    return !this.#links.includes(link) && !(this.#showsLink && this.#links.isOwn(link));
  }

  /** Without `follows`, the URL is updated only while it holds a link that a reload would put over the stored state. */
  #updateUrl(): void {
    const { url } = this.#places;
    if (!url.follows && !(this.#places.storage && this.#encodedInUrl)) return;
    const entries = new Map(this.#seen);
    if (entries.get(openKey('page')) === JSON.stringify(url.routedPage())) entries.delete(openKey('page'));
    this.#urlWriter.schedule(entries);
  }

  #removeLink(): void {
    this.#urlWriter.cancel();
    if (this.#encodedInUrl) this.#writeUrl(undefined);
  }

  #writeUrl(encoded: string | undefined): void {
    // A link that was pasted in just now is about to be opened.
    const isJustPasted = ![undefined, this.#encodedInUrl].includes(this.#places.url.read());
    if (this.#isUrlReadOnly || isJustPasted) return;
    const written = attempt(() => this.#places.url.write(encoded));
    if (written.status === 'ready') {
      this.#encodedInUrl = encoded;
      this.#setProblem('url', undefined);
      if (this.#stored) attempt(() => this.#places.ownUrl.write(this.#showsLink ? null : (encoded ?? null)));
    } else {
      this.#setProblem('url', warning(`The address could not be changed. ${written.message}`));
    }
  }

  // Other tabs

  #post({ asks }: { asks: boolean }): void {
    this.#places.tabs?.post({ shared: this.#shared, isLink: this.#showsLink, asks });
  }

  #onMessage(message: TabMessage): void {
    // A change that was made just now has to take part in the merge.
    this.#saveChanges();
    try {
      const shared = merged(this.#shared, message.shared);
      const isNews = !haveSameContent(shared.entries, this.#shared.entries);
      if (isNews) this.#follow(shared.entries, message.isLink);
      this.#shared = shared;
      this.#setProblem('tabs', undefined);
    } catch (cause) {
      this.#reportUnreadable('tabs', cause);
    }
    if (message.asks) this.#post({ asks: false });
  }

  #follow(content: Entries, isLink: boolean): void {
    const entries = withChanges(content, onlyOpen(this.#seen));
    readState(toState(entries));
    if (isLink) {
      this.#showLink(entries);
      this.#updateUrl();
    } else {
      this.#apply(entries);
      this.#saveAll({ replacesAll: false });
    }
  }
}
