import { css, html, nothing } from 'lit';
import type { Legend, Mark } from '../../src/charts/model.ts';
import { afterChoosing, isSelected } from '../../src/charts/selection.ts';
import { text } from '../../src/i18n/text.ts';
import type { Condition } from '../../src/plan/conditions.ts';
import { adopt } from '../internal/base/part-element.ts';
import { GREY } from './geometry.ts';

export const MOST_ENTRIES = 30;

const sheet = css`
  .legend {
    display: flex;
    flex: none;
    flex-wrap: wrap;
    /* It ends within a line, which shows that there is more. */
    max-height: 158px;
    margin-inline: -5px;
    overflow-y: auto;
    font-size: 0.9em;
    scrollbar-width: thin;
  }
  .entry {
    display: inline-flex;
    align-items: center;
    gap: 5px;
    max-width: 100%;
    min-height: 24px;
    padding: 0 5px;
    outline-offset: -2px;
  }
  .swatch {
    flex: none;
    width: 9px;
    height: 9px;
    border-radius: 2px;
    forced-color-adjust: none;
  }
  .ramp {
    width: 96px;
    height: 8px;
    border-radius: 2px;
    forced-color-adjust: none;
  }
  .ramp:dir(rtl) {
    scale: -1 1;
  }
  .bubble {
    aspect-ratio: 1;
    border: 1px solid var(--_muted);
    border-radius: 50%;
  }
`;

function swatches(
  entries: readonly Omit<Mark, 'tip'>[],
  selection: readonly Condition[],
  select?: (selection: Condition[]) => void,
) {
  const shown = entries.slice(0, MOST_ENTRIES).map(({ label, clauses, paint }) => {
    const isInside = isSelected(selection, clauses);
    const content = html`<span class="swatch" .style=${`background: ${isInside ? paint : GREY}`}></span
      ><span class="clip">${label}</span>`;
    if (!select || !clauses.length) return html`<span class="entry" title=${label}>${content}</span>`;
    const choose = (event: MouseEvent) =>
      select(afterChoosing(selection, clauses, event.shiftKey || event.ctrlKey || event.metaKey));
    const isPressed = isInside && entries.some((other) => !isSelected(selection, other.clauses));
    return html`<button class="entry" type="button" title=${label} aria-pressed=${isPressed} @click=${choose}>
      ${content}
    </button>`;
  });
  return [
    shown,
    entries.length > MOST_ENTRIES
      ? html`<span class="entry muted">${text('more', { count: entries.length - MOST_ENTRIES })}</span>`
      : nothing,
  ];
}

/** A chart's legends. With `select`, a swatch selects its colour's rows. */
export function renderLegends(
  root: Node,
  legends: readonly Legend[],
  selection: readonly Condition[],
  select?: (selection: Condition[]) => void,
) {
  adopt(root, sheet);
  const content = (legend: Legend) => {
    if (legend.kind === 'swatches') return swatches(legend.entries, selection, select);
    if (legend.kind === 'sizes') {
      return legend.entries.map(
        ({ label, radius }) =>
          html`<span class="entry"><span class="bubble" .style=${`width: ${2 * radius}px`}></span>${label}</span>`,
      );
    }
    return html`<span class="entry"
      >${legend.low}<span class="ramp" .style=${`background: linear-gradient(to right, ${legend.paints.join()})`}></span
      >${legend.high}</span
    >`;
  };
  const all = legends.map((legend) => [
    legend.title ? html`<span class="entry muted"><span class="clip">${legend.title}</span></span>` : nothing,
    content(legend),
  ]);
  return html`<div class="legend" part="legend" role="group" aria-label=${text('legend')}>${all}</div>`;
}
