import { noChange } from 'lit';
import { directive, Directive, type ElementPart } from 'lit/directive.js';
import type { Mark } from '../../../src/charts/model.ts';
import { spoken, type Scene } from '../geometry.ts';

const NAMES = ['part', 'data-mark', 'role', 'tabindex', 'aria-label', 'aria-pressed'];

/** Makes a shape a mark: one that can be pointed at, reached by keyboard, and selected. Both renderers use it. */
export function tagMark(element: Element, mark: Mark, scene: Scene, before: unknown[] = []): unknown[] {
  const index = scene.indexOf(mark);
  const isButton = scene.selectable && mark.clauses.length > 0;
  const values = [
    'mark',
    index,
    isButton ? 'button' : 'img',
    index === scene.stop ? 0 : -1,
    spoken(mark),
    isButton ? scene.isChosen(mark) : null,
  ];
  for (let at = 0; at < values.length; at++) {
    if (values[at] === before[at]) continue;
    if (values[at] === null) element.removeAttribute(NAMES[at]);
    else element.setAttribute(NAMES[at], String(values[at]));
  }
  return values;
}

class MarkDirective extends Directive {
  #written?: unknown[];

  render(mark: Mark, scene: Scene): unknown {
    return [mark, scene];
  }

  override update({ element }: ElementPart, [mark, scene]: [Mark, Scene]): unknown {
    this.#written = tagMark(element, mark, scene, this.#written);
    return noChange;
  }
}

export const asMark = directive(MarkDirective);
