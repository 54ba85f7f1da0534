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

const emitting = new WeakSet<EventTarget>();

/** Whether the listeners of one of this element's events are running. */
export const isEmitting = (target: EventTarget) => emitting.has(target);

/** Dispatches an event that bubbles, also out of shadow roots. */
export function emit<Name extends keyof EventDetails>(
  target: EventTarget,
  name: Name,
  detail: EventDetails[Name],
): void {
  emitting.add(target);
  target.dispatchEvent(new CustomEvent(name, { detail, bubbles: true, composed: true }));
  emitting.delete(target);
}
