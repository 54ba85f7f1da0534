import type { BoardReader } from '../../src/extend/board-reader.ts';
import type { Needs } from '../../src/extend/needs.ts';
import type { ViewRequest } from '../../src/extend/view.ts';

/** What an extension's element wants from its board. */
export interface LinkOptions<T> {
  /** Returns queries and plain JSON, nested in any way. It runs again whenever something that it read has changed. */
  ask(board: BoardReader): T;
  /**
   * The rows that the element selects from, if it selects. Their `where` and picked values apply together with the
   * selection. Changing their `x`, `y` or `color` clears it.
   */
  selects?(): ViewRequest | undefined;
  /** How the element's selection affects the other views. The default is `filter`. */
  link?(): 'filter' | 'highlight' | 'none' | undefined;
  /** What the element requires of the board's datasets. It is checked before `ask` runs. */
  needs?(): Needs | undefined;
  /** The element's name in messages. The default is its tag. */
  title?(): string;
  /** The element's id on the board, if it has no `id` attribute. */
  name?(): string | undefined;
  /** If `true`, no query runs while the element is hidden or far off screen. */
  whenShown?: boolean;
}
