// The popups of the datasets step and the variables step.
import { html, nothing } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import type { Catalog } from '../../src/board/catalog.ts';
import { selectionOf, type PicksLists, type ResolvedPicks } from '../../src/board/picks/resolved.ts';
import { text } from '../../src/i18n/text.ts';
import { icon } from '../internal/base/icons.ts';
import { part } from '../internal/base/part-element.ts';
import { columnOptions, OptionList, type Option } from '../internal/controls/option-list.ts';

export interface StepActions {
  select(changes: Partial<PicksLists>): void;
  close(): void;
}

/** A picks that starts with no variable lets the viewer go back to none. */
export function isVariableOptional({ spec }: ResolvedPicks): boolean {
  const initial = spec.variables?.selected;
  return initial === '' || (Array.isArray(initial) && !initial.length);
}

function renderMoveButton(names: string[], index: number, direction: 'up' | 'down', actions: StepActions) {
  const target = direction === 'up' ? index - 1 : index + 1;
  const canMove = names[target] !== undefined;

  const move = ({ currentTarget }: Event) => {
    if (canMove) actions.select({ variables: names.with(index, names[target]).with(target, names[index]) });
    // A row loses the focus when it is moved in the DOM.
    queueMicrotask(() => (currentTarget as HTMLElement).focus());
  };

  return html`<button
    class="tool"
    type="button"
    aria-label=${text(direction === 'up' ? 'moveUp' : 'moveDown', { name: names[index] })}
    aria-disabled=${!canMove}
    @click=${move}
  >
    ${icon(direction)}
  </button>`;
}

/** The selected variables as a numbered list that the viewer can reorder. */
function renderOrder(names: string[], actions: StepActions) {
  const renderItem = (name: string, index: number) => {
    const moveUpButton = renderMoveButton(names, index, 'up', actions);
    const moveDownButton = renderMoveButton(names, index, 'down', actions);
    return html`<li>
      <span class="muted">${index + 1}</span><span class="clip">${name}</span>${moveUpButton}${moveDownButton}
    </li>`;
  };
  return html`<ol class="order" aria-label=${text('order')}>
    ${repeat(names, (name) => name, renderItem)}
  </ol>`;
}

export function renderDatasetList(catalog: Catalog, picks: ResolvedPicks, actions: StepActions) {
  const options = picks.offeredDatasets.map((name): Option => {
    const title = catalog.title(name);
    return { name, label: title === name ? undefined : title };
  });
  const choose = ({ name }: Option) => {
    actions.select({ datasets: [name] });
    actions.close();
  };
  const selected = selectionOf(picks).datasets;
  return part(OptionList, { options, selected, multiple: false, label: text('dataset'), choose });
}

export function renderVariableList(picks: ResolvedPicks, actions: StepActions) {
  const selected = selectionOf(picks).variables;
  const { multiple = false, ordered } = picks.spec.variables ?? {};

  const select = (variables: string[]) => {
    actions.select({ variables });
    if (!multiple) actions.close();
  };
  const choose = ({ name }: Option) => {
    if (!multiple) select([name]);
    else if (selected.includes(name)) select(selected.filter((other) => other !== name));
    else select([...selected, name]);
  };

  const options = columnOptions(picks.offeredVariables);
  const label = text(multiple ? 'variables' : 'variable');
  const canReorder = multiple && ordered && selected.length > 1;
  const allowsNone = multiple || isVariableOptional(picks);
  return [
    part(OptionList, { options, selected, multiple, label, choose }),
    canReorder ? renderOrder(selected, actions) : nothing,
    allowsNone ? html`<button class="link" type="button" @click=${() => select([])}>${text('none')}</button>` : nothing,
  ];
}
