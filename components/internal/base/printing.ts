// Brings the page's boards up to date for the paper, and back.
//
// A browser fires `beforeprint`, lays the page out for the paper, prints, and fires `afterprint`. It runs no timer, frame
// or observer in between, and after `window.print()` no microtask either. Chromium does report the change of media once
// the paper's layout is there. So at each of these events, all waiting work is finished synchronously.
import type { ReactiveElement } from 'lit';
import type { Graph } from '../../../src/board/graph.ts';
import { text } from '../../../src/i18n/text.ts';
import { takeShortcuts } from '../../../src/reactive/shortcuts.ts';
import { graphsByBoardElement } from './context.ts';
import { isCatchingUp, isPaused, isPrinting, printStage } from './print-stage.ts';

/** Far more than a dashboard needs. It only ends the work of an element that never stops updating. */
const MAX_ROUNDS = 100;
/** The pixels that a table has on upright A4 or Letter. It is assumed until the paper's width is known. */
const NARROW_SHEET = 620;

/** `performUpdate` renders at once. Lit declares it as protected. */
type Updatable = Element &
  Partial<Pick<ReactiveElement, 'isUpdatePending' | 'requestUpdate'> & { performUpdate(): void }>;

/** The connected boards and other containers, and the views that may lie outside them. */
const roots = new Set<Element>();
/** The window's listeners, for as long as there are roots. */
let listeners: AbortController | undefined;
/** Set from the start of a print to its end. */
let job: { scroll: ScrollToOptions; ended: AbortController } | undefined;

function graphs(): Graph[] {
  return [...roots].flatMap((root) => graphsByBoardElement.get(root) ?? []);
}

/** Every element of the boards, through shadow roots, with parents before their children. */
function allElements(): Set<Updatable> {
  const found = new Set<Element>();
  const visit = (element: Element) => {
    if (found.has(element) || element.localName === 'svg') return;
    found.add(element);
    for (const child of [...(element.shadowRoot?.children ?? []), ...element.children]) visit(child);
  };
  const owners = graphs().flatMap(({ reporters }) => reporters.entries().map(([owner]) => owner));
  for (const root of [...roots, ...owners]) {
    if (root instanceof Element) visit(root);
  }
  return found;
}

/** Returns whether any element was waiting to render. */
function renderWaiting(): boolean {
  const waiting = [...allElements()].filter((element) => element.isUpdatePending && element.isConnected);
  for (const element of waiting) {
    try {
      element.performUpdate?.();
    } catch (error) {
      // The other elements must still print.
      reportError(error);
    }
  }
  return waiting.length > 0;
}

/** Runs queries and renders until nothing is left. The checks measure, so they wait until the rest has come to rest. */
function finishWork(): void {
  let hasChecked = false;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const hasWorked = takeShortcuts() || renderWaiting();
    if (!hasWorked && hasChecked) return;
    hasChecked = !hasWorked;
    if (hasChecked) runChecks();
  }
}

function runChecks(): void {
  for (const { activity } of graphs()) {
    for (const check of activity.checks) check();
  }
}

/** Shrinks a table that is wider than its place on the paper. */
function fitTable(table: HTMLElement): void {
  table.style.zoom = '';
  if (!isPrinting()) return;
  const room = Math.min(table.parentElement?.clientWidth ?? 0, printStage.get() === 'paper' ? Infinity : NARROW_SHEET);
  if (room && table.offsetWidth > room) table.style.zoom = `${room / table.offsetWidth}`;
}

function updateStage(): void {
  const onScreen = job ? 'preparing' : 'screen';
  printStage.set(matchMedia('print').matches ? 'paper' : onScreen);
  // An extension's element reads no signals.
  for (const element of allElements()) element.requestUpdate?.();
  finishWork();

  for (const element of allElements()) {
    if (element.matches('table.fitted')) fitTable(element as HTMLElement);
  }
  markLateViews();
}

/** The styles print this text in place of figures that are missing or out of date. */
function markLateViews(): void {
  for (const element of allElements()) {
    if (element.hasAttribute('aria-busy')) element.setAttribute('data-not-ready', text('notPrinted'));
  }
}

/** Shows all that is to be printed, until `endPrinting`. Returns a signal that aborts then. */
export function beginPrinting(): AbortSignal {
  job ??= { scroll: { left: scrollX, top: scrollY, behavior: 'instant' }, ended: new AbortController() };
  updateStage();
  return job.ended.signal;
}

/** Puts the screen back as it was. */
export function endPrinting(): void {
  if (!job) return;
  const { scroll, ended } = job;
  job = undefined;
  ended.abort();

  isCatchingUp.set(true);
  updateStage();
  scrollTo(scroll);
  void boardsSettled().then(() => {
    isCatchingUp.set(false);
    runChecks();
  });
}

/** Resolves once every board on the page has drawn what it shows. */
export async function boardsSettled(): Promise<void> {
  await Promise.all(graphs().map(({ activity }) => activity.settled()));
}

/** Not every browser fires `afterprint`. Input shows that its dialog has gone. */
export function endPrintingOnInput(signal: AbortSignal): void {
  for (const type of ['pointerdown', 'keydown', 'wheel']) {
    addEventListener(type, endPrinting, { signal, capture: true, passive: true });
  }
}

/** The page is paused by the time that `window.print()` fires `beforeprint`, so it must be prepared before the call. */
function prepareScriptedPrints(signal: AbortSignal): void {
  const original = window.print;
  const prepared = () => {
    if (!signal.aborted) endPrintingOnInput(beginPrinting());
    original.call(window);
  };
  window.print = prepared;
  signal.addEventListener('abort', () => {
    if (window.print === prepared) window.print = original;
  });
}

function listen(signal: AbortSignal): void {
  const onBeforePrint = () => {
    if (isPaused()) markLateViews();
    else endPrintingOnInput(beginPrinting());
  };
  const onAfterPrint = () => {
    // A microtask runs once the pause is over.
    if (isPaused()) queueMicrotask(endPrinting);
    else endPrinting();
  };
  const onMediaChange = ({ matches }: MediaQueryListEvent) => {
    const isNeeded = isPaused() ? matches && job : matches || isPrinting();
    if (isNeeded) updateStage();
  };
  addEventListener('beforeprint', onBeforePrint, { signal });
  addEventListener('afterprint', onAfterPrint, { signal });
  matchMedia('print').addEventListener('change', onMediaChange, { signal });
  prepareScriptedPrints(signal);
}

/** Has an element and its content prepared whenever the page is printed. Returns the function that stops this. */
export function watchPrinting(root: Element): () => void {
  roots.add(root);
  if (!listeners) {
    listeners = new AbortController();
    listen(listeners.signal);
  }
  return () => {
    roots.delete(root);
    if (roots.size) return;
    listeners?.abort();
    listeners = undefined;
    endPrinting();
  };
}
