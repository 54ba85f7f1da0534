import { define } from '../internal/base/define.ts';
import { LoadingOverlay } from './loading-overlay.component.ts';

define('loading-overlay', LoadingOverlay);

export { LoadingOverlay };

declare global {
  interface HTMLElementTagNameMap {
    'loading-overlay': LoadingOverlay;
  }
}
