// Prints a dashboard with all its pages, once they are drawn.
import { html } from 'lit';
import { text } from '../../src/i18n/text.ts';
import { beginPrinting, boardsSettled, endPrinting, endPrintingOnInput } from '../internal/base/printing.ts';
import { openDialog } from '../internal/controls/dialog.ts';

const DIALOG_WIDTH = 360;

export const PRINT_ICON_PATH = 'M7 9V4h10v5M7 17H4V9h16v8h-3M7 14h10v6H7z';

/** Images are not part of any board's work. One that fails to load is printed as it is. */
function imagesLoaded(shell: HTMLElement): Promise<unknown> {
  const images = [...shell.querySelectorAll('img')].filter(({ loading }) => loading !== 'lazy');
  return Promise.allSettled(images.map((image) => image.decode()));
}

/** A database can be slow, so the viewer can stop waiting. Resolves to `false` if the viewer closes the dialog. */
function waitUntilDrawn(shell: HTMLElement): Promise<boolean> {
  return new Promise((resolve) => {
    const finish = () => {
      dialog.close();
      resolve(true);
    };
    const content = html`<span role="status">${text('preparingToPrint')}</span>
      <button class="link" type="button" @click=${finish}>${text('printNow')}</button>`;
    const dialog = openDialog(shell.shadowRoot as ShadowRoot, text('print'), content, DIALOG_WIDTH);
    dialog.addEventListener('close', () => resolve(false));
    void Promise.all([boardsSettled(), imagesLoaded(shell)]).then(finish);
  });
}

/**
 * @param showAllPages shows every page, or only the open one again
 * @param send takes the place of the browser's print dialog
 */
export async function printAll(
  shell: HTMLElement,
  showAllPages: (showsAll: boolean) => void,
  send?: () => unknown,
): Promise<void> {
  showAllPages(true);
  const ended = beginPrinting();
  ended.addEventListener('abort', () => showAllPages(false));

  const shouldPrint = await waitUntilDrawn(shell);
  if (ended.aborted) return;
  if (shouldPrint && !send) {
    // On a phone, `print` returns before the page is printed, so the pages stay until the browser says so.
    endPrintingOnInput(ended);
    shell.ownerDocument.defaultView?.print();
    return;
  }
  try {
    if (shouldPrint) await send?.();
  } finally {
    endPrinting();
  }
}
