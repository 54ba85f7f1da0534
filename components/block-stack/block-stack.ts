import { define } from '../internal/base/define.ts';
import { BlockStack } from './block-stack.component.ts';

define('block-stack', BlockStack);

export { BlockStack };

declare global {
  interface HTMLElementTagNameMap {
    'block-stack': BlockStack;
  }
}
