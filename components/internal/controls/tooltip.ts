import { css, html, nothing, render } from 'lit';
import type { Mark } from '../../../src/charts/model.ts';
import { adopt } from '../base/part-element.ts';

const OFFSET = 14;

const sheet = css`
  .tooltip:popover-open {
    inset: 0 auto auto 0;
    display: grid;
    grid-template-columns: auto auto;
    gap: 1px 14px;
    width: max-content;
    max-width: min(320px, 100vw - 8px);
    padding: 7px 10px;
    font-size: 0.94em;
    overflow-wrap: anywhere;
    pointer-events: none;
  }
  .tooltip bdi {
    font-weight: 500;
    text-align: end;
  }
  .tip-label {
    display: flex;
    grid-column: 1 / -1;
    align-items: baseline;
    gap: 6px;
    font-weight: 600;
  }
`;

/** Shows a mark's figures beside a place in the viewport, or hides them. In the top layer, nothing clips it. */
export function showTooltip(tooltip: HTMLElement, mark: Mark | undefined, x: number, y: number): void {
  const isOpen = tooltip.matches(':popover-open');
  if (!mark || !tooltip.isConnected) return void (isOpen && tooltip.hidePopover());
  render(
    html`${mark.label ? html`<div class="tip-label"><span class="swatch" .style=${`background: ${mark.paint}`}></span>${mark.label}</div>` : nothing}
    ${mark.tip.map(([name, value]) => html`<span class="muted">${name}</span><bdi>${value}</bdi>`)}`,
    tooltip,
  );
  adopt(tooltip.getRootNode(), sheet);
  if (!isOpen) tooltip.showPopover();
  const { offsetWidth: width, offsetHeight: height } = tooltip;
  const left = x + OFFSET + width > document.documentElement.clientWidth - 4 ? x - OFFSET - width : x + OFFSET;
  const top = y - OFFSET - height < 4 ? y + OFFSET : y - OFFSET - height;
  tooltip.style.translate = `${Math.max(4, Math.round(left))}px ${Math.round(top)}px`;
}
