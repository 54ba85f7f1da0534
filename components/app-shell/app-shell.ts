import { define } from '../internal/base/define.ts';
import { AppShell } from './app-shell.component.ts';

define('app-shell', AppShell);

export { AppShell };

declare global {
  interface HTMLElementTagNameMap {
    'app-shell': AppShell;
  }
}
