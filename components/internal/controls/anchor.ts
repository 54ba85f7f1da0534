import { autoUpdate, computePosition, flip, offset, shift, size, type Placement } from '@floating-ui/dom';
import type { ReactiveControllerHost } from 'lit';

/**
 * Opens a panel beside a button, keeps it there, and gives it focus. It asks to be closed on Escape, and when the
 * pointer or focus goes elsewhere. Gives a way to stop.
 */
export function openBeside(
  anchor: HTMLElement,
  panel: HTMLElement,
  placement: Placement,
  close: (refocus: boolean) => void,
): () => void {
  if (!panel.matches(':popover-open')) panel.showPopover();
  const fit = size({
    padding: 8,
    apply: ({ availableHeight }) => void (panel.style.maxHeight = `${Math.max(160, availableHeight)}px`),
  });
  const middleware = [offset(4), flip({ padding: 8 }), shift({ padding: 8 }), fit];
  const stopPlacing = autoUpdate(anchor, panel, async () => {
    const { x, y } = await computePosition(anchor, panel, { strategy: 'fixed', placement, middleware });
    Object.assign(panel.style, { left: `${x}px`, top: `${y}px` });
  });

  const listening = new AbortController();
  const { signal } = listening;
  const isOwn = (node: EventTarget | null) => node === anchor || (node instanceof Node && panel.contains(node));
  document.addEventListener('pointerdown', (event) => event.composedPath().some(isOwn) || close(false), {
    capture: true,
    signal,
  });
  panel.addEventListener('focusout', ({ relatedTarget }) => relatedTarget && !isOwn(relatedTarget) && close(false), {
    signal,
  });
  const escape = (event: KeyboardEvent) => {
    if (event.key !== 'Escape') return;
    event.stopPropagation();
    close(true);
  };
  for (const element of [panel, anchor]) element.addEventListener('keydown', escape, { signal });

  // What the panel holds draws itself a microtask later.
  const drawn = [...panel.querySelectorAll('*')].map(
    (child) => (child as Partial<ReactiveControllerHost>).updateComplete,
  );
  void Promise.all(drawn).then(() =>
    panel.querySelector<HTMLElement>('input:enabled, button:enabled, [tabindex="0"]')?.focus({ preventScroll: true }),
  );
  return () => {
    stopPlacing();
    listening.abort();
  };
}
