import { html, nothing } from 'lit';
import type { Legend } from '../../src/charts/model.ts';
import { isSelected, selectionAfterClick } from '../../src/charts/selection.ts';
import { text } from '../../src/i18n/text.ts';
import type { Condition } from '../../src/plan/conditions.ts';
import { adoptStyleSheet } from '../internal/base/style-sheets.ts';
import { addsToSelection } from './interaction/modifier-keys.ts';
import { legendStyles } from './legend.styles.ts';
import { GREY } from './paints.ts';

type LegendOf<Kind> = Extract<Legend, { kind: Kind }>;
type Select = (selection: Condition[]) => void;

export const MAX_SWATCHES = 30;

/** A chart's legends. With `select`, a click on a swatch selects the rows of its colour. */
export function renderLegends(
  root: Node,
  legends: readonly Legend[],
  selection: readonly Condition[],
  select?: Select,
) {
  adoptStyleSheet(root, legendStyles);
  const content = legends.map((legend) => [renderTitle(legend), renderEntries(legend, selection, select)]);
  return html`<div class="legend" part="legend" role="group" aria-label=${text('legend')}>${content}</div>`;
}

function renderTitle({ title }: Legend) {
  return title ? html`<span class="entry muted"><span class="clip">${title}</span></span>` : nothing;
}

function renderEntries(legend: Legend, selection: readonly Condition[], select?: Select) {
  switch (legend.kind) {
    case 'swatches':
      return renderSwatches(legend, selection, select);
    case 'sizes':
      return renderSizes(legend);
    case 'ramp':
      return renderRamp(legend);
  }
}

function renderSwatches({ entries }: LegendOf<'swatches'>, selection: readonly Condition[], select?: Select) {
  // A selection that leaves out no colour, such as a brush along x, presses no swatch.
  const leavesOutAColor = entries.some(({ clauses }) => !isSelected(selection, clauses));

  const swatches = entries.slice(0, MAX_SWATCHES).map(({ label, clauses, paint }) => {
    const isInSelection = isSelected(selection, clauses);
    const content = html`<span class="swatch" .style=${`background: ${isInSelection ? paint : GREY}`}></span
      ><span class="clip">${label}</span>`;
    if (!select || !clauses.length) return html`<span class="entry" title=${label}>${content}</span>`;

    const onClick = (event: MouseEvent) => select(selectionAfterClick(selection, clauses, addsToSelection(event)));
    const isPressed = isInSelection && leavesOutAColor;
    return html`<button class="entry" type="button" title=${label} aria-pressed=${isPressed} @click=${onClick}>
      ${content}
    </button>`;
  });

  const omitted = entries.length - MAX_SWATCHES;
  const more = omitted > 0 ? html`<span class="entry muted">${text('more', { count: omitted })}</span>` : nothing;
  return [swatches, more];
}

function renderSizes({ entries }: LegendOf<'sizes'>) {
  return entries.map(
    ({ label, radius }) =>
      html`<span class="entry"><span class="bubble" .style=${`width: ${2 * radius}px`}></span>${label}</span>`,
  );
}

function renderRamp({ low, high, paints }: LegendOf<'ramp'>) {
  const gradient = `background: linear-gradient(to right, ${paints.join()})`;
  return html`<span class="entry">${low}<span class="ramp" .style=${gradient}></span>${high}</span>`;
}
