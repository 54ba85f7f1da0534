import { Signal } from 'signal-polyfill';
import type { Store } from 'tinybase/store';
import { computedJson, sameJson, untrack } from '../reactive/signals.ts';

/** What is open in each shell, page and tab group that is not at its default: `{ page: 'safety', 'tabs labs': 'ALT' }`. */
export type OpenItems = Readonly<Record<string, string>>;

/** The last restore that changed what is open. `count` goes up with each, and so tells undo from redo. */
interface Jump {
  count: number;
  before: OpenItems;
  after: OpenItems;
}

const JUMP_CELL = ['navigation', 'jump', 'json'] as const;
const NO_JUMP: Jump = { count: 0, before: {}, after: {} };

const parseJump = (cell: unknown): Jump => (cell ? JSON.parse(cell as string) : NO_JUMP);

/**
 * The open page, sections and tabs. They are saved with the viewer's state, but kept outside its store: to look at
 * another tab is no undo step, and leaves redo as it is.
 */
export class Navigation {
  readonly #store: Store;
  readonly #items = new Signal.State<OpenItems>({});
  /** Sorted, so that equal states have equal JSON. */
  readonly #sorted = computedJson(() => Object.fromEntries(Object.entries(this.#items.get()).sort()));

  constructor(store: Store) {
    this.#store = store;
    store.addCellListener(...JUMP_CELL, (_store, _table, _row, _cell, newCell, oldCell) => {
      const next = parseJump(newCell);
      const previous = parseJump(oldCell);
      this.#items.set(next.count > previous.count ? next.after : previous.before);
    });
  }

  get items(): OpenItems {
    return this.#sorted.get();
  }

  /** Records what is open or, with `undefined`, that the default is. */
  set(key: string, value: string | undefined): void {
    const others = Object.entries(untrack(() => this.items)).filter(([other]) => other !== key);
    this.#items.set(Object.fromEntries(value === undefined ? others : [...others, [key, value]]));
  }

  /** Replaces everything, as part of the current undo step. To undo a restore also leads back to where it began. */
  jumpTo(after: OpenItems): void {
    const before = untrack(() => this.items);
    if (sameJson(before, after)) return;
    const count = parseJump(this.#store.getCell(...JUMP_CELL)).count + 1;
    this.#store.setCell(...JUMP_CELL, JSON.stringify({ count, before, after }));
  }
}
