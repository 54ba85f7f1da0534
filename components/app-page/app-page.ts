import { define } from '../shared/define.ts';
import { AppPage } from './app-page.component.ts';

define('app-page', AppPage);

export { AppPage };

declare global {
  interface HTMLElementTagNameMap {
    'app-page': AppPage;
  }
}
