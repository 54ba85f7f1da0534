/** Call this once Escape has had an effect, so that it does not also close a dialog or a popover of the page. */
export function consumeEscape(event: KeyboardEvent): void {
  // The browser's own dialogs heed the first, and those that are built in script need the second.
  event.preventDefault();
  event.stopPropagation();
}

/** A `keydown` listener that empties a search field on Escape. In a popup, Escape is left to close that. */
export function clearOnEscape(event: KeyboardEvent): void {
  const field = event.target as HTMLInputElement;
  if (event.key !== 'Escape' || event.isComposing || !field.value || field.closest('.popup')) return;
  consumeEscape(event);
  field.value = '';
  field.dispatchEvent(new Event('input', { bubbles: true }));
}
