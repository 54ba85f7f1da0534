import { Signal } from 'signal-polyfill';

/**
 * - `screen`: nothing is being printed
 * - `preparing`: all content is shown, still at the screen's width
 * - `paper`: the browser has laid the page out for the paper
 */
export const printStage = new Signal.State<'screen' | 'preparing' | 'paper'>('screen');

/** Set for a while after printing, so that views that were too late finish their queries for the next try. */
export const isCatchingUp = new Signal.State(false);

/** A computation that calls this runs again at each stage, and so also once the paper's width is known. */
export const isPrinting = (): boolean => printStage.get() !== 'screen';

/**
 * Chromium pauses a page for as long as `window.print()` runs. It still fires the events of printing, but refuses every
 * other callback. So new elements do not connect, and Lit's Trusted Types policy cannot compile new templates.
 */
export function isPaused(): boolean {
  try {
    document.createNodeIterator(document, NodeFilter.SHOW_ALL, () => NodeFilter.FILTER_ACCEPT).nextNode();
    return false;
  } catch {
    return true;
  }
}
