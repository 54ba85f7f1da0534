import { noChange } from 'lit';
import { directive, Directive, type ElementPart } from 'lit/directive.js';
import type { Mark } from '../../../src/charts/model.ts';
import type { Scene } from '../scene.ts';

const ATTRIBUTES = ['part', 'data-mark', 'role', 'tabindex', 'aria-label', 'aria-pressed'] as const;

/** `null` removes an attribute. */
type MarkAttributes = Record<(typeof ATTRIBUTES)[number], string | number | boolean | null>;

/** What a screen reader says for a mark, such as "Adelie: Count 152, Share 44%". */
function accessibleName({ label, tip }: Mark): string {
  const values = tip.map((line) => line.join(' ')).join(', ');
  return [label, values].filter(Boolean).join(': ');
}

/**
 * Makes an SVG element stand for a mark, so that it can be pointed at, reached by keyboard and selected. Both renderers
 * use it. `PlotInput` finds the mark again by the index in `data-mark`.
 * @param previous what the last call for this element returned, so that only changes are written
 */
export function setMarkAttributes(
  element: Element,
  mark: Mark,
  scene: Scene,
  previous?: MarkAttributes,
): MarkAttributes {
  const index = scene.indexOf(mark);
  const isButton = scene.selectable && mark.clauses.length > 0;
  const attributes = {
    part: 'mark',
    'data-mark': index,
    role: isButton ? 'button' : 'img',
    tabindex: index === scene.tabStop ? 0 : -1,
    'aria-label': accessibleName(mark),
    'aria-pressed': isButton ? scene.isSelected(mark) : null,
  };

  for (const name of ATTRIBUTES) {
    const value = attributes[name];
    if (value === previous?.[name]) continue;
    if (value === null) element.removeAttribute(name);
    else element.setAttribute(name, String(value));
  }
  return attributes;
}

class MarkDirective extends Directive {
  #written?: MarkAttributes;

  /** Lit takes the directive's parameter types from this method. The work is done in `update`. */
  render(mark: Mark, scene: Scene): unknown {
    return [mark, scene];
  }

  override update({ element }: ElementPart, [mark, scene]: [Mark, Scene]): unknown {
    this.#written = setMarkAttributes(element, mark, scene, this.#written);
    return noChange;
  }
}

/** `setMarkAttributes` for a template: `<rect ${asMark(bar, scene)}>`. */
export const asMark = directive(MarkDirective);
