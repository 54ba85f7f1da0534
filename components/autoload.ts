import { unsafeCSS } from 'lit';
import { text } from '../src/i18n/text.ts';
import { Activity } from '../src/reactive/activity.ts';
import { awaitedElements, lazy } from '../src/reactive/lazy.ts';
import { attempt } from '../src/reactive/outcome.ts';
import { untrack } from '../src/reactive/signals.ts';
import { ON_DEMAND } from './generated/on-demand.ts';
import { autoloadHooks } from './internal/base/context.ts';
import { defineAll, prefixedTag } from './internal/base/define.ts';
import { adoptStyleSheet } from './internal/base/style-sheets.ts';

/** Until these are defined, the browser would show all their children, and so every chart in them would be drawn. */
const HIDDEN_UNTIL_DEFINED = ['app-shell', 'tab-group', 'markdown-text'];

/** Elements that load together are defined together, so that the page is laid out once. They wait this long at most. */
const WAIT_FOR_OTHERS_MS = 2000;

/** The classes that have arrived, and are not defined yet. */
const arrived = new Map<string, CustomElementConstructor>();

function setAwaited(tag: string, load: (() => void) | undefined): void {
  const awaited = new Map(untrack(() => awaitedElements.get()));
  if (load) awaited.set(tag, load);
  else awaited.delete(tag);
  awaitedElements.set(awaited);
}

function defineArrived(prefix: string): void {
  const order = Object.keys(ON_DEMAND);
  const classes = [...arrived].sort(([a], [b]) => order.indexOf(a) - order.indexOf(b));
  arrived.clear();
  defineAll(Object.fromEntries(classes), prefix);
  for (const [tag] of classes) setAwaited(tag, undefined);
}

/** Fetches some elements and defines them. One that fails leaves the others alone, and is fetched again on a retry. */
function loadElements(tags: string[], prefix: string): void {
  const firstRequests = new Map(tags.map((tag) => [tag, ON_DEMAND[tag]()]));
  const othersArrived = Promise.race([
    Promise.allSettled(firstRequests.values()),
    new Promise((resolve) => setTimeout(resolve, WAIT_FOR_OTHERS_MS)),
  ]);

  for (const tag of tags) {
    const load = lazy(async () => {
      const request = firstRequests.get(tag) ?? ON_DEMAND[tag]();
      firstRequests.delete(tag);
      arrived.set(tag, await request);
      await othersArrived;
      defineArrived(prefix);
    });
    setAwaited(tag, load);
    untrack(() => attempt(load));
  }
}

const undefinedSelector = (tags: string[], prefix: string) =>
  `:is(${tags.map((tag) => prefixedTag(tag, prefix)).join()}):not(:defined)`;

/** CSS that puts a notice in the place of each element whose code is missing. It hides the element's children. */
function noticeRules(prefix: string): string {
  const failed = [...awaitedElements.get()].filter(([, load]) => attempt(load).status === 'failed');
  if (!failed.length) return '';
  const tags = failed.map(([tag]) => tag);
  const selector = undefinedSelector(tags, prefix);
  return `
    ${selector} { display: block; font-size: 0 }
    ${selector} > * { display: none !important }
    ${selector}::before {
      content: "${CSS.escape(text('partMissing'))}";
      display: block;
      padding: 8px 10px;
      border: 1px dashed #8888;
      border-radius: 6px;
      font: 13px/1.4 var(--cd-font, system-ui, sans-serif);
    }`;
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

  const hidingRule = `${undefinedSelector(HIDDEN_UNTIL_DEFINED, prefix)} { display: none }`;
  const styles = unsafeCSS(hidingRule);
  autoloadHooks.sheet = styles.styleSheet;
  let notices = '';
  new Activity().effect(() => {
    const latest = noticeRules(prefix);
    if (latest !== notices) styles.styleSheet?.replaceSync(hidingRule + latest);
    notices = latest;
  });

  const watched = new WeakSet<Node>();
  autoloadHooks.watch = (root) => {
    if (!watched.has(root)) {
      watched.add(root);
      new MutationObserver(() => loadTagsIn(root)).observe(root, { childList: true, subtree: true });
      adoptStyleSheet(root, styles);
    }
    loadTagsIn(root);
  };
  autoloadHooks.watch(document);
}
