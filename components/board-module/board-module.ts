import { define } from '../internal/base/define.ts';
import { BoardModule } from './board-module.component.ts';

define('board-module', BoardModule);

export { BoardModule };

declare global {
  interface HTMLElementTagNameMap {
    'board-module': BoardModule;
  }
}
