import { nothing } from 'lit';
import { createPart } from '../base/part-element.ts';
import { FilterBar, type BarSubject } from './filter-bar.ts';

/** Whether an element lies inside another, or inside the shadow root of one that does. */
export function isInside(element: Element, container: Element): boolean {
  if (container.contains(element)) return true;
  const { host } = element.getRootNode() as Partial<ShadowRoot>;
  return !!host && isInside(host, container);
}

/**
 * Returns a function that renders a host's bar. It is the same element each time, so it keeps its focus.
 * @param onEmptied called when the viewer has cleared the last chip of a bar that then disappears, to move the focus
 */
export function barRenderer(onEmptied?: () => void): (subject: BarSubject | undefined) => unknown {
  let bar: FilterBar | undefined;
  return (subject) => {
    if (!subject) return nothing;
    if (!bar) {
      bar = createPart(FilterBar, {});
      bar.setAttribute('part', 'filters');
      bar.addEventListener('emptied', () => onEmptied?.());
    }
    bar.subject = subject;
    return bar;
  };
}
