import type { History } from '../../src/state/history.ts';

/** The board that the viewer last pressed in. It gets the keys while nothing has focus. */
let lastUsed: Element | undefined;

/** Makes a drag, or a key that is held down, one step of a board's history, and gives it the keys for undo and redo. */
export function watchGestures(board: Element, history: History): () => void {
  const listening = new AbortController();
  const on = <Name extends keyof WindowEventMap>(
    name: Name,
    listener: (event: WindowEventMap[Name]) => void,
    capture = true,
  ) => addEventListener(name, listener, { capture, signal: listening.signal });
  on('pointerdown', (event) => {
    history.hold(true);
    if (event.composedPath().includes(board)) lastUsed = board;
  });
  on('keydown', ({ repeat }) => repeat || history.hold(true));
  for (const name of ['pointerup', 'pointercancel', 'keyup'] as const) on(name, () => history.hold(false));
  on('blur', () => history.hold(false), false);

  const onKey = (event: KeyboardEvent) => {
    const key = event.key?.toLowerCase();
    const path = event.composedPath();
    const target = path[0] as HTMLElement;
    const isOurs = path.includes(board) || (target === document.body && lastUsed === board);
    // A field of text has an undo of its own.
    const isTyping = target.isContentEditable || target.matches?.('textarea, input:not([type=checkbox], [type=radio])');
    if (
      !(event.ctrlKey || event.metaKey) ||
      event.altKey ||
      (key !== 'z' && key !== 'y') ||
      !isOurs ||
      isTyping ||
      event.defaultPrevented
    ) {
      return;
    }
    event.preventDefault();
    history.go(key === 'y' || event.shiftKey ? 'goForward' : 'goBackward');
  };
  on('keydown', onKey, false);
  return () => {
    listening.abort();
    if (lastUsed === board) lastUsed = undefined;
  };
}
