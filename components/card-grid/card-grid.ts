import { define } from '../internal/base/define.ts';
import { CardGrid } from './card-grid.component.ts';

define('card-grid', CardGrid);

export { CardGrid };

declare global {
  interface HTMLElementTagNameMap {
    'card-grid': CardGrid;
  }
}
