// A bound property is one that both the host and the viewer can change, such as a filter's `values`.
//
// When the host sets the value that it set before, it either declines the viewer's change or merely renders again. The
// element cannot tell which, so it keeps the viewer's change unless the host insists. A host insists by setting the
// property in a listener on the element itself. The framework entries know of more ways: see docs/hosts.md.
import { sameJson, untrack } from '../../../src/reactive/signals.ts';
import { hasJustChanged, isChangeEvent, isInOwnListener } from './events.ts';
import { forgetKeptState } from './kept-state.ts';

/** The bound properties that return what the viewer has made of them. The others only declare a starting point. */
const LIVE_PROPERTIES = ['selection', 'selected', 'page', 'blocks', 'stacks'];

/** Only a `DeclaringElement` has these methods. */
interface BoundElement extends Record<string, unknown> {
  discardViewerChange?(name: string): void;
  viewerState?(): unknown;
}

let insisting = false;
let rendering = false;

/** The elements that the host binds both ways: it listens to their changes on the elements themselves. */
const followed = new WeakSet<EventTarget>();

/** Whether `insist` is setting a property, and not the host. */
export const isInsisting = () => insisting;

/** Makes the value that the host has just given a property win over the viewer's change. */
export function insist(target: object, name: string, value: unknown): void {
  const element = target as BoundElement;
  untrack(() => {
    element.discardViewerChange?.(name);
    if (!LIVE_PROPERTIES.includes(name)) return;
    const shown = element[name];
    if (sameJson(shown, value)) return;

    // By way of the viewer's value, so that the host's counts as a change.
    insisting = true;
    try {
      element[name] = shown;
      element[name] = value;
    } finally {
      insisting = false;
    }
  });
}

/** Like `insist`, once the host has set the element's other properties too. */
function insistSoon(element: object, name: string, value: unknown): void {
  queueMicrotask(() => insist(element, name, value));
}

/** Called for each listener that is added to an element. */
export function noteListener(element: EventTarget, name: string): void {
  if (isChangeEvent(name)) followed.add(element);
}

/** Called when the host has made a new copy of its value. That declines only as its listener's answer to a change. */
export function afterHostCopy(element: EventTarget, name: string, value: unknown): void {
  if (followed.has(element) && hasJustChanged(element)) insistSoon(element, name, value);
}

/** Sets a property for a framework's render. That never insists, even if it happens to run inside a listener. */
export function setInRender(element: object, name: string, value: unknown): void {
  const wasRendering = rendering;
  rendering = true;
  try {
    Object.assign(element, { [name]: value });
  } finally {
    rendering = wasRendering;
  }
}

/** Called after each assignment to a property. */
export function afterHostSet(element: EventTarget, name: string, value: unknown): void {
  if (name === 'selection') forgetKeptState(element);
  if (!insisting && !rendering && isInOwnListener(element)) insistSoon(element, name, value);
}

/** What the viewer sees of some bound properties, as JSON to compare. */
export function describeBound(target: object, names: readonly string[]): string {
  const element = target as BoundElement;
  return untrack(() => JSON.stringify(element.viewerState?.() ?? names.map((name) => element[name])));
}
