// The default form of a block: a control for each field, with its message beside it.
import { html, nothing } from 'lit';
import { fieldKinds, type ControlProps } from '../../../src/blocks/definitions.ts';
import {
  isBlank,
  storedListItems,
  type FieldState,
  type FormState,
  type StoredValues,
} from '../../../src/blocks/read-fields.ts';
import { text } from '../../../src/i18n/text.ts';
import { echoesOf, error, warning, type Problem } from '../../../src/reactive/outcome.ts';
import { icon, iconButton } from '../base/icons.ts';
import { renderProblems } from '../base/problems.ts';
import { renderGuarded } from '../base/render-guarded.ts';
import { renderBuiltInControl, type FormContext } from './field-controls.ts';
import { summarizeField } from './form-summary.ts';

/**
 * Changes some fields of a block, or of an item in a list field. The callback receives the fields as they are stored
 * at that moment, which can be newer than those that were rendered, and returns the changed ones.
 */
export type UpdateFields = (getChanges: (stored: StoredValues) => StoredValues) => void;

/** The kinds of field that take a whole row of the form. */
const WIDE_KINDS = ['list', 'expression', 'file'];

/** Moves the focus to a list's last item, once an item has been added or removed. */
async function focusLastItem(event: Event, { stack }: FormContext): Promise<void> {
  const list = (event.currentTarget as Element).closest('.items');
  await stack.graph.activity.settled();
  const items = [...(list?.querySelectorAll(':scope > .item') ?? [])];
  items.at(-1)?.querySelector<HTMLElement>('button, input')?.focus();
}

/** A list field: a nested form for each item, and buttons that add and remove items. */
function renderList(
  { name, spec, options, items = [], given }: FieldState,
  update: UpdateFields,
  context: FormContext,
) {
  const editItems = (edit: (items: StoredValues[]) => StoredValues[]) =>
    update((stored) => {
      const storedItems = storedListItems(spec, isBlank(stored[name]) ? options.default : stored[name]);
      // An empty list shows one blank item, which is not stored until it is edited.
      const edited = edit(storedItems.length ? storedItems : [{}]);
      return { [name]: edited.length ? edited : undefined };
    });

  const renderItem = (form: FormState, index: number) => {
    const updateItem: UpdateFields = (getChanges) =>
      editItems((all) => all.with(index, { ...all[index], ...getChanges(all[index]) }));
    const remove = (event: Event) => {
      void focusLastItem(event, context);
      editItems((all) => all.toSpliced(index, 1));
    };

    const label = `${options.label} ${index + 1}`;
    const removeButton = isBlank(given) ? nothing : iconButton('close', text('remove', { name: label }), remove);
    return html`<div class="item" role="group" aria-label=${label}>
      ${renderFields(form, updateItem, context)}${removeButton}
    </div>`;
  };

  const add = (event: Event) => {
    void focusLastItem(event, context);
    editItems((all) => [...all, {}]);
  };
  return html`<div class="items">
    ${items.map(renderItem)}<button class="link" type="button" @click=${add}>
      ${icon('plus')}${options.add ?? text('addItem')}
    </button>
  </div>`;
}

/** The control that `defineField` has registered for this kind of field, if any. */
const customControl = ({ spec }: FieldState) => fieldKinds.all.get(spec.kind)?.control;

function renderControl(field: FieldState, update: UpdateFields, context: FormContext): unknown {
  const { name, spec, options, given, status, isUnused } = field;
  if (field.items) return renderList(field, update, context);

  // Setting a field also clears the fields that it lists in `resets`.
  const cleared = Object.fromEntries(spec.resets?.map((other) => [other, undefined]) ?? []);
  const set = (value: unknown) => update(() => ({ ...cleared, [name]: value }));

  // A value that does not apply, or cannot be checked yet, is shown but cannot be edited.
  if (isUnused || status === 'waiting') {
    return html`<div class="ends">
      <span class="field clip muted">${summarizeField(field) || JSON.stringify(given)}</span>
      ${isUnused ? iconButton('close', text('remove', { name: options.label }), () => set(undefined)) : nothing}
    </div>`;
  }

  const value = isBlank(given) ? options.default : given;
  const props: ControlProps = { value, options, invalid: status === 'failed', set };
  const control = customControl(field);
  return control ? control(props) : renderBuiltInControl(spec.kind, props, context);
}

function fieldProblems(field: FieldState): Problem[] {
  const { spec, status, message = '', isUnused } = field;
  const problems: Problem[] = [];

  // The expression editor points at an error itself.
  const isShownByEditor = spec.kind === 'expression' && !customControl(field) && field.value === undefined && !isUnused;
  if (status === 'failed' && !isShownByEditor) problems.push(error(message));
  if (status === 'upstream') problems.push(...echoesOf({ status, message }));

  if (status === 'idle') problems.push(warning(message));
  else if (field.warning) problems.push(warning(field.warning));
  return problems;
}

export function renderField(field: FieldState, update: UpdateFields, context: FormContext): unknown {
  const { spec, options, given, status, isUnused, items } = field;
  // A field that depends on another appears once that one has a value.
  if (status === 'hidden' || (status === 'waiting' && !items && isBlank(given))) return nothing;

  const problems = fieldProblems(field);
  const isSwitch = spec.kind === 'switch';
  const isWide = WIDE_KINDS.includes(spec.kind) || options.lines || problems.length;
  // A switch has its label beside it, and the fields in a list have their own.
  const hasCaption = !items && (!isSwitch || isUnused);
  const hint = options.hint ? html`<span class="hint muted">${options.hint}</span>` : nothing;

  return html`<div
    class="entry ${isWide ? 'wide' : ''} ${isSwitch ? 'flag' : ''}"
    part="field"
    role="group"
    aria-label=${options.label}
  >
    ${hasCaption ? html`<span class="caption" aria-hidden="true">${options.label}</span>` : nothing}
    ${renderGuarded(() => renderControl(field, update, context))}${hint}${renderProblems(problems)}
  </div>`;
}

export function renderFields(form: FormState, update: UpdateFields, context: FormContext): unknown {
  return html`<div class="entries">${form.fields.map((field) => renderField(field, update, context))}</div>`;
}
