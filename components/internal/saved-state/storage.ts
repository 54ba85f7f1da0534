// Where a board's state and snapshots are kept in the browser's storage.

/** Tells a board from the others on its page: its id, or else its position. The first board needs no name. */
export function boardName(board: Element): string {
  const boards = [...(board.getRootNode() as Document).querySelectorAll(board.localName)];
  const index = boards.indexOf(board);
  return board.id || (index > 0 ? String(index + 1) : '');
}

export function storageKey(kind: 'state' | 'snapshots', board: Element): string {
  return `crossdeck ${kind} ${location.pathname} ${boardName(board)}`.trim();
}

export function storageErrorMessage(cause: unknown): string {
  const reason = (cause as Error).name === 'QuotaExceededError' ? 'full' : 'blocked';
  return `The browser's storage is ${reason}, so changes will not outlast this page.`;
}
