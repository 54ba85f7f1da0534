// Renders one of the kit's views inside a block.
import { Directive, directive } from 'lit/directive.js';
import { sameJson } from '../../../src/reactive/signals.ts';
import { createPart } from '../base/part-element.ts';

type ViewClass = (new () => HTMLElement) & { kind: string };
type Properties = Record<string, unknown>;

/** A subclass with a private tag name, because the page may define the view's tag under a prefix, or not at all. */
export function embeddable(base: new () => HTMLElement, name: string): ViewClass {
  return Object.assign(class extends base {}, { kind: `crossdeck-${name}` });
}

class EmbeddedView extends Directive {
  #element?: HTMLElement;

  render(view: ViewClass, properties: Properties, child?: { view: ViewClass; properties: Properties }): HTMLElement {
    // The board knows a view by its id, so another id needs another element.
    if (this.#element?.constructor !== view || this.#element.id !== properties.id) {
      this.#element = createPart(view, { part: 'view' } as never);
    }
    const element = this.#element as HTMLElement & Properties;
    for (const [name, value] of Object.entries(properties)) {
      if (!sameJson(element[name], value)) element[name] = value;
    }
    if (child) {
      const childElement = element.firstElementChild ?? element.appendChild(createPart(child.view, {}));
      Object.assign(childElement, child.properties);
    }
    return element;
  }
}

/** A Lit directive that keeps its element between renders, and sets only the properties that have changed. */
export const embeddedView = directive(EmbeddedView);
