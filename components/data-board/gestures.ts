import type { History } from '../../src/state/history.ts';

const TEXT_FIELDS = 'textarea, input:not([type=checkbox], [type=radio])';

/** The board that the viewer last pressed in. It receives the undo and redo shortcuts while nothing has focus. */
let lastUsedBoard: Element | undefined;

/** Handles Ctrl+Z, Ctrl+Shift+Z and Ctrl+Y, or the same with Cmd. */
function handleUndoShortcut(event: KeyboardEvent, board: Element, history: History): void {
  const key = event.key?.toLowerCase();
  const isShortcut = (event.ctrlKey || event.metaKey) && !event.altKey && (key === 'z' || key === 'y');
  if (!isShortcut || event.defaultPrevented) return;

  const path = event.composedPath();
  const target = path[0] as HTMLElement;
  const isForThisBoard = path.includes(board) || (target === document.body && lastUsedBoard === board);
  // A text field has its own undo.
  const isTyping = target.isContentEditable || target.matches?.(TEXT_FIELDS);
  if (!isForThisBoard || isTyping) return;

  event.preventDefault();
  history.go(key === 'y' || event.shiftKey ? 'goForward' : 'goBackward');
}

/**
 * Connects a board's undo history to the pointer and the keyboard. All changes made during one drag, or while one key
 * is held down, become a single undo step. Returns a function that removes the listeners.
 */
export function watchGestures(board: Element, history: History): () => void {
  const controller = new AbortController();
  const bubbling = { signal: controller.signal };
  const capturing = { signal: controller.signal, capture: true };

  const onPointerDown = (event: PointerEvent) => {
    history.hold(true);
    if (event.composedPath().includes(board)) lastUsedBoard = board;
  };
  const onKeyDown = (event: KeyboardEvent) => {
    if (!event.repeat) history.hold(true);
  };
  const endGesture = () => history.hold(false);

  addEventListener('pointerdown', onPointerDown, capturing);
  addEventListener('keydown', onKeyDown, capturing);
  for (const type of ['pointerup', 'pointercancel', 'keyup']) addEventListener(type, endGesture, capturing);
  // Without capture, this is only the window's own blur, after which no release would arrive.
  addEventListener('blur', endGesture, bubbling);
  addEventListener('keydown', (event) => handleUndoShortcut(event, board, history), bubbling);

  return () => {
    controller.abort();
    if (lastUsedBoard === board) lastUsedBoard = undefined;
  };
}
