import { html, nothing } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import type { Catalog } from '../../src/board/catalog.ts';
import { selectionOf, type PicksLists, type ResolvedPicks } from '../../src/board/picks/resolved.ts';
import { text } from '../../src/i18n/text.ts';
import { icon } from '../internal/base/icons.ts';
import { part } from '../internal/base/part-element.ts';
import { OptionList, optionsOf, type Option } from '../internal/controls/option-list.ts';
import { isOptional } from './summary.ts';

interface Actions {
  select(part: Partial<PicksLists>): void;
  close(): void;
}

function renderOrder(names: string[], { select }: Actions) {
  const move = (index: number, step: -1 | 1) => {
    const isLast = names[index + step] === undefined;
    const swap = ({ currentTarget }: Event) => {
      if (!isLast) select({ variables: names.with(index, names[index + step]).with(index + step, names[index]) });
      // Moving a row in the list takes its focus.
      queueMicrotask(() => (currentTarget as HTMLElement).focus());
    };
    return html`<button
      class="tool"
      type="button"
      aria-label=${text(step < 0 ? 'moveUp' : 'moveDown', { name: names[index] })}
      aria-disabled=${isLast}
      @click=${swap}
    >
      ${icon(step < 0 ? 'up' : 'down')}
    </button>`;
  };
  const item = (name: string, index: number) =>
    html`<li>
      <span class="muted">${index + 1}</span><span class="clip">${name}</span>${move(index, -1)}${move(index, 1)}
    </li>`;
  return html`<ol class="order" aria-label=${text('order')}>
    ${repeat(names, (name) => name, item)}
  </ol>`;
}

/** The list of a picks' datasets, or of its variables. */
export function renderList(catalog: Catalog, step: 'datasets' | 'variables', picks: ResolvedPicks, actions: Actions) {
  const names = selectionOf(picks)[step];
  const { multiple = false, ordered } = step === 'variables' ? (picks.spec.variables ?? {}) : {};
  const select = (chosen: string[]) => {
    actions.select({ [step]: chosen });
    if (!multiple) actions.close();
  };
  const choose = ({ name }: Option) =>
    select(!multiple ? [name] : names.includes(name) ? names.filter((each) => each !== name) : [...names, name]);
  const labelled = (name: string): Option => ({
    name,
    label: catalog.title(name) === name ? undefined : catalog.title(name),
  });
  const options = step === 'datasets' ? picks.offeredDatasets.map(labelled) : optionsOf(picks.offeredVariables);
  const label = text(step === 'datasets' ? 'dataset' : multiple ? 'variables' : 'variable');
  const allowsNone = step === 'variables' && (multiple || isOptional(picks));
  return [
    part(OptionList, { options, selected: names, multiple, label, choose }),
    multiple && ordered && names.length > 1 ? renderOrder(names, actions) : nothing,
    allowsNone ? html`<button class="link" type="button" @click=${() => select([])}>${text('none')}</button>` : nothing,
  ];
}
