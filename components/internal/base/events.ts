import type { BlockSpec } from '../../../src/blocks/definitions.ts';
import type { Filter } from '../../../src/board/filters/filters.ts';
import type { PicksLists } from '../../../src/board/picks/resolved.ts';
import type { Condition } from '../../../src/plan/conditions.ts';
import type { Problem } from '../../../src/reactive/outcome.ts';

/** The `detail` of each of the kit's events. */
export interface EventDetails {
  'filter-change': { id: string; filter: Filter | null };
  'selection-change': { selection: Condition[] };
  'picks-change': { name: string; selected: PicksLists };
  'board-problem': Problem;
  'page-change': { page: string; label: string };
  'tab-change': { path: string };
  'blocks-change': { name: string; blocks: BlockSpec[] | null };
}

declare global {
  interface HTMLElementEventMap {
    'filter-change': CustomEvent<EventDetails['filter-change']>;
    'selection-change': CustomEvent<EventDetails['selection-change']>;
    'picks-change': CustomEvent<EventDetails['picks-change']>;
    'page-change': CustomEvent<EventDetails['page-change']>;
    'tab-change': CustomEvent<EventDetails['tab-change']>;
    'blocks-change': CustomEvent<EventDetails['blocks-change']>;
    'board-problem': CustomEvent<EventDetails['board-problem']>;
  }
}

/** The change event that each element has emitted just now. It is forgotten after the host's next render. */
const recentChanges = new WeakMap<EventTarget, Event>();

/** Whether a listener on the element itself, and not on an ancestor, is handling its change event. */
export const isInOwnListener = (target: EventTarget) => recentChanges.get(target)?.currentTarget === target;

export const hasJustChanged = (target: EventTarget) => recentChanges.has(target);

export const isChangeEvent = (name: string) => name.endsWith('-change');

/** Dispatches an event that bubbles, also out of shadow roots. */
export function emit<Name extends keyof EventDetails>(
  target: EventTarget,
  name: Name,
  detail: EventDetails[Name],
): void {
  const event = new CustomEvent(name, { detail, bubbles: true, composed: true });
  if (isChangeEvent(name)) recentChanges.set(target, event);
  target.dispatchEvent(event);
  if (!isChangeEvent(name)) return;

  // Angular renders in a timer that the listener has set, and which therefore comes before this one.
  setTimeout(() => {
    if (recentChanges.get(target) === event) recentChanges.delete(target);
  });
}
