import { html, nothing, render } from 'lit';
import type { Mark } from '../../../src/charts/model.ts';
import { adoptStyleSheet } from '../base/style-sheets.ts';
import { tooltipStyles } from './tooltip.styles.ts';

// Sizes in pixels.
const POINTER_GAP = 14;
const VIEWPORT_PADDING = 4;

/**
 * Shows a mark's label and values beside a point in the viewport. Without a mark, hides them.
 * @param tooltip a popover, which lies in the top layer where nothing clips it
 */
export function showTooltip(tooltip: HTMLElement, mark: Mark | undefined, x: number, y: number): void {
  const isOpen = tooltip.matches(':popover-open');
  if (!mark || !tooltip.isConnected) {
    if (isOpen) tooltip.hidePopover();
    return;
  }
  render(renderContent(mark), tooltip);
  adoptStyleSheet(tooltip.getRootNode(), tooltipStyles);
  if (!isOpen) tooltip.showPopover();
  placeBeside(tooltip, x, y);
}

function renderContent({ label, paint, tip }: Mark) {
  const heading = label
    ? html`<div class="tip-label"><span class="swatch" .style=${`background: ${paint}`}></span>${label}</div>`
    : nothing;
  const rows = tip.map(([name, value]) => html`<span class="muted">${name}</span><bdi>${value}</bdi>`);
  return html`${heading} ${rows}`;
}

/** The tooltip goes above and to the right of the point, and flips at the edges of the viewport. */
function placeBeside(tooltip: HTMLElement, x: number, y: number): void {
  // The top layer escapes an ancestor's transform, but not its CSS `zoom`, which multiplies all of the tooltip's lengths.
  const zoom = tooltip.currentCSSZoom ?? 1;
  const width = tooltip.offsetWidth * zoom;
  const height = tooltip.offsetHeight * zoom;
  const overflowsRight = x + POINTER_GAP + width > tooltip.ownerDocument.documentElement.clientWidth - VIEWPORT_PADDING;
  const overflowsTop = y - POINTER_GAP - height < VIEWPORT_PADDING;
  const left = overflowsRight ? x - POINTER_GAP - width : x + POINTER_GAP;
  const top = overflowsTop ? y + POINTER_GAP : y - POINTER_GAP - height;
  tooltip.style.translate = `${Math.max(VIEWPORT_PADDING, Math.round(left)) / zoom}px ${Math.round(top) / zoom}px`;
}
