// What the directives of `crossdeck/angular` share. scripts/generate/angular.js writes one for each element.
import { afterHostCopy, setInRender } from '../internal/base/bound-properties.ts';

/**
 * Hands a directive's inputs to its element.
 *
 * Angular sets an input only when it is another object. If that has the same content, and answers a change event, the
 * host declines the viewer's change. The exception is a binding such as `[values]="makeList()"`, which gives another
 * object in every check. So an input must have stayed the same through one check before it can decline.
 */
export class ElementInputs {
  readonly #given = new Set<string>();
  readonly #setInThisCheck = new Set<string>();
  readonly #steady = new Set<string>();
  #hasChecked = false;

  /** @param requestCheck makes Angular check the element's bindings again */
  constructor(
    readonly element: HTMLElement,
    readonly requestCheck: () => void,
  ) {}

  set(name: string, value: unknown): void {
    setInRender(this.element, name, value);
    this.#given.add(name);
    this.#setInThisCheck.add(name);
    if (this.#steady.has(name)) afterHostCopy(this.element, name, value);
  }

  /** Called after Angular has set the inputs that changed. */
  checked(): void {
    for (const name of this.#given) {
      if (!this.#setInThisCheck.has(name)) this.#steady.add(name);
    }
    this.#setInThisCheck.clear();

    // Without this, the second check could already be the one that declines.
    if (!this.#hasChecked) queueMicrotask(this.requestCheck);
    this.#hasChecked = true;
  }
}
