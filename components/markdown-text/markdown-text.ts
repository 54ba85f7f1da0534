import { define } from '../internal/base/define.ts';
import { MarkdownText } from './markdown-text.component.ts';

define('markdown-text', MarkdownText);

export { MarkdownText };

declare global {
  interface HTMLElementTagNameMap {
    'markdown-text': MarkdownText;
  }
}
