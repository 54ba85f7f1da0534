// Connects a board's state to the browser's URL, storage and other tabs. `StateKeeper` has the rules.
import type { Graph } from '../../src/board/graph.ts';
import { attempt, problemsOf } from '../../src/reactive/outcome.ts';
import { oneOf } from '../../src/util/suggest.ts';
import type { TabChannel, UrlSlot } from '../internal/saved-state/places.ts';
import { StateKeeper } from '../internal/saved-state/state-keeper.ts';
import { persistWords, storageKey, storageSlot } from '../internal/saved-state/storage.ts';
import { encodedStateInUrl, splitFragment, urlWithState } from '../internal/saved-state/url.ts';

type BoardHost = Element & { persist?: string; sync?: boolean };

function urlSlot(board: Element, follows: boolean, signal: AbortSignal): UrlSlot {
  // The Navigation API tells the Back button from a pasted link. Without it, only a pasted link's entry has no state.
  const { navigation } = globalThis as { navigation?: EventTarget };
  return {
    follows,
    read: () => encodedStateInUrl(board),
    // Replace the entry, so that the browser's history does not grow, and keep what a router has stored in it.
    write: (encoded) =>
      history.replaceState(history.state ?? (navigation ? null : {}), '', urlWithState(board, encoded)),
    routedPage() {
      const [route] = splitFragment(location.hash);
      return attempt(() => decodeURIComponent(route.slice(1))).value;
    },
    listen(onChange) {
      let isBackOrForward = false;
      const onEntryChange = (event: Event & { navigationType?: string }) => {
        isBackOrForward = event.navigationType === 'traverse';
      };
      navigation?.addEventListener('currententrychange', onEntryChange, { signal });
      const onPopState = ({ state }: PopStateEvent) => {
        if (!navigation) isBackOrForward = state !== null;
        // If the path changes too, no `hashchange` follows.
        if (isBackOrForward) setTimeout(() => signal.aborted || onChange(true));
      };
      addEventListener('popstate', onPopState, { signal });
      addEventListener('hashchange', () => onChange(isBackOrForward), { signal });
    },
  };
}

function tabChannel(board: Element, signal: AbortSignal): TabChannel {
  // The number is that of the messages' format, so that a tab with other code is not misunderstood.
  const channel = new BroadcastChannel(`${storageKey('state', board)} 2`);
  signal.addEventListener('abort', () => channel.close());
  return {
    post: (message) => channel.postMessage(message),
    listen: (onMessage) => channel.addEventListener('message', ({ data }) => onMessage(data), { signal }),
  };
}

/** Restores a board's saved state and resolves, and then saves each change until `signal` is aborted. */
export function persistState(board: BoardHost, graph: Graph, signal: AbortSignal): Promise<void> {
  const targets = attempt(() => persistWords(board).map((word) => oneOf('persist', word, ['url', 'local'])));
  const places = {
    url: urlSlot(board, !!targets.value?.includes('url'), signal),
    storage: targets.value?.includes('local')
      ? storageSlot('localStorage', () => storageKey('state', board))
      : undefined,
    ownUrl: storageSlot('sessionStorage', () => storageKey('url', board)),
    tabs: board.sync ? tabChannel(board, signal) : undefined,
  };
  const keeper = new StateKeeper(graph, places, signal);
  graph.reporters.set(signal, () => [...problemsOf(targets), ...keeper.problems]);
  signal.addEventListener('abort', () => graph.reporters.delete(signal));
  return keeper.start();
}
