import { autoUpdate, computePosition, flip, offset, shift, size, type Placement } from '@floating-ui/dom';
import type { ReactiveControllerHost } from 'lit';
import { consumeEscape } from './escape.ts';

// Sizes in pixels.
const ANCHOR_GAP = 4;
const VIEWPORT_PADDING = 8;
/** A panel may be this tall even where there is less room. */
const MIN_PANEL_HEIGHT = 160;

const FOCUSABLE = 'input:enabled, button:enabled, [tabindex="0"]';

/** Closes the panel. With `refocus`, focus returns to its button. */
type Close = (refocus: boolean) => void;

/**
 * Shows a popover beside a button, keeps it there, and moves focus into it. It calls `close` on Escape, and when the
 * pointer or focus goes elsewhere. Returns a function that stops the positioning and the listening.
 */
export function openBeside(anchor: HTMLElement, panel: HTMLElement, placement: Placement, close: Close): () => void {
  if (!panel.matches(':popover-open')) panel.showPopover();
  const stopPositioning = keepBeside(anchor, panel, placement);
  const listeners = new AbortController();
  closeOnDismissal(anchor, panel, close, listeners.signal);
  void focusFirstControl(panel);
  return () => {
    stopPositioning();
    listeners.abort();
  };
}

function keepBeside(anchor: HTMLElement, panel: HTMLElement, placement: Placement): () => void {
  const padding = VIEWPORT_PADDING;
  const limitHeight = size({
    padding,
    apply({ availableHeight }) {
      panel.style.maxHeight = `${Math.max(MIN_PANEL_HEIGHT, availableHeight)}px`;
    },
  });
  const middleware = [offset(ANCHOR_GAP), flip({ padding }), shift({ padding }), limitHeight];
  return autoUpdate(anchor, panel, async () => {
    const { x, y } = await computePosition(anchor, panel, { strategy: 'fixed', placement, middleware });
    panel.style.left = `${x}px`;
    panel.style.top = `${y}px`;
  });
}

function closeOnDismissal(anchor: HTMLElement, panel: HTMLElement, close: Close, signal: AbortSignal): void {
  const isInside = (target: EventTarget) => target === anchor || (target instanceof Node && panel.contains(target));

  const onPointerDown = (event: PointerEvent) => {
    if (!event.composedPath().some(isInside)) close(false);
  };
  const onFocusOut = ({ relatedTarget }: FocusEvent) => {
    // There is no related target when the window loses focus, or the focused element is removed.
    if (relatedTarget && !isInside(relatedTarget)) close(false);
  };
  const onKeyDown = (event: KeyboardEvent) => {
    if (event.key !== 'Escape') return;
    consumeEscape(event);
    close(true);
  };

  anchor.ownerDocument.addEventListener('pointerdown', onPointerDown, { capture: true, signal });
  panel.addEventListener('focusout', onFocusOut, { signal });
  panel.addEventListener('keydown', onKeyDown, { signal });
  anchor.addEventListener('keydown', onKeyDown, { signal });
}

async function focusFirstControl(panel: HTMLElement): Promise<void> {
  // The Lit elements in the panel render a microtask after it does.
  const descendants = [...panel.querySelectorAll('*')] as Partial<ReactiveControllerHost>[];
  await Promise.all(descendants.map(({ updateComplete }) => updateComplete));
  panel.querySelector<HTMLElement>(FOCUSABLE)?.focus({ preventScroll: true });
}
