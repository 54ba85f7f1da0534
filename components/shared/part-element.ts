import { SignalElement } from './board-element.ts';

/** A piece of a larger element. It draws into that element's shadow root, and so shares its styles and its parts. */
export class PartElement extends SignalElement {
  protected override createRenderRoot(): HTMLElement {
    return this;
  }
}
