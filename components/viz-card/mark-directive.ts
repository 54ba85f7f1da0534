import { noChange } from 'lit';
import { directive, Directive, type ElementPart } from 'lit/directive.js';
import type { Mark } from '../../src/charts/model.ts';
import { spoken, type Scene } from './geometry.ts';

/** Makes a shape a mark: one that can be pointed at, reached by keyboard, and selected. Both renderers use it. */
export function tagMark(element: Element, mark: Mark, scene: Scene): void {
  const index = scene.indexOf(mark);
  const isButton = scene.selectable && mark.clauses.length > 0;
  const attributes = {
    part: 'mark',
    'data-mark': String(index),
    role: isButton ? 'button' : 'img',
    tabindex: index === scene.stop ? '0' : '-1',
    'aria-label': spoken(mark),
    'aria-pressed': isButton ? String(scene.isChosen(mark)) : undefined,
  };
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined) element.removeAttribute(name);
    else if (element.getAttribute(name) !== value) element.setAttribute(name, value);
  }
}

class MarkDirective extends Directive {
  render(mark: Mark, scene: Scene): unknown {
    return [mark, scene];
  }

  override update({ element }: ElementPart, [mark, scene]: [Mark, Scene]): unknown {
    tagMark(element, mark, scene);
    return noChange;
  }
}

export const asMark = directive(MarkDirective);
