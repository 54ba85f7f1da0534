// The places outside a board that hold its state. `<data-board>` provides the browser's own.
import type { SharedState } from './shared-state.ts';
import type { StorageSlot } from './storage.ts';

/** A board's parameter in the URL. */
export interface UrlSlot {
  /** Whether the URL follows the board. If not, it is only read, for a link. */
  follows: boolean;
  read(): string | undefined;
  write(encoded: string | undefined): void;
  /** The page that the URL's route names, which the state then need not repeat. */
  routedPage(): string | undefined;
  /** `isBackOrForward` is set if the viewer has gone to an earlier or later entry of the browser's history. */
  listen(onChange: (isBackOrForward: boolean) => void): void;
}

export interface TabMessage {
  shared: SharedState;
  /** Whether the state is that of a link, which is not to be stored. */
  isLink: boolean;
  /** Whether the other tabs are to answer with their state. */
  asks: boolean;
}

export interface TabChannel {
  post(message: TabMessage): void;
  listen(onMessage: (message: TabMessage) => void): void;
}

export interface Places {
  url: UrlSlot;
  storage?: StorageSlot;
  /** What this tab last wrote into its URL, to tell a reload from a link. Other tabs do not see it. */
  ownUrl: StorageSlot;
  tabs?: TabChannel;
}
