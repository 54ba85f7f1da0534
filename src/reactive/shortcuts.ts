// Work on a board is asynchronous, but a browser that prints waits for nothing. Inside `window.print()` not even a
// microtask runs. So work that could also be done synchronously leaves a shortcut here for as long as it is under way.

const shortcuts = new Set<() => void>();

/** Offers a synchronous way to the result of some work, and returns the work. That goes on even if the shortcut is taken. */
export function withShortcut<T>(work: Promise<T>, shortcut: () => void): Promise<T> {
  const withdraw = () => shortcuts.delete(shortcut);
  shortcuts.add(shortcut);
  work.then(withdraw, withdraw);
  return work;
}

/** Takes each shortcut that is on offer, once. That can start more work. Returns whether there were any. */
export function takeShortcuts(): boolean {
  const offered = [...shortcuts];
  shortcuts.clear();
  for (const shortcut of offered) shortcut();
  return offered.length > 0;
}
