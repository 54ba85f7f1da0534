// Tracks which views are on screen, so that the others need not run their queries.
import { Signal } from 'signal-polyfill';
import type { Graph } from '../../../src/board/graph.ts';
import { isOfKind } from './children.ts';
import { isCatchingUp, isPrinting } from './print-stage.ts';
import { watchPrinting } from './printing.ts';

/** A view within this many pixels of the viewport counts as on screen, so that it is ready when it is scrolled to. */
const MARGIN = 600;

/** For each watched element, the function that updates its signal. */
const updaters = new Map<Element, () => void>();
/** All elements share these, as observers are costly to create. */
let observers: IntersectionObserver[] | undefined;

function onIntersection(entries: IntersectionObserverEntry[]): void {
  for (const { target } of entries) updaters.get(target)?.();
}

function sharedObservers(): IntersectionObserver[] {
  if (!observers) {
    observers = [
      new IntersectionObserver(onIntersection, { rootMargin: `${MARGIN - 1}px` }),
      // A scrolling container clips the first observer's margin, so this one reports when the element really arrives.
      new IntersectionObserver(onIntersection, { rootMargin: '0px' }),
    ];
  }
  return observers;
}

function observe(element: Element): void {
  for (const observer of sharedObservers()) observer.observe(element);
}

function unobserve(element: Element): void {
  for (const observer of sharedObservers()) observer.unobserve(element);
}

/** Needs no layout, because a tab group assigns only its open panels to a slot. */
export function isInClosedTab(element: Element): boolean {
  for (let ancestor: Element | null = element; ancestor; ancestor = ancestor.parentElement) {
    if (isOfKind(ancestor, 'tab') && !ancestor.assignedSlot) return true;
  }
  return false;
}

function isOnScreen(element: HTMLElement): boolean {
  if (isInClosedTab(element)) return false;
  const isDisplayed = element.checkVisibility?.() ?? element.getClientRects().length > 0;
  if (!isDisplayed) return false;

  const { innerWidth, innerHeight } = element.ownerDocument.defaultView ?? window;
  const { top, bottom, left, right } = element.getBoundingClientRect();
  const isNearVertically = bottom >= -MARGIN && top <= innerHeight + MARGIN;
  const isNearHorizontally = right >= -MARGIN && left <= innerWidth + MARGIN;
  return isPrinting() || (isNearVertically && isNearHorizontally);
}

/** Watches whether an element is displayed, and either near the viewport or being printed. `isShown` reads a signal. */
export function watchScreen(element: HTMLElement, graph: Graph): { isShown(): boolean; stop(): void } {
  const isShown = new Signal.State(false);
  const update = () => isShown.set((isCatchingUp.get() && isShown.get()) || isOnScreen(element));

  // The board calls this before it reports that it has settled, which cannot wait for the observers' next frame.
  const updateBetweenFrames = () => {
    const wasShown = isShown.get();
    update();
    if (wasShown === isShown.get()) return;
    // The observers did not see this change, so they would not report its reversal. Restart them.
    unobserve(element);
    observe(element);
  };

  const stopWatchingPrinting = watchPrinting(element);
  updaters.set(element, update);
  observe(element);
  graph.activity.checks.add(updateBetweenFrames);
  return {
    isShown: () => isShown.get(),
    stop() {
      stopWatchingPrinting();
      updaters.delete(element);
      unobserve(element);
      graph.activity.checks.delete(updateBetweenFrames);
    },
  };
}
