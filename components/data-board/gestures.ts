import type { History } from '../../src/state/history.ts';

const TEXT_FIELDS = 'textarea, input:not([type=checkbox], [type=radio])';
const CONFIRMING_KEYS = ['Enter', 'Escape', 'Tab'];

const isTextField = (target: HTMLElement) => target.isContentEditable || target.matches?.(TEXT_FIELDS);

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
  if (!isForThisBoard || isTextField(target)) return;

  event.preventDefault();
  history.go(key === 'y' || event.shiftKey ? 'goForward' : 'goBackward');
}

/** Tells the history when the viewer types. A run of typing ends when the viewer confirms it, or turns elsewhere. */
function watchTyping(history: History, options: AddEventListenerOptions): void {
  let field: EventTarget | undefined;
  const typeIn = (next: EventTarget | undefined) => {
    if (next !== field) history.setTyping(!!next);
    field = next;
  };

  const onInput = (event: Event) => {
    const target = event.composedPath()[0] as HTMLElement;
    typeIn(isTextField(target) && !target.matches('[type=range]') ? target : undefined);
  };
  const onKeyDown = (event: KeyboardEvent) => {
    if (event.composedPath()[0] !== field || CONFIRMING_KEYS.includes(event.key)) typeIn(undefined);
  };
  const stop = () => typeIn(undefined);

  addEventListener('input', onInput, options);
  addEventListener('keydown', onKeyDown, options);
  for (const type of ['pointerdown', 'focusout']) addEventListener(type, stop, options);
  options.signal?.addEventListener('abort', stop);
}

/**
 * Connects a board's undo history to the pointer and the keyboard. All changes made during one drag, while one key
 * is held down, or by typing in one field, become a single undo step. Returns a function that removes the listeners.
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
  watchTyping(history, capturing);

  return () => {
    controller.abort();
    if (lastUsedBoard === board) lastUsedBoard = undefined;
  };
}
