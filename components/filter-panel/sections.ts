// The sections of a panel that belong to no single dataset.
import { html, nothing } from 'lit';
import { live } from 'lit/directives/live.js';
import { repeat } from 'lit/directives/repeat.js';
import type { Filter } from '../../src/board/filters/filters.ts';
import type { SelectingView } from '../../src/board/filters/selections.ts';
import type { Graph } from '../../src/board/graph.ts';
import type { Formats } from '../../src/i18n/format.ts';
import { text } from '../../src/i18n/text.ts';
import { icon } from '../internal/base/icons.ts';
import { describeSelection } from '../internal/card/view-selection.ts';
import { renderSwitch } from '../internal/filters/filter-control.ts';
import { qualifiedFilterTitle } from './titles.ts';

function renderSection(caption: string, content: unknown) {
  return html`<div class="section" role="group" aria-label=${caption}>
    <span class="caption">${caption}</span>${content}
  </div>`;
}

/** Switches between sets of datasets, such as studies, if the board has several. */
export function renderSetChooser({ catalog }: Graph) {
  if (catalog.sets.length < 2) return nothing;

  const onChange = (event: Event) => catalog.chooseSet((event.target as HTMLSelectElement).value);
  const renderOption = (set: string) =>
    html`<option .selected=${live(set === catalog.set)} value=${set}>${set}</option>`;

  return html`<div class="section">
    <label class="set"
      ><span class="caption">${text('dataSet')}</span
      ><select class="field" @change=${onChange}>
        ${catalog.sets.map(renderOption)}
      </select></label
    >
  </div>`;
}

/** A chip for each view's selection. Clicking a chip clears the selection. */
export function renderSelections(
  graph: Graph,
  views: SelectingView[],
  formats: Formats,
  clear: (view: SelectingView) => void,
) {
  if (!views.length) return nothing;

  const renderChip = (view: SelectingView) => {
    const description = describeSelection(graph, view, formats);
    return html`<button
      class="chip"
      part="selection"
      type="button"
      title=${description}
      aria-label=${text('removeSelection', { name: description })}
      @click=${() => clear(view)}
    >
      <span class="clip">${description}</span>${icon('close')}
    </button>`;
  };
  return renderSection(text('selections'), html`<div class="chips">${views.map(renderChip)}</div>`);
}

/** The filters of other scopes, each with a switch that applies it in this scope too. */
export function renderOtherFilters(graph: Graph, filters: Filter[], applyHere: (filter: Filter) => void) {
  if (!filters.length) return nothing;

  const switches = repeat(
    filters,
    ({ id }) => id,
    (filter) => renderSwitch(qualifiedFilterTitle(graph, filter), false, () => applyHere(filter)),
  );
  return renderSection(text('otherFilters'), switches);
}
