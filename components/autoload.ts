import { fetching, tagsDue } from '../src/lazy/lazy.ts';
import { untrack } from '../src/state/signals.ts';
import { roots } from './shared/context.ts';
import { defineAll } from './shared/define.ts';

/** Defines each further element when its tag first shows up, in the document or in a shadow root that has a board. */
export function autoload(prefix: string): void {
  const seen = new Set<string>();
  const count = (change: number) => tagsDue.set(untrack(() => tagsDue.get()) + change);
  const look = (root: ParentNode) => {
    const tags = [...root.querySelectorAll(':not(:defined)')].flatMap(({ localName }) =>
      seen.has(localName) ? [] : (seen.add(localName), localName),
    );
    if (!tags.length) return;
    const work: Promise<unknown> = import('./on-demand.ts')
      .then(async ({ fetchElements }) => defineAll(await fetchElements(tags, prefix), prefix))
      .catch((cause: unknown) => console.error('A part of Crossdeck could not be loaded.', cause))
      .then(() => (fetching.delete(work), count(-1)));
    fetching.add(work);
    count(1);
  };
  const watched = new WeakSet<Node>();
  roots.watch = (root) => {
    if (!watched.has(root)) new MutationObserver(() => look(root)).observe(root, { childList: true, subtree: true });
    watched.add(root);
    look(root);
  };
  roots.watch(document);
}
