import type { CSSResult } from 'lit';
import { directive, Directive } from 'lit/directive.js';
import { SignalElement } from './signal-element.ts';
import { adoptStyleSheet } from './style-sheets.ts';

/**
 * An internal component of a public element, such as a menu or a list of options. It has no shadow root, and renders
 * into that of the element that uses it. So it shares that element's styles, and a page can reach its `part` attributes.
 * It has no fixed tag either: create one with `part` in a template, or with `createPart`.
 */
export class PartElement extends SignalElement {
  /** Its styles, which it adds to whichever shadow root it is placed in. */
  static sheet?: CSSResult;
  /** Its CSS class. This is also its tag, unless another copy of the kit has taken that name. */
  static kind = '';

  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  override connectedCallback(): void {
    const { sheet, kind } = this.constructor as typeof PartElement;
    this.classList.add(kind);
    if (sheet) adoptStyleSheet(this.getRootNode(), sheet);
    super.connectedCallback();
  }
}

type PartClass<T> = (new () => T) & { kind: string };

const registered = new WeakSet<object>();

function register(partClass: PartClass<HTMLElement>): void {
  let tag = partClass.kind;
  while (customElements.get(tag)) tag += '-x';
  customElements.define(tag, partClass);
  registered.add(partClass);
}

/** Creates a part, and registers its class the first time. */
export function createPart<T extends HTMLElement>(partClass: PartClass<T>, properties: Partial<T>): T {
  if (!registered.has(partClass)) register(partClass);
  return Object.assign(new partClass(), properties);
}

class PartDirective extends Directive {
  #element?: PartElement;

  render(partClass: PartClass<PartElement>, properties: Partial<PartElement>): PartElement {
    if (this.#element?.constructor === partClass) return Object.assign(this.#element, properties);
    this.#element = createPart(partClass, properties);
    return this.#element;
  }
}

/** Places a part in a template. Later renders keep the same element, and only set its properties. */
export const part = directive(PartDirective) as <T extends PartElement>(
  partClass: PartClass<T>,
  properties: Partial<T>,
) => unknown;
