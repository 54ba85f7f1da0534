import { css, html, render } from 'lit';
import { text } from '../../../src/i18n/text.ts';
import { tool } from '../base/icons.ts';
import { adopt } from '../base/part-element.ts';

const sheet = css`
  dialog {
    display: flex;
    flex-direction: column;
    gap: 10px;
    width: min(var(--_width), 100vw - 16px);
    max-width: none;
    max-height: min(760px, 100dvh - 32px);
    padding: 12px 16px 16px;
    border: 1px solid var(--_border);
    border-radius: calc(var(--_radius) * 1.5);
    background: var(--_surface);
    color: var(--_text);
    box-shadow: 0 18px 60px rgb(10 20 40 / 0.3);
  }
  dialog::backdrop {
    background: rgb(10 16 28 / 0.45);
  }
  .dialog-head {
    display: flex;
    justify-content: space-between;
    align-items: center;
    gap: 8px;
    font-size: 1.12em;
    font-weight: 600;
  }
`;

/** Shows something over the page until it is closed. It lies in an element's shadow root, and so has its styles. */
export function openDialog(root: ParentNode & Node, heading: string, content: unknown, width: number): void {
  adopt(root, sheet);
  const dialog = root.appendChild(document.createElement('dialog'));
  Object.assign(dialog, { part: 'dialog', ariaLabel: heading });
  dialog.style.setProperty('--_width', `${width}px`);
  dialog.addEventListener('close', () => dialog.remove());
  render(
    html`<div class="dialog-head">
        <span class="clip">${heading}</span>${tool('close', text('close'), () => dialog.close())}
      </div>
      ${content}`,
    dialog,
  );
  dialog.showModal();
}
