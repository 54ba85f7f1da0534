// Warns of attributes that an element does not have. The browser reports changes only of those that it has.
import { Signal } from 'signal-polyfill';
import { attributeWarnings } from '../../../src/charts/view-attributes.ts';
import { warning, type Problem } from '../../../src/reactive/outcome.ts';
import { sameJson } from '../../../src/reactive/signals.ts';

const messagesByElement = new WeakMap<Element, Signal.State<string[]>>();

/** One observer serves all elements. It is made on first use, because a server has no `MutationObserver`. */
let observer: MutationObserver | undefined;

function findMessages(element: Element): string[] {
  const { observedAttributes = [] } = element.constructor as { observedAttributes?: string[] };
  // An extension's element can name its board without declaring the attribute.
  return attributeWarnings(element.getAttributeNames(), [...observedAttributes, 'board']);
}

/** It is not written where the observer is made, because it would keep that call's element alive. */
function updateMessages(records: MutationRecord[]): void {
  for (const changed of new Set(records.map(({ target }) => target as Element))) {
    messagesByElement.get(changed)?.set(findMessages(changed));
  }
}

/** A warning that says which element it is about. */
export function warningAbout({ localName, id }: Element, message: string): Problem {
  return warning(`<${localName}${id ? ` id="${id}"` : ''}>: ${message}`);
}

/** A problem as an element shows it itself, without its own tag, which `warningAbout` adds for the board's list. */
export function withoutTag(element: Element, problem: Problem): Problem {
  const tag = warningAbout(element, '').message;
  return problem.message.startsWith(tag) ? { ...problem, message: problem.message.slice(tag.length) } : problem;
}

/** The warnings about an element's attributes. A computation that calls this runs again when they change. */
export function strayAttributeProblems(element: Element): Problem[] {
  let messages = messagesByElement.get(element);
  if (!messages) {
    messages = new Signal.State(findMessages(element), { equals: sameJson });
    messagesByElement.set(element, messages);
    observer ??= new MutationObserver(updateMessages);
    observer.observe(element, { attributes: true });
  }
  return messages.get().map((message) => warningAbout(element, message));
}
