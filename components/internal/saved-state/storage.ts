// Where a board's state, snapshots and report are kept in the browser's storage.

/** Tells a board from the others on its page: its id, or else its position. The first board needs no name. */
export function boardName(board: Element): string {
  const boards = [...(board.getRootNode() as Document).querySelectorAll(board.localName)];
  const index = boards.indexOf(board);
  return board.id || (index > 0 ? String(index + 1) : '');
}

type Kind = 'state' | 'snapshots' | 'report' | 'url';

export function storageKey(kind: Kind, board: Element): string {
  return `crossdeck ${kind} ${location.pathname} ${boardName(board)}`.trim();
}

/** The words of a board's `persist` attribute. */
export const persistWords = ({ persist }: { persist?: string }) => persist?.split(/[\s,]+/).filter(Boolean) ?? [];

/** One item of the browser's storage. `null` stands for no item. Both methods throw if the storage is full or blocked. */
export interface StorageSlot {
  /** The item's key, which can change, as when a router changes the path. */
  key(): string;
  read(): string | null;
  write(json: string | null): void;
}

/** The storage is given by its name, since merely to get it can throw. */
export function storageSlot(storage: 'localStorage' | 'sessionStorage', key: () => string): StorageSlot {
  return {
    key,
    read: () => window[storage].getItem(key()),
    write(json) {
      if (json === null) window[storage].removeItem(key());
      else window[storage].setItem(key(), json);
    },
  };
}

export const isStorageFull = (cause: unknown) => (cause as Error).name === 'QuotaExceededError';

export function storageErrorMessage(cause: unknown): string {
  const reason = isStorageFull(cause) ? 'full' : 'blocked';
  return `The browser's storage is ${reason}, so changes will not outlast this page.`;
}
