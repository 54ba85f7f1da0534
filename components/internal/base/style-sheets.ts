// A constructed style sheet works only in the document that made it. An element that is moved into an iframe, or into
// another window, loses its sheets. So each root's styles are remembered here, and made again for the new document.
import type { CSSResult, CSSResultOrNative, LitElement, ReactiveController } from 'lit';

type Root = Document | ShadowRoot;

const stylesByRoot = new WeakMap<Root, Set<CSSResultOrNative>>();
const copiesByDocument = new WeakMap<Document, WeakMap<CSSResultOrNative, CSSStyleSheet>>();

function cssTextOf(styles: CSSResultOrNative): string {
  return 'cssText' in styles ? styles.cssText : Array.from(styles.cssRules, ({ cssText }) => cssText).join('\n');
}

function sheetFor(owner: Document, styles: CSSResultOrNative): CSSStyleSheet | undefined {
  if (owner === document) return 'cssText' in styles ? styles.styleSheet : styles;
  // A document without a window, such as a template's, shows nothing.
  if (!owner.defaultView) return undefined;

  const copies = copiesByDocument.get(owner) ?? new WeakMap();
  copiesByDocument.set(owner, copies);
  if (!copies.has(styles)) {
    const copy = new owner.defaultView.CSSStyleSheet();
    copy.replaceSync(cssTextOf(styles));
    copies.set(styles, copy);
  }
  return copies.get(styles);
}

/** Adds a style sheet to a shadow root or a document, unless it is there already. */
export function adoptStyleSheet(node: Node, styles: CSSResult | CSSStyleSheet): void {
  const root = node as Root;
  // The root of a detached element is that element.
  if (!root.adoptedStyleSheets) return;
  stylesByRoot.set(root, (stylesByRoot.get(root) ?? new Set()).add(styles));

  const sheet = sheetFor(root.ownerDocument ?? root, styles);
  if (sheet && !root.adoptedStyleSheets.includes(sheet)) root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
}

export function removeStyleSheet(node: Node, styles: CSSResult): void {
  const root = node as Root;
  stylesByRoot.get(root)?.delete(styles);
  const sheet = sheetFor(root.ownerDocument ?? root, styles);
  root.adoptedStyleSheets = root.adoptedStyleSheets.filter((each) => each !== sheet);
}

/** Keeps the styles of an element's shadow root when the element moves to another document. */
export class PortableStyles implements ReactiveController {
  #styledDocument = globalThis.document;

  constructor(readonly host: LitElement) {
    host.addController(this);
  }

  hostConnected(): void {
    const { ownerDocument, shadowRoot } = this.host;
    const hasLostSheets = ownerDocument !== this.#styledDocument || !shadowRoot?.adoptedStyleSheets.length;
    if (!shadowRoot || !hasLostSheets) return;
    this.#styledDocument = ownerDocument;

    const { elementStyles } = this.host.constructor as typeof LitElement;
    shadowRoot.adoptedStyleSheets = [];
    for (const styles of [...elementStyles, ...(stylesByRoot.get(shadowRoot) ?? [])]) {
      adoptStyleSheet(shadowRoot, styles);
    }
  }
}
