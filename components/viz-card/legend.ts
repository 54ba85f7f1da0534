import { html, nothing } from 'lit';
import type { Legend, Mark } from '../../src/charts/model.ts';
import { afterChoosing, isSelected } from '../../src/charts/selection.ts';
import type { Condition } from '../../src/plan/conditions.ts';
import { text } from '../../src/text/text.ts';
import { GREY } from './geometry.ts';

export const MOST_ENTRIES = 30;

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
  legends: readonly Legend[],
  selection: readonly Condition[],
  select?: (selection: Condition[]) => void,
) {
  const content = (legend: Legend) => {
    if (legend.kind === 'swatches') return swatches(legend.entries, selection, select);
    if (legend.kind === 'sizes')
      return legend.entries.map(
        ({ label, radius }) =>
          html`<span class="entry"><span class="bubble" .style=${`width: ${2 * radius}px`}></span>${label}</span>`,
      );
    return html`<span class="entry"
      >${legend.low}<span class="ramp" .style=${`background: linear-gradient(to right, ${legend.paints.join()})`}></span
      >${legend.high}</span
    >`;
  };
  const all = legends.map((legend) => [
    legend.title ? html`<span class="entry muted"><span class="clip">${legend.title}</span></span>` : nothing,
    content(legend),
  ]);
  return legends.length
    ? html`<div class="legend" part="legend" role="group" aria-label=${text('legend')}>${all}</div>`
    : nothing;
}
