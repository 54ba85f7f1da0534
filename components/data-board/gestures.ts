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
  const isForThisBoard = path.includes(board) || (target === board.ownerDocument.body && lastUsedBoard === board);
  // A text field has its own undo.
  if (!isForThisBoard || isTextField(target)) return;

  event.preventDefault();
  history.go(key === 'y' || event.shiftKey ? 'goForward' : 'goBackward');
}

/** Tells the history when the viewer types. A run of typing ends when the viewer confirms it, or turns elsewhere. */
function watchTyping(view: Window, history: History, options: AddEventListenerOptions): void {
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

  view.addEventListener('input', onInput, options);
  view.addEventListener('keydown', onKeyDown, options);
  for (const type of ['pointerdown', 'focusout']) view.addEventListener(type, stop, options);
  options.signal?.addEventListener('abort', stop);
}

/**
 * Connects a board's undo history to the pointer and the keyboard. All changes made during one drag, while one key
 * is held down, or by typing in one field, become a single undo step. Returns a function that removes the listeners.
 */
export function watchGestures(board: Element, history: History): () => void {
  // The board may have been moved into a frame.
  const view = board.ownerDocument.defaultView ?? window;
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
  // A control has this attribute while it is dragged. The browser can take the pointer away, as when a call comes in.
  const onPointerCancel = (event: PointerEvent) => {
    const endsDrag = event
      .composedPath()
      .some((target) => (target as Partial<Element>).hasAttribute?.('data-dragging'));
    if (endsDrag) history.dropGesture();
  };
  const endGesture = () => history.hold(false);

  view.addEventListener('pointerdown', onPointerDown, capturing);
  view.addEventListener('keydown', onKeyDown, capturing);
  view.addEventListener('pointercancel', onPointerCancel, capturing);
  for (const type of ['pointerup', 'pointercancel', 'keyup']) view.addEventListener(type, endGesture, capturing);
  // Without capture, this is only the window's own blur, after which no release would arrive.
  view.addEventListener('blur', endGesture, bubbling);
  view.addEventListener('keydown', (event) => handleUndoShortcut(event, board, history), bubbling);
  watchTyping(view, history, capturing);

  return () => {
    controller.abort();
    if (lastUsedBoard === board) lastUsedBoard = undefined;
  };
}
