import { define } from '../internal/base/define.ts';
import { FileDrop } from './file-drop.component.ts';

define('file-drop', FileDrop);

export { FileDrop };

declare global {
  interface HTMLElementTagNameMap {
    'file-drop': FileDrop;
  }
}
