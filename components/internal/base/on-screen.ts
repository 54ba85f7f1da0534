import { Signal } from 'signal-polyfill';
import type { Graph } from '../../../src/board/graph.ts';

/** A view this near the viewport, in pixels, counts as on screen, so that it is drawn before it is scrolled to. */
const NEAR = 600;

/** The check of each element that is followed. All share their observers, which are costly to make. */
const checks = new Map<Element, () => void>();
let observers: IntersectionObserver[] | undefined;
let isPrinting = false;

function start(): IntersectionObserver[] {
  for (const name of ['beforeprint', 'afterprint']) {
    addEventListener(name, () => {
      isPrinting = name === 'beforeprint';
      for (const check of checks.values()) check();
    });
  }
  const report = (entries: IntersectionObserverEntry[]) => entries.forEach(({ target }) => checks.get(target)?.());
  // A scrolling container clips the first observer's margin, so a second one reports the element's real arrival.
  return [`${NEAR - 1}px`, '0px'].map((rootMargin) => new IntersectionObserver(report, { rootMargin }));
}

function isOnScreen(element: HTMLElement): boolean {
  if (isInClosedTab(element) || !(element.checkVisibility?.() ?? element.getClientRects().length > 0)) return false;
  const { top, bottom, left, right } = element.getBoundingClientRect();
  return isPrinting || (bottom >= -NEAR && top <= innerHeight + NEAR && right >= -NEAR && left <= innerWidth + NEAR);
}

/** Follows whether an element is displayed and near the viewport, or being printed. */
export function watchScreen(element: HTMLElement, graph: Graph): { isShown(): boolean; stop(): void } {
  const shown = new Signal.State(false);
  const tell = (what: 'observe' | 'unobserve') =>
    (observers ??= start()).forEach((observer) => observer[what](element));
  const check = () => shown.set(isOnScreen(element));
  // The observers report only changes that they have seen, so after a check between frames they start afresh.
  const checkNow = () => {
    const before = shown.get();
    check();
    if (before !== shown.get()) (['unobserve', 'observe'] as const).forEach(tell);
  };
  checks.set(element, check);
  tell('observe');
  graph.activity.checks.add(checkNow);
  return {
    isShown: () => shown.get(),
    stop() {
      checks.delete(element);
      tell('unobserve');
      graph.activity.checks.delete(checkNow);
    },
  };
}

/** This needs no layout: a group of tabs gives a slot to its open panels alone. */
export function isInClosedTab(element: Element): boolean {
  for (let each: Element | null = element; each; each = each.parentElement) {
    if ((each.constructor as { kind?: string }).kind === 'tab' && !each.assignedSlot) return true;
  }
  return false;
}
