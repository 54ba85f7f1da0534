import { unsafeCSS } from 'lit';
import { loadingElements, pendingLoads } from '../src/reactive/lazy.ts';
import { untrack } from '../src/reactive/signals.ts';
import { ON_DEMAND } from './generated/on-demand.ts';
import { autoloadHooks } from './internal/base/context.ts';
import { defineAll, prefixedTag } from './internal/base/define.ts';
import { adoptStyleSheet } from './internal/base/part-element.ts';

/** Until these are defined, the browser would show all their children, and so every chart in them would be drawn. */
const HIDDEN_UNTIL_DEFINED = ['app-shell', 'tab-group', 'markdown-text'];

function countLoads(change: number): void {
  loadingElements.set(untrack(() => loadingElements.get()) + change);
}

/** Fetches some elements and defines them. No board counts as settled in the meantime. */
function loadElements(tags: string[], prefix: string): void {
  const loadClass = async (tag: string) => [tag, await ON_DEMAND[tag]()] as const;
  const loading: Promise<unknown> = Promise.all(tags.map(loadClass))
    .then((classes) => defineAll(Object.fromEntries(classes), prefix))
    .catch((cause: unknown) => console.error('A part of Crossdeck could not be loaded.', cause))
    .then(() => {
      pendingLoads.delete(loading);
      countLoads(-1);
    });
  pendingLoads.add(loading);
  countLoads(1);
}

/** Loads each element that is not in the core when its tag first appears, in the document or in a board's shadow root. */
export function autoload(prefix: string): void {
  const unloaded = new Set(Object.keys(ON_DEMAND));
  const loadTagsIn = (root: ParentNode) => {
    const undefinedTags = new Set(Array.from(root.querySelectorAll(':not(:defined)'), ({ localName }) => localName));
    const tags = [...unloaded].filter((tag) => undefinedTags.has(prefixedTag(tag, prefix)));
    for (const tag of tags) unloaded.delete(tag);
    if (tags.length) loadElements(tags, prefix);
  };

  const hiddenTags = HIDDEN_UNTIL_DEFINED.map((tag) => prefixedTag(tag, prefix));
  const hidingStyles = unsafeCSS(`:is(${hiddenTags.join()}):not(:defined){display:none}`);
  autoloadHooks.sheet = hidingStyles.styleSheet;

  const watched = new WeakSet<Node>();
  autoloadHooks.watch = (root) => {
    if (!watched.has(root)) {
      watched.add(root);
      new MutationObserver(() => loadTagsIn(root)).observe(root, { childList: true, subtree: true });
      adoptStyleSheet(root, hidingStyles);
    }
    loadTagsIn(root);
  };
  autoloadHooks.watch(document);
}
