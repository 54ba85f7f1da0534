import { unsafeCSS } from 'lit';
import { fetching, loadingElements } from '../src/reactive/lazy.ts';
import { untrack } from '../src/reactive/signals.ts';
import { roots } from './internal/base/context.ts';
import { defineAll } from './internal/base/define.ts';
import { adopt } from './internal/base/part-element.ts';

/** Defines each further element when its tag first shows up, in the document or in a shadow root that has a board. */
export function autoload(prefix: string, known: string[]): void {
  const named = (tag: string) => (prefix && `${prefix.replace(/-$/, '')}-`) + tag;
  const seen = new Set(known.map(named));
  const count = (change: number) => loadingElements.set(untrack(() => loadingElements.get()) + change);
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
  // Until they are defined, these would show, and so draw, all that they hold.
  const early = ['app-shell', 'tab-group', 'markdown-text'].map(named);
  const hiding = unsafeCSS(`:is(${early}):not(:defined){display:none}`);
  roots.sheet = hiding.styleSheet;
  const watched = new WeakSet<Node>();
  roots.watch = (root) => {
    if (!watched.has(root)) new MutationObserver(() => look(root)).observe(root, { childList: true, subtree: true });
    if (!watched.has(root)) adopt(root, hiding);
    watched.add(root);
    look(root);
  };
  roots.watch(document);
}
