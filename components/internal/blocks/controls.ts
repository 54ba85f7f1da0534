// How each kind of field that comes with the kit is drawn.
import { html, nothing } from 'lit';
import { live } from 'lit/directives/live.js';
import type { ControlProps, FieldOptions } from '../../../src/blocks/definitions.ts';
import { checkExpression, choicesOf, keyOf } from '../../../src/blocks/fields.ts';
import { isBlank } from '../../../src/blocks/read-fields.ts';
import type { Stack } from '../../../src/blocks/stack.ts';
import type { Formats } from '../../../src/i18n/format.ts';
import { text } from '../../../src/i18n/text.ts';
import { isDay } from '../../../src/table/time.ts';
import type { Value } from '../../../src/table/types.ts';
import { portable } from '../../../src/table/values.ts';
import { part } from '../base/part-element.ts';
import { ExpressionEditor } from '../controls/expression-editor.ts';
import { optionsOf } from '../controls/option-list.ts';
import { Picker, type Offer } from '../controls/picker.ts';
import { readTyped, writeTyped } from '../controls/typed-number.ts';
import { FileControl } from './file-control.ts';

export interface Place {
  stack: Stack;
  formats: Formats;
}

type Control = (props: ControlProps, place: Place) => unknown;

const written = (value: unknown) =>
  value == null ? '' : typeof value === 'object' ? JSON.stringify(value) : String(value);
const writtenIn = ({ locale }: Formats, value: unknown) =>
  typeof value === 'number' ? writeTyped(value, locale) : written(value);
const typed = (event: Event) => (event.target as HTMLInputElement).value;

/** A redraw leaves what is being typed alone. After a change, the box shows what was stored. */
function box(props: ControlProps, type: string, read: (text: string) => unknown, write = written) {
  const { value, options, invalid, set } = props;
  const change = (event: Event) => {
    const text = typed(event);
    // A year that is being typed passes through 0002, 0020 and 0202.
    if (type === 'date' && text.startsWith('0')) return;
    if (!text) (event.target as HTMLInputElement).value = write(options.default);
    set(text ? read(text) : undefined);
  };
  return options.lines
    ? html`<textarea
        class="field"
        rows=${options.lines}
        aria-label=${options.label}
        aria-invalid=${invalid}
        .value=${write(value)}
        @change=${change}
      ></textarea>`
    : html`<input
        class="field"
        type=${type}
        autocomplete="off"
        aria-label=${options.label}
        aria-invalid=${invalid}
        placeholder=${options.placeholder ?? nothing}
        .value=${write(value)}
        @change=${change}
      />`;
}

export const textControl: Control = (props) => box(props, 'text', (text) => text);

const number: Control = (props, { formats }) => {
  const { value, options } = props;
  if ((options.type ?? 'number') !== 'number') {
    return box(props, isBlank(value) || isDay(value as Value) ? 'date' : 'text', (text) => text);
  }
  // What is no number stays as it was typed, and is flagged.
  const read = (text: string) => {
    const figure = readTyped(text, formats.locale);
    return Number.isNaN(figure) ? text : portable(figure);
  };
  return box(props, 'text', read, (stored) => writtenIn(formats, stored));
};

const range: Control = ({ value, options, invalid, set }, place) => {
  const ends: unknown[] = Array.isArray(value) ? value : [];
  const end = (at: number) => {
    const label = text(at ? 'upperBound' : 'lowerBound', { name: options.label });
    const change = (own: unknown) => {
      const next = [0, 1].map((each) => (each === at ? own : ends[each]) ?? null);
      set(next.some((each) => each !== null) ? next : undefined);
    };
    const own = { ...options, label, default: undefined, placeholder: writtenIn(place.formats, options.extent?.[at]) };
    return number({ value: ends[at], options: own, invalid, set: change }, place);
  };
  return html`<div class="ends">${end(0)}<span class="muted">–</span>${end(1)}</div>`;
};

function picker({ value, options, invalid, set }: ControlProps, offers: Offer[]) {
  const byKey = new Map(offers.map((offer) => [keyOf(offer.value), offer]));
  const chosen = (isBlank(value) ? [] : [value].flat()).map(
    (one) => byKey.get(keyOf(one)) ?? { value: one, name: one === null ? text('missing') : written(one) },
  );
  return part(Picker, { offers, chosen, options, invalid, set });
}

const listed = new WeakMap<FieldOptions, Offer[]>();

/** The list goes by names, so two values with one label are told apart. */
function offersOf(options: FieldOptions, formats: Formats): Offer[] {
  const taken = new Set<string>();
  return choicesOf(options).map(({ value, label }) => {
    const type = typeof value === 'number' ? 'number' : typeof value === 'boolean' ? 'boolean' : 'text';
    const plain = label ?? formats.value(value, { type });
    const name = taken.has(plain) ? `${plain} (${JSON.stringify(value)})` : plain;
    taken.add(name);
    return { name, value: portable(value) };
  });
}

export const CONTROLS: Readonly<Record<string, Control>> = {
  number,
  range,
  switch: ({ value, options, set }) =>
    html`<label class="switch"
      ><input
        type="checkbox"
        role="switch"
        .checked=${live(String(value) === 'true')}
        @change=${() => set(String(value) !== 'true' || (options.default ? false : undefined))}
      />${options.label}</label
    >`,
  choice(props, { formats }) {
    const { options } = props;
    if (!listed.has(options)) listed.set(options, offersOf(options, formats));
    return picker(props, listed.get(options) as Offer[]);
  },
  column(props) {
    const { of, types } = props.options;
    const columns = of?.columns.filter(({ type }) => !types || types.includes(type)) ?? [];
    return picker(
      props,
      optionsOf(columns).map((option) => ({ ...option, value: option.name })),
    );
  },
  dataset(props, { stack }) {
    const offered = stack.board.datasets().filter(({ isStack }) => isStack === (props.options.stacks ?? isStack));
    return picker(
      props,
      offered.map(({ name, label }) => ({ name, value: name, label: label === name ? undefined : label })),
    );
  },
  expression: ({ value, options, set }) =>
    part(ExpressionEditor, {
      over: options.of?.rows.named,
      applied: written(value),
      label: options.label,
      placeholder: options.placeholder,
      check: (draft) => checkExpression(draft, options),
      apply: (text) => set(text.trim() ? text : undefined),
    }),
  file: ({ value, set }, { stack }) => part(FileControl, { value, set, stack }),
};
