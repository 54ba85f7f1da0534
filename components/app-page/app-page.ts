import { define } from '../internal/base/define.ts';
import { AppPage } from './app-page.component.ts';

define('app-page', AppPage);

export { AppPage };

declare global {
  interface HTMLElementTagNameMap {
    'app-page': AppPage;
  }
}
