/** Whether a click or a key press should add to the selection, and not replace it. */
export function addsToSelection(event: MouseEvent | KeyboardEvent): boolean {
  return event.shiftKey || event.ctrlKey || event.metaKey;
}
