// The default form of a block: a control for each field, with its message beside it.
import { html, nothing } from 'lit';
import { fieldKinds, type ControlProps } from '../../../src/blocks/definitions.ts';
import { choicesOf, isFileSpec, keyOf } from '../../../src/blocks/fields.ts';
import { isBlank, itemsOf, type FieldState, type FormState, type Stored } from '../../../src/blocks/read-fields.ts';
import { text } from '../../../src/i18n/text.ts';
import { error, warning } from '../../../src/reactive/outcome.ts';
import { guarded } from '../base/guarded.ts';
import { icon, tool } from '../base/icons.ts';
import { renderProblems } from '../base/problems.ts';
import { CONTROLS, textControl, type Place } from './controls.ts';

/** Changes some fields of a block, or of an item. It is given what is stored at that moment. */
export type Change = (changes: (given: Stored) => Stored) => void;

const WIDE = ['list', 'expression', 'file'];

/** After an item has come or gone, focus goes to the last one. */
function focusLast({ currentTarget }: Event, { stack }: Place): void {
  const list = (currentTarget as Element).closest('.items');
  void stack.graph.activity
    .settled()
    .then(() =>
      [...(list?.querySelectorAll(':scope > .item') ?? [])]
        .at(-1)
        ?.querySelector<HTMLElement>('button, input')
        ?.focus(),
    );
}

function renderList({ name, spec, options, items = [], given }: FieldState, change: Change, place: Place) {
  const edit = (next: (all: Stored[]) => Stored[]) =>
    change((stored) => {
      const all = itemsOf(spec, isBlank(stored[name]) ? options.default : stored[name]);
      const after = next(all.length ? all : [{}]);
      return { [name]: after.length ? after : undefined };
    });
  const item = (form: FormState, at: number) => {
    const own: Change = (changes) => edit((all) => all.with(at, { ...all[at], ...changes(all[at]) }));
    const label = `${options.label} ${at + 1}`;
    const remove = (event: Event) => (focusLast(event, place), edit((all) => all.toSpliced(at, 1)));
    return html`<div class="item" role="group" aria-label=${label}>
      ${renderFields(form, own, place)}${isBlank(given) ? nothing : tool('close', text('remove', { name: label }), remove)}
    </div>`;
  };
  const add = (event: Event) => (focusLast(event, place), edit((all) => [...all, {}]));
  return html`<div class="items">
    ${items.map(item)}<button class="link" type="button" @click=${add}>
      ${icon('plus')}${options.add ?? text('addItem')}
    </button>
  </div>`;
}

export function renderField(field: FieldState, change: Change, place: Place): unknown {
  const { name, spec, options, given, status, message = '', isUnused } = field;
  // A field that depends on another shows once that has a value.
  if (status === 'hidden' || (status === 'waiting' && !field.items && isBlank(given))) return nothing;
  const emptied = Object.fromEntries(spec.resets?.map((other) => [other, undefined]) ?? []);
  const set = (value: unknown) => change(() => ({ ...emptied, [name]: value }));
  const props: ControlProps = {
    value: isBlank(given) ? options.default : given,
    options,
    invalid: status === 'failed',
    set,
  };
  const draw = fieldKinds.all.get(spec.kind)?.control;
  const control = () => {
    if (field.items) return renderList(field, change, place);
    if (isUnused || status === 'waiting') {
      return html`<div class="ends">
        <span class="field clip muted">${wordsFor(field) || JSON.stringify(given)}</span>
        ${isUnused ? tool('close', text('remove', { name: options.label }), () => set(undefined)) : nothing}
      </div>`;
    }
    return draw ? draw(props) : (Object.hasOwn(CONTROLS, spec.kind) ? CONTROLS[spec.kind] : textControl)(props, place);
  };
  // The editor of an expression points at a mistake itself.
  const isOwn = spec.kind === 'expression' && !draw && field.value === undefined && !isUnused;
  const problems = [
    ...((status === 'failed' && !isOwn) || status === 'upstream' ? [error(message)] : []),
    ...(status === 'idle' ? [warning(message)] : field.warning ? [warning(field.warning)] : []),
  ];
  const isWide = WIDE.includes(spec.kind) || options.lines || problems.length;
  return html`<div
    class="entry ${isWide ? 'wide' : ''} ${spec.kind === 'switch' ? 'flag' : ''}"
    part="field"
    role="group"
    aria-label=${options.label}
  >
    ${(spec.kind === 'switch' && !isUnused) || field.items ? nothing : html`<span class="caption" aria-hidden="true">${options.label}</span>`}
    ${guarded(control)}${options.hint ? html`<span class="hint muted">${options.hint}</span>` : nothing}${renderProblems(problems)}
  </div>`;
}

export const renderFields = (form: FormState, change: Change, place: Place): unknown =>
  html`<div class="entries">${form.fields.map((field) => renderField(field, change, place))}</div>`;

/** What a field holds, in few words. */
function wordsFor({ spec, options, given, status, items }: FieldState): string {
  if (items) {
    return items
      .map((item) => summaryOf(item, ' '))
      .filter(Boolean)
      .join('; ');
  }
  const value =
    isBlank(given) && status === 'ready' && spec.kind !== 'text' && spec.kind !== 'column' ? options.default : given;
  if (isBlank(value) || value === false) return '';
  if (spec.kind === 'switch') return options.label;
  if (isFileSpec(value)) return value.name;
  const labels = new Map(choicesOf(options).flatMap(({ value: each, label }) => (label ? [[keyOf(each), label]] : [])));
  const one = (each: unknown) =>
    labels.get(keyOf(each)) ??
    (each === null
      ? spec.kind === 'range'
        ? '…'
        : text('missing')
      : typeof each === 'object'
        ? JSON.stringify(each)
        : String(each));
  return [value]
    .flat()
    .slice(0, 20)
    .map(one)
    .join(spec.kind === 'range' ? ' – ' : ', ');
}

export const summaryOf = ({ fields }: FormState, between = ' · '): string =>
  fields.map(wordsFor).filter(Boolean).join(between);
