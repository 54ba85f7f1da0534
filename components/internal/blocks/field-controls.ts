// The controls of the built-in kinds of field.
import { html, nothing } from 'lit';
import { live } from 'lit/directives/live.js';
import type { ControlProps, FieldOptions } from '../../../src/blocks/definitions.ts';
import { checkExpression, choiceKey, normalizedChoices } from '../../../src/blocks/fields.ts';
import { isBlank } from '../../../src/blocks/read-fields.ts';
import type { Stack } from '../../../src/blocks/stack.ts';
import type { Formats } from '../../../src/i18n/format.ts';
import { text } from '../../../src/i18n/text.ts';
import { isDay } from '../../../src/table/time.ts';
import type { ColumnType, Value } from '../../../src/table/types.ts';
import { toJsonValue } from '../../../src/table/values.ts';
import { part } from '../base/part-element.ts';
import { ExpressionEditor } from '../controls/expression-editor.ts';
import { columnOptions } from '../controls/option-list.ts';
import { Picker, type PickerOption } from '../controls/picker.ts';
import { formatTypedNumber, parseTypedNumber } from '../controls/typed-number.ts';
import { FileControl } from './file-control.ts';

/** What the built-in controls need besides the field itself. */
export interface FormContext {
  stack: Stack;
  formats: Formats;
}

type Control = (props: ControlProps, context: FormContext) => unknown;

/** A stored value can be of any type, since it may come from a saved state. */
function toText(value: unknown): string {
  if (value == null) return '';
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}

function toLocalText(value: unknown, { locale }: Formats): string {
  return typeof value === 'number' ? formatTypedNumber(value, locale) : toText(value);
}

/**
 * An `<input>` or a `<textarea>`. `.value` is bound without `live()`, so that a render leaves alone what is being
 * typed. After a change, the box shows what was stored.
 */
function renderTextBox(
  { value, options, invalid, set }: ControlProps,
  type: 'text' | 'date',
  parse: (typed: string) => unknown = (typed) => typed,
  format: (value: unknown) => string = toText,
) {
  const onChange = (event: Event) => {
    const input = event.target as HTMLInputElement;
    const typed = input.value;
    // A year that is being typed passes through 0002, 0020 and 0202.
    if (type === 'date' && typed.startsWith('0')) return;

    if (typed) {
      set(parse(typed));
    } else {
      input.value = format(options.default);
      set(undefined);
    }
  };

  if (options.lines) {
    return html`<textarea
      class="field"
      rows=${options.lines}
      aria-label=${options.label}
      aria-invalid=${invalid}
      .value=${format(value)}
      @change=${onChange}
    ></textarea>`;
  }
  return html`<input
    class="field"
    type=${type}
    autocomplete="off"
    aria-label=${options.label}
    aria-invalid=${invalid}
    placeholder=${options.placeholder ?? nothing}
    .value=${format(value)}
    @change=${onChange}
  />`;
}

const textControl: Control = (props) => renderTextBox(props, 'text');

/** Also takes dates and datetimes, according to `options.type`. */
const numberControl: Control = (props, { formats }) => {
  const { value, options } = props;
  if ((options.type ?? 'number') !== 'number') {
    const fitsDateInput = isBlank(value) || isDay(value as Value);
    return renderTextBox(props, fitsDateInput ? 'date' : 'text');
  }

  // Text that is not a number is stored as it was typed, so that the field can flag it.
  const parse = (typed: string) => {
    const number = parseTypedNumber(typed, formats.locale);
    return Number.isNaN(number) ? typed : toJsonValue(number);
  };
  return renderTextBox(props, 'text', parse, (stored) => toLocalText(stored, formats));
};

const rangeControl: Control = ({ value, options, invalid, set }, context) => {
  const bounds: unknown[] = Array.isArray(value) ? value : [];

  const renderBound = (index: 0 | 1) => {
    const setBound = (bound: unknown) => {
      const range = [bounds[0] ?? null, bounds[1] ?? null].with(index, bound ?? null);
      set(range.some((end) => end !== null) ? range : undefined);
    };
    const boundOptions = {
      ...options,
      label: text(index === 0 ? 'lowerBound' : 'upperBound', { name: options.label }),
      default: undefined,
      placeholder: toLocalText(options.extent?.[index], context.formats),
    };
    return numberControl({ value: bounds[index], options: boundOptions, invalid, set: setBound }, context);
  };
  return html`<div class="ends">${renderBound(0)}<span class="muted">–</span>${renderBound(1)}</div>`;
};

const switchControl: Control = ({ value, options, set }) => {
  const isOn = String(value) === 'true';
  // "Off" needs storing only if the default is "on".
  const offValue = options.default ? false : undefined;
  return html`<label class="switch"
    ><input
      type="checkbox"
      role="switch"
      .checked=${live(isOn)}
      @change=${() => set(isOn ? offValue : true)}
    />${options.label}</label
  >`;
};

/** A stored value that is not offered still shows as chosen, so that the viewer can see and remove it. */
function renderPicker({ value, options, invalid, set }: ControlProps, offers: PickerOption[]) {
  const offersByKey = new Map(offers.map((offer) => [choiceKey(offer.value), offer]));
  const toOffer = (stored: unknown) =>
    offersByKey.get(choiceKey(stored)) ?? { value: stored, name: stored === null ? text('missing') : toText(stored) };

  const values: unknown[] = Array.isArray(value) ? value : [value];
  const chosen = isBlank(value) ? [] : values.map(toOffer);
  return part(Picker, { choices: offers, chosen, options, invalid, onChange: set });
}

function typeOfChoice(value: unknown): ColumnType {
  if (typeof value === 'number') return 'number';
  return typeof value === 'boolean' ? 'boolean' : 'text';
}

/** The picker identifies an offer by its name, so a label that occurs twice gets the value appended. */
function choiceOffers(options: FieldOptions, formats: Formats): PickerOption[] {
  const usedNames = new Set<string>();
  return normalizedChoices(options).map(({ value, label }) => {
    const plainName = label ?? formats.value(value, { type: typeOfChoice(value) });
    const name = usedNames.has(plainName) ? `${plainName} (${JSON.stringify(value)})` : plainName;
    usedNames.add(name);
    return { name, value: toJsonValue(value) };
  });
}

/** The choices can be all the values of a column, which are too many to format on each render. */
const choiceOffersCache = new WeakMap<FieldOptions, PickerOption[]>();

const choiceControl: Control = (props, { formats }) => {
  let offers = choiceOffersCache.get(props.options);
  if (!offers) {
    offers = choiceOffers(props.options, formats);
    choiceOffersCache.set(props.options, offers);
  }
  return renderPicker(props, offers);
};

const columnControl: Control = (props) => {
  const { of: input, types } = props.options;
  const columns = input?.columns.filter(({ type }) => !types || types.includes(type)) ?? [];
  const offers = columnOptions(columns).map((option) => ({ ...option, value: option.name }));
  return renderPicker(props, offers);
};

/** `options.stacks` offers only stacks if it is true, no stacks if it is false, and every dataset if it is unset. */
const datasetControl: Control = (props, { stack }) => {
  const { stacks } = props.options;
  const datasets = stack.board.datasets().filter(({ isStack }) => stacks == null || isStack === stacks);
  const offers = datasets.map(({ name, label }) => ({ name, value: name, label: label === name ? undefined : label }));
  return renderPicker(props, offers);
};

const expressionControl: Control = ({ value, options, set }) =>
  part(ExpressionEditor, {
    columnSource: options.of?.rows.dataset,
    applied: toText(value),
    label: options.label,
    placeholder: options.placeholder,
    check: (draft) => checkExpression(draft, options),
    apply: (expression) => set(expression.trim() ? expression : undefined),
  });

const fileControl: Control = ({ value, set }, { stack }) => part(FileControl, { value, set, stack });

const CONTROLS = new Map<string, Control>([
  ['number', numberControl],
  ['range', rangeControl],
  ['switch', switchControl],
  ['choice', choiceControl],
  ['column', columnControl],
  ['dataset', datasetControl],
  ['expression', expressionControl],
  ['file', fileControl],
]);

/** Any kind that has no control here gets a text box. */
export function renderBuiltInControl(kind: string, props: ControlProps, context: FormContext): unknown {
  const control = CONTROLS.get(kind) ?? textControl;
  return control(props, context);
}
