import { html, nothing } from 'lit';
import { text } from '../../src/i18n/text.ts';
import { ICONS } from '../internal/base/icons.ts';
import type { MenuItemRenderer } from '../internal/card/view-menu.ts';
import { downloadFile } from '../internal/export/download.ts';

type Format = 'csv' | 'svg' | 'png';

interface ChartMenu {
  card: HTMLElement & { toBlob(format: Format, size: { width: number; height: number }): Promise<Blob> };
  /** Names the downloaded files. */
  heading: string;
  showsTable: boolean;
  toggleTable(): void;
}

/** The size of a downloaded picture, in pixels. All cards share it, so the viewer sets it only once. */
const pictureSize = { width: 1280, height: 720 };

function renderSizeInput(side: 'width' | 'height') {
  const onInput = (event: Event) => {
    pictureSize[side] = (event.target as HTMLInputElement).valueAsNumber;
  };
  return html`<input
    class="field"
    type="number"
    min="200"
    max="8000"
    aria-label=${text(side)}
    .value=${String(pictureSize[side])}
    @input=${onInput}
  />`;
}

/** The items that only a chart's menu has: its data as a table, full screen, and downloads. */
export function renderChartItems({ card, heading, showsTable, toggleTable }: ChartMenu, renderItem: MenuItemRenderer) {
  const isFullScreen = card.matches(':fullscreen');
  const toggleFullScreen = () => (isFullScreen ? document.exitFullscreen() : card.requestFullscreen());
  const download = async (format: Format) => downloadFile(await card.toBlob(format, pictureSize), heading, format);
  return [
    renderItem(showsTable ? ICONS.chart : ICONS.table, text(showsTable ? 'showChart' : 'showTable'), toggleTable),
    document.fullscreenEnabled
      ? renderItem(ICONS.expand, text(isFullScreen ? 'leaveFullScreen' : 'fullScreen'), toggleFullScreen)
      : nothing,
    renderItem(ICONS.download, text('downloadCsv'), () => download('csv')),
    renderItem(ICONS.download, text('downloadSvg'), () => download('svg')),
    renderItem(ICONS.download, text('downloadPng'), () => download('png')),
    html`<div class="dimensions">${renderSizeInput('width')}×${renderSizeInput('height')}px</div>`,
  ];
}
