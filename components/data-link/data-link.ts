import { define } from '../internal/base/define.ts';
import { DataLink } from './data-link.component.ts';

define('data-link', DataLink);

export { DataLink };

declare global {
  interface HTMLElementTagNameMap {
    'data-link': DataLink;
  }
}
