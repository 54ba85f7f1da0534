import { html, nothing } from 'lit';
import { text } from '../../src/i18n/text.ts';
import { ICONS } from '../internal/base/icons.ts';
import type { Item } from '../internal/card/view-menu.ts';
import { save } from '../internal/export/download.ts';

type Format = 'csv' | 'svg' | 'png';
type Card = HTMLElement & { toBlob(format: Format, size: { width: number; height: number }): Promise<Blob> };

/** The size that the viewer last chose, in any card. */
const size = { width: 1280, height: 720 };

const side = (name: 'width' | 'height') =>
  html`<input
    class="field"
    type="number"
    min="200"
    max="8000"
    aria-label=${text(name)}
    .value=${String(size[name])}
    @input=${(event: Event) => (size[name] = (event.target as HTMLInputElement).valueAsNumber)}
  />`;

/** A chart's own items of the menu: its data as a table, full screen, and downloads. */
export const chartItems =
  (card: Card, heading: string, showsTable: boolean, toggleTable: () => void) => (item: Item) => {
    const isFull = card.matches(':fullscreen');
    const download = (format: Format) => async () => save(await card.toBlob(format, size), heading, format);
    return [
      item(showsTable ? ICONS.chart : ICONS.table, text(showsTable ? 'showChart' : 'showTable'), toggleTable),
      document.fullscreenEnabled
        ? item(ICONS.expand, text(isFull ? 'leaveFullScreen' : 'fullScreen'), () =>
            isFull ? document.exitFullscreen() : card.requestFullscreen(),
          )
        : nothing,
      item(ICONS.download, text('downloadCsv'), download('csv')),
      item(ICONS.download, text('downloadSvg'), download('svg')),
      item(ICONS.download, text('downloadPng'), download('png')),
      html`<div class="dimensions">${side('width')}×${side('height')}px</div>`,
    ];
  };
