import { Signal } from 'signal-polyfill';
import { attempt } from '../../reactive/outcome.ts';
import type { StoredSelection } from '../../state/document.ts';
import type { ViewerState } from '../../state/viewer-state.ts';

/** What is needed to tell a view from the others. */
export interface IdentifiedView {
  id: string;
  /** Only for a view whose id was made up: descriptions of what it shows, from the most detailed to the least. */
  describe?(): string[];
}

/** A view with broken options reports those itself, and must not keep the state from being saved. */
const describe = (view: IdentifiedView) => attempt(() => view.describe?.()).value ?? [];

const HASH_MULTIPLIER = 31;

/** A short stand-in for a text. It keeps links short, and the page's conditions out of them. */
function hash(text: string): string {
  let sum = 0;
  for (let index = 0; index < text.length; index++) sum = Math.imul(sum, HASH_MULTIPLIER) + text.charCodeAt(index);
  return (sum >>> 0).toString(36);
}

/**
 * Finds the entry in the state that holds a view's selection.
 *
 * A view with an id has the entry of that id. One without gets a numbered id, such as `viz-card 2`, which another view
 * may have once the page is edited. So its selection is saved with the view's fingerprints, and is restored to the view
 * that has one of them. A fingerprint is a description of the view, with its place among the views that share that.
 */
export class SelectionKeys<View extends IdentifiedView> {
  readonly #state: ViewerState;
  readonly #views: () => View[];
  /** The view in which each selection has been shown. It stays there when the view's attributes change. */
  readonly shownIn = new WeakMap<StoredSelection, View>();

  readonly #fingerprints = new Signal.Computed(() => {
    const described = this.#views().map((view) => ({ view, descriptions: describe(view) }));
    const fingerprint = (view: View, description: string, level: number) => {
      const alike = described.filter(({ descriptions }) => descriptions[level] === description);
      return `${hash(description)} ${alike.findIndex((other) => other.view === view) + 1}/${alike.length}`;
    };
    return described.map(({ view, descriptions }) => ({
      view,
      fingerprints: descriptions.map((description, level) => fingerprint(view, description, level)),
    }));
  });

  constructor(state: ViewerState, views: () => View[]) {
    this.#state = state;
    this.#views = views;
    state.fingerprintsOf = (id) => this.#fingerprints.get().find(({ view }) => view.id === id)?.fingerprints;
  }

  /** The key of a view's entry, if it has one. */
  find(view: View): string | undefined {
    // A selection that the viewer has made here comes before a restored one.
    let restoredKey: string | undefined;
    for (const [key, stored] of this.#state.entries<StoredSelection>('selections')) {
      if (!stored.fingerprints && (stored.viewId ?? key) === view.id) return key;
      if (stored.fingerprints && view.describe && this.#restoredTo(stored) === view) restoredKey ??= key;
    }
    return restoredKey;
  }

  /** The key to write a view's selection under. It is never that of another view's entry. */
  forWriting(view: View): string {
    const existing = this.find(view);
    if (existing !== undefined) return existing;
    let key = view.id;
    while (this.#state.get('selections', key)) key += '+';
    return key;
  }

  #restoredTo(stored: StoredSelection): View | undefined {
    const views = this.#fingerprints.get();
    const shownIn = this.shownIn.get(stored);
    return views.some(({ view }) => view === shownIn) ? shownIn : this.viewWith(stored.fingerprints ?? []);
  }

  /** The view that has the most detailed of some saved fingerprints. */
  viewWith(saved: readonly string[]): View | undefined {
    const views = this.#fingerprints.get();
    for (const [level, fingerprint] of saved.entries()) {
      const match = views.find(({ fingerprints }) => fingerprints[level] === fingerprint);
      if (match) return match.view;
    }
    return undefined;
  }
}
