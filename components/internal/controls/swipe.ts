/** The pixels that a finger must move sideways before it drags. A finger is less steady than a mouse. */
const SWIPE_THRESHOLD = 10;

/** Whether a pointer can also scroll the page, so that a press alone must change nothing. */
export const canScroll = ({ pointerType }: PointerEvent): boolean => pointerType === 'touch' || pointerType === 'pen';

/**
 * Whether a pointer has moved sideways since it was pressed, rather than up or down. A browser reports the first moves
 * of a scroll like any others, and only then cancels the pointer.
 */
export function isSwipe(press: PointerEvent, move: PointerEvent): boolean {
  const sideways = Math.abs(move.clientX - press.clientX);
  return sideways >= SWIPE_THRESHOLD && sideways > Math.abs(move.clientY - press.clientY);
}

/** Marks an element as being dragged. If the browser then cancels the pointer, the board takes back the drag's changes. */
export function markDragging(element: Element, isDragging: boolean): void {
  element.toggleAttribute('data-dragging', isDragging);
}
