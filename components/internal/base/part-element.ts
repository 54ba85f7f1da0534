import type { CSSResult } from 'lit';
import { directive, Directive } from 'lit/directive.js';
import { SignalElement } from './board-element.ts';

/** Adds styles that were loaded on use to a shadow root, once. */
export function adopt(node: Node, { styleSheet }: CSSResult): void {
  const root = node as ShadowRoot;
  if (styleSheet && !root.adoptedStyleSheets.includes(styleSheet)) {
    root.adoptedStyleSheets = [...root.adoptedStyleSheets, styleSheet];
  }
}

/**
 * A piece of a larger element. It draws into that element's shadow root, so it shares its styles and its parts. It
 * brings its own `sheet` along, which is how a piece that loads on use has styles that do too.
 */
export class PartElement extends SignalElement {
  static sheet?: CSSResult;
  /** Its class in CSS. Its tag can differ, where another copy of the kit has taken the name. */
  static kind = '';

  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  override connectedCallback(): void {
    const { sheet, kind } = this.constructor as typeof PartElement;
    this.classList.add(kind);
    if (sheet) adopt(this.getRootNode(), sheet);
    super.connectedCallback();
  }
}

type PartClass<T> = (new () => T) & { kind: string };

const defined = new WeakSet<object>();

/** A new piece. Its class is registered when the first is made. */
export function makePart<T extends HTMLElement>(type: PartClass<T>, properties: Partial<T>): T {
  if (!defined.has(type)) {
    let tag = type.kind;
    while (customElements.get(tag)) tag += '-x';
    customElements.define(tag, type);
    defined.add(type);
  }
  return Object.assign(new type(), properties);
}

class PartDirective extends Directive {
  #element?: PartElement;

  render(type: PartClass<PartElement>, properties: Partial<PartElement>): PartElement {
    return (this.#element =
      this.#element?.constructor === type ? Object.assign(this.#element, properties) : makePart(type, properties));
  }
}

/** A piece in a template. It stays the same element from one drawing to the next. */
export const part = directive(PartDirective) as <T extends PartElement>(
  type: PartClass<T>,
  properties: Partial<T>,
) => unknown;
