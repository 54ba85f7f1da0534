import { define } from '../internal/base/define.ts';
import { NamedIcon } from './named-icon.component.ts';

define('named-icon', NamedIcon);

export { NamedIcon };

declare global {
  interface HTMLElementTagNameMap {
    'named-icon': NamedIcon;
  }
}
