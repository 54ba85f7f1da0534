import { define } from '../internal/base/define.ts';
import { ViewDefaults } from './view-defaults.component.ts';

define('view-defaults', ViewDefaults);

export { ViewDefaults };

declare global {
  interface HTMLElementTagNameMap {
    'view-defaults': ViewDefaults;
  }
}
