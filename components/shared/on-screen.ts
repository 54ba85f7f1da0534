import { Signal } from 'signal-polyfill';
import type { Graph } from '../../src/board/graph.ts';

/** A view this near the viewport, in pixels, counts as on screen, so that it is drawn before it is scrolled to. */
const NEAR = 600;

/** Follows whether an element is displayed and near the viewport, or being printed. */
export function watchScreen(element: HTMLElement, graph: Graph): { isShown(): boolean; stop(): void } {
  const shown = new Signal.State(false);
  let printing = false;
  const check = () => {
    const { top, bottom, left, right } = element.getBoundingClientRect();
    const isNear = bottom >= -NEAR && top <= innerHeight + NEAR && right >= -NEAR && left <= innerWidth + NEAR;
    shown.set((element.checkVisibility?.() ?? element.getClientRects().length > 0) && (isNear || printing));
  };
  // A scrolling container clips the first observer's margin, so a second one reports the element's real arrival.
  const observers = [`${NEAR - 1}px`, '0px'].map((rootMargin) => new IntersectionObserver(check, { rootMargin }));
  for (const observer of observers) observer.observe(element);
  const listening = new AbortController();
  for (const name of ['beforeprint', 'afterprint']) {
    addEventListener(name, () => ((printing = name === 'beforeprint'), check()), { signal: listening.signal });
  }
  // The observers report only changes that they have seen, so after a check between frames they start afresh.
  const checkNow = () => {
    const before = shown.get();
    check();
    for (const observer of before === shown.get() ? [] : observers) {
      observer.disconnect();
      observer.observe(element);
    }
  };
  graph.activity.checks.add(checkNow);
  return {
    isShown: () => shown.get(),
    stop() {
      for (const observer of observers) observer.disconnect();
      listening.abort();
      graph.activity.checks.delete(checkNow);
    },
  };
}
