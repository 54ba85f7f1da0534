// Checks a block's stored values against its fields. The result says what to render for each field, and has the values
// that the block's `run` receives.
import type { Query } from '../derive/query.ts';
import { text } from '../i18n/text.ts';
import { Pending } from '../reactive/lazy.ts';
import { attempt, type Outcome } from '../reactive/outcome.ts';
import { isRecord } from '../read/objects.ts';
import { suggest } from '../util/suggest.ts';
import {
  fieldKinds,
  type FieldBoard,
  type FieldContext,
  type FieldOptions,
  type FieldSpec,
  type FieldValues,
} from './definitions.ts';

/** The stored, unchecked values of a block's fields, or of an item's in a list. */
export type StoredValues = Readonly<Record<string, unknown>>;
export type FieldSpecs = Readonly<Record<string, FieldSpec>>;

export interface FieldState {
  name: string;
  spec: FieldSpec;
  options: FieldOptions;
  /** The stored value. */
  given: unknown;
  /** `empty` lacks a required value, `waiting` depends on a field that is not ready, and `hidden` does not apply. */
  status: Outcome<unknown>['status'] | 'empty' | 'waiting' | 'hidden';
  /** The checked value. */
  value?: unknown;
  message?: string;
  warning?: string;
  /** Whether it has a stored value although it does not apply. */
  isUnused?: boolean;
  /** For a list. */
  items?: FormState[];
}

/** The fields of a block, or of an item in a list. */
export interface FormState {
  given: StoredValues;
  fields: FieldState[];
  /** Reading the value of a field that is not ready throws. */
  values: FieldValues;
}

/** What all the fields of a block are read against. */
export interface FormEnvironment {
  input: Query;
  board: Omit<FieldBoard, 'warn'>;
}

const MAX_ITEMS = 1000;

/** The entries of a `FieldSpec` that are not options. Their functions are not evaluated as `Dynamic` values. */
const STRUCTURAL_KEYS = ['kind', 'when', 'check', 'resets', 'fields'];

/** The statuses that keep a block from running, the most serious first. A `waiting` field always has one as its cause. */
const BLOCKING_STATUSES = ['failed', 'upstream', 'pending', 'idle', 'empty'] as const;

/** Is thrown when a field reads the value of an earlier one that is not ready. */
class WaitingForField extends Error {}

export function isBlank(value: unknown): boolean {
  if (typeof value === 'string') return !value.trim();
  return Array.isArray(value) ? !value.length : value == null;
}

/** A stored value as a list. A list can be stored as its only item. */
export function toList(value: unknown): unknown[] {
  if (value == null) return [];
  return Array.isArray(value) ? value : [value];
}

/** A field can be called `constructor` or `toString`, so inherited properties do not count. */
export const storedValue = (stored: StoredValues, name: string) =>
  Object.hasOwn(stored, name) ? stored[name] : undefined;

/** The stored items of a list. An item that is a bare value becomes a record, as the value of its first field. */
export function storedListItems({ fields = {} }: FieldSpec, stored: unknown): StoredValues[] {
  const [firstField] = Object.keys(fields);
  return toList(stored).map((item) => (isRecord(item) ? item : { [firstField]: item }));
}

const isFilledIn = ({ given }: FormState) => !Object.values(given).every(isBlank);

/**
 * Reads the fields in order, so that each can depend on the values of those before it.
 * @param outerValues for an item in a list, the values of the fields before the list
 */
export function readForm(
  specs: FieldSpecs,
  given: StoredValues,
  environment: FormEnvironment,
  outerValues: FieldValues | null = null,
): FormState {
  const values = Object.create(outerValues) as FieldValues;
  const fields: FieldState[] = [];
  for (const [name, spec] of Object.entries(specs)) {
    const field = readField(name, spec, { input: environment.input, values, given }, environment);
    Object.defineProperty(values, name, { get: () => readyValue(field), enumerable: true });
    fields.push(field);
  }

  // A misspelt field would otherwise be ignored, and the block would silently return wrong numbers.
  for (const [name, value] of Object.entries(given)) {
    if (!Object.hasOwn(specs, name) && value !== undefined) fields.push(unknownField(name, value, specs));
  }
  return { given, fields, values };
}

function readyValue({ status, value }: FieldState): unknown {
  if (status === 'ready' || status === 'hidden') return value;
  throw status === 'pending' ? new Pending() : new WaitingForField();
}

function unknownField(name: string, given: unknown, specs: FieldSpecs): FieldState {
  return {
    name,
    spec: { kind: '', label: name },
    options: { label: name },
    given,
    status: 'failed',
    message: `There is no such field. ${suggest(name, Object.keys(specs))}`,
    isUnused: true,
  };
}

function readField(name: string, spec: FieldSpec, context: FieldContext, environment: FormEnvironment): FieldState {
  // The state is filled in step by step, so that a field that fails still has the options needed to render it.
  const given = storedValue(context.given, name);
  const field: FieldState = { name, spec, given, options: { label: name, of: environment.input }, status: 'ready' };
  const outcome = attempt(() => {
    try {
      field.status = evaluateField(field, context, environment);
    } catch (error) {
      if (!(error instanceof WaitingForField)) throw error;
      field.status = 'waiting';
    }
  });
  return outcome.status === 'ready' ? field : { ...field, status: outcome.status, message: outcome.message };
}

/** Sets a field's options and value, and returns its status. It throws if the value is invalid. */
function evaluateField(field: FieldState, context: FieldContext, environment: FormEnvironment): FieldState['status'] {
  const { name, spec, given, options } = field;
  const evaluate = (option: unknown) => (typeof option === 'function' ? option(context) : option);

  // The label comes first, because even a field that does not apply can have an error to show.
  options.label = evaluate(spec.label) ?? name;
  if (spec.when && !spec.when(context)) {
    if (isBlank(given) || given === false) return 'hidden';
    field.isUnused = true;
    throw new Error('It does not apply here. Remove it.');
  }
  for (const [key, option] of Object.entries(spec)) {
    if (!STRUCTURAL_KEYS.includes(key)) Object.assign(options, { [key]: evaluate(option) });
  }

  const stored = isBlank(given) ? options.default : given;
  if (spec.kind === 'list') {
    const status = readList(field, stored, context, environment);
    if (status !== 'ready') return status;
  } else if (isBlank(stored)) {
    field.value = blankValue(field);
    return options.optional || spec.kind === 'switch' ? 'ready' : 'empty';
  } else {
    const warn = (message: string) => {
      field.warning = message;
    };
    field.value = fieldDefinition(spec.kind).read(stored, options, { ...environment.board, warn });
  }

  const message = spec.check?.(field.value, context);
  if (message) throw new Error(message);
  return 'ready';
}

function blankValue({ spec, options }: FieldState): unknown {
  if (options.multiple) return [];
  return spec.kind === 'switch' ? false : undefined;
}

function fieldDefinition(kind: string) {
  const definition = fieldKinds.all.get(kind);
  if (!definition) throw new Error(`There is no kind of field "${kind}". ${suggest(kind, [...fieldKinds.all.keys()])}`);
  return definition;
}

/** Sets a list's items and value, and returns its status. */
function readList(field: FieldState, stored: unknown, context: FieldContext, environment: FormEnvironment) {
  const { spec, options } = field;
  const storedItems = storedListItems(spec, stored);
  if (storedItems.length > MAX_ITEMS) throw new Error('A list holds at most 1,000 items.');

  // There is always an item to fill in, but one that is still blank does not count.
  const shownItems = storedItems.length ? storedItems : [{}];
  field.items = shownItems.map((item) => readForm(spec.fields ?? {}, item, environment, context.values));
  const filledItems = field.items.filter(isFilledIn);
  field.value = filledItems.map(({ values }) => values);

  if (filledItems.some((item) => blockingOutcome(item))) return 'waiting';
  return filledItems.length || options.optional ? 'ready' : 'empty';
}

/** Every field of a form, including those of the items that are filled in. */
export function fieldsIn({ fields }: FormState): FieldState[] {
  return fields.flatMap((field) => {
    const filledItems = field.items?.filter(isFilledIn) ?? [];
    return [field, ...filledItems.flatMap(fieldsIn)];
  });
}

/** Why a block cannot run with these fields, if it cannot. */
export function blockingOutcome(form: FormState): Outcome<never> | undefined {
  const fields = fieldsIn(form);
  for (const status of BLOCKING_STATUSES) {
    const field = fields.find((candidate) => candidate.status === status);
    if (!field) continue;

    const { label } = field.options;
    if (status === 'empty') return { status: 'idle', message: text('blockNeeds', { field: label }) };
    if (status === 'failed') return { status, message: `${label}: ${field.message}` };
    return { status, message: field.message ?? '' };
  }
  return undefined;
}

/** A form's stored values, without those of the fields that no longer apply. */
export function withoutUnusedValues({ given, fields }: FormState): Record<string, unknown> {
  const kept = { ...given };
  for (const { name, spec, isUnused, items } of fields) {
    // An unknown field has no kind. It stays, so that its error is seen.
    if (isUnused && spec.kind) kept[name] = undefined;
    else if (items && !isBlank(given[name])) kept[name] = items.map(withoutUnusedValues);
  }
  return kept;
}
