import { html, render } from 'lit';
import { text } from '../../../src/i18n/text.ts';
import { iconButton } from '../base/icons.ts';
import { adoptStyleSheet } from '../base/style-sheets.ts';
import { dialogStyles } from './dialog.styles.ts';
import { consumeEscape } from './escape.ts';

/**
 * Opens a modal dialog, which removes itself when it is closed.
 * @param root the shadow root to put it in, whose styles it then shares
 * @param width in pixels, if the viewport is wide enough
 */
export function openDialog(
  root: ParentNode & Node,
  heading: string,
  content: unknown,
  width: number,
): HTMLDialogElement {
  adoptStyleSheet(root, dialogStyles);
  const dialog = root.appendChild(document.createElement('dialog'));
  dialog.setAttribute('part', 'dialog');
  dialog.ariaLabel = heading;
  dialog.style.setProperty('--_width', `${width}px`);
  dialog.addEventListener('close', () => dialog.remove());
  dialog.addEventListener('keydown', (event) => {
    if (event.key !== 'Escape' || event.isComposing) return;
    consumeEscape(event);
    dialog.close();
  });

  const closeButton = iconButton('close', text('close'), () => dialog.close());
  render(
    html`<div class="dialog-head"><span class="clip">${heading}</span>${closeButton}</div>
      ${content}`,
    dialog,
  );
  dialog.showModal();
  return dialog;
}
