import type { ReactiveElement } from 'lit';
import { BoardConnection } from './board-connection.ts';

/** Has the board around an element list its misspelt attributes. It is for elements that need no board otherwise. */
export function checkAttributes(element: ReactiveElement): void {
  const connection = new BoardConnection(element, element, {
    boardId: () => undefined,
    enter() {},
    problems: () => [],
  });
  element.addController({
    hostConnected: () => connection.connect(),
    hostDisconnected: () => connection.disconnectUnlessMoved(),
  });
}
