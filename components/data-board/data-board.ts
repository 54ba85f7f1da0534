import { define } from '../internal/base/define.ts';
import { DataBoard } from './data-board.component.ts';

define('data-board', DataBoard);

export { DataBoard };

declare global {
  interface HTMLElementTagNameMap {
    'data-board': DataBoard;
  }
}
