import { decodeState, encodeState } from '../../../components/internal/saved-state/encoding.ts';
import { StateKeeper } from '../../../components/internal/saved-state/state-keeper.ts';
import { boardOn } from '../../../src/api/create-board.ts';
import { Graph } from '../../../src/board/graph.ts';

export const rows = [
  { g: 'a', n: 1 },
  { g: 'a', n: 2 },
  { g: 'b', n: 3 },
  { g: 'c', n: 4 },
];

export const only = (...values) => ({ id: 'g', from: 't', variable: 'g', values });
export const stateWith = (...filters) => ({ version: 1, filters });

/** An item of storage that takes up to `room` characters. */
export function fakeSlot(json = null, room = Infinity) {
  return {
    json,
    room,
    key: () => 'state',
    read() {
      return this.json;
    },
    write(next) {
      if (next?.length > this.room) throw new DOMException('', 'QuotaExceededError');
      this.json = next;
    },
  };
}

export function boardWith(options = {}) {
  const graph = new Graph();
  return { graph, board: boardOn(graph, { sources: [{ name: 't', data: rows }], ...options }) };
}

/** A browser with one storage and any number of tabs. Messages between the tabs wait for `deliver`. */
export class FakeBrowser {
  tabs = [];

  constructor(stored) {
    this.storage = fakeSlot(stored ? JSON.stringify(stored) : null);
  }

  get stored() {
    return JSON.parse(this.storage.json);
  }

  /** `link` is a state, or the URL's parameter of an earlier tab. The other options are mostly those of the board. */
  async open({ persist = 'local', sync, link, ownUrl = fakeSlot(), ...options } = {}) {
    const tab = { ...boardWith(options), inbox: [] };
    tab.reload = () => this.open({ persist, sync, link: tab.encoded, ownUrl, ...options });
    tab.encoded = typeof link === 'object' ? await encodeState(link) : link;
    tab.stateInUrl = async () => tab.encoded && JSON.parse(await decodeState(tab.encoded));
    tab.navigate = async (state, isBackOrForward = false) => {
      tab.encoded = state && (await encodeState(state));
      tab.onUrlChange(isBackOrForward);
      await tab.board.settled();
    };
    tab.change = async (filter) => {
      tab.board.filters.set(filter);
      await tab.board.settled();
    };

    const url = {
      follows: persist.includes('url'),
      read: () => tab.encoded,
      write: (encoded) => Object.assign(tab, { encoded }),
      routedPage: () => tab.route,
      listen: (onUrlChange) => Object.assign(tab, { onUrlChange }),
    };
    const post = (message) => {
      for (const other of this.tabs) if (other !== tab) other.inbox.push(structuredClone(message));
    };
    const tabs = sync && { post, listen: (onMessage) => Object.assign(tab, { onMessage }) };
    const storage = persist.includes('local') ? this.storage : undefined;
    if (sync) this.tabs.push(tab);

    tab.keeper = new StateKeeper(tab.graph, { url, storage, ownUrl, tabs }, new AbortController().signal);
    await tab.keeper.start();
    await tab.board.settled();
    return tab;
  }

  async deliver() {
    do {
      for (const tab of this.tabs) for (const message of tab.inbox.splice(0)) tab.onMessage(message);
      await Promise.all(this.tabs.map(({ board }) => board.settled()));
    } while (this.tabs.some(({ inbox }) => inbox.length));
  }
}
