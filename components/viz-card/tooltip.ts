import { html, nothing, render } from 'lit';
import type { Mark } from '../../src/charts/model.ts';

const OFFSET = 14;

/** Shows a mark's figures beside a place in the viewport, or hides them. In the top layer, nothing clips it. */
export function showTooltip(tooltip: HTMLElement, mark: Mark | undefined, x: number, y: number): void {
  const isOpen = tooltip.matches(':popover-open');
  if (!mark || !tooltip.isConnected) return void (isOpen && tooltip.hidePopover());
  render(
    html`${mark.label ? html`<div class="tip-label"><span class="swatch" .style=${`background: ${mark.paint}`}></span>${mark.label}</div>` : nothing}
    ${mark.tip.map(([name, value]) => html`<span class="muted">${name}</span><bdi>${value}</bdi>`)}`,
    tooltip,
  );
  if (!isOpen) tooltip.showPopover();
  const { offsetWidth: width, offsetHeight: height } = tooltip;
  const left = x + OFFSET + width > document.documentElement.clientWidth - 4 ? x - OFFSET - width : x + OFFSET;
  const top = y - OFFSET - height < 4 ? y + OFFSET : y - OFFSET - height;
  tooltip.style.translate = `${Math.max(4, Math.round(left))}px ${Math.round(top)}px`;
}
