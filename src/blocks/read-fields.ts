// Checks what a block stores against its fields.
import type { Query } from '../derive/query.ts';
import { text } from '../i18n/text.ts';
import { Pending } from '../reactive/lazy.ts';
import { attempt, type Outcome } from '../reactive/outcome.ts';
import { suggest } from '../util/suggest.ts';
import {
  fieldKinds,
  type FieldBoard,
  type FieldContext,
  type FieldOptions,
  type FieldSpec,
  type FieldValues,
} from './definitions.ts';

export type Stored = Readonly<Record<string, unknown>>;
type Fields = Readonly<Record<string, FieldSpec>>;

export interface FieldState {
  name: string;
  spec: FieldSpec;
  options: FieldOptions;
  given: unknown;
  /** `empty` lacks a value that is needed, `waiting` depends on another field, and `hidden` does not apply. */
  status: Outcome<unknown>['status'] | 'empty' | 'waiting' | 'hidden';
  value?: unknown;
  message?: string;
  warning?: string;
  /** Whether it holds a value, though it does not apply. */
  isUnused?: boolean;
  items?: FormState[];
}

/** The fields of a block, or of an item of a list. */
export interface FormState {
  given: Stored;
  fields: FieldState[];
  values: FieldValues;
}

export interface Surroundings {
  input: Query;
  board: Omit<FieldBoard, 'warn'>;
}

const MAX_ITEMS = 1000;
const STATIC = ['kind', 'when', 'check', 'resets', 'fields'];

class Waiting extends Error {}

export const isRecord = (value: unknown): value is Stored =>
  typeof value === 'object' && !!value && !Array.isArray(value);
export const isBlank = (value: unknown) =>
  value == null || (typeof value === 'string' && !value.trim()) || (Array.isArray(value) && !value.length);
const ownValue = (record: Stored, name: string) => (Object.hasOwn(record, name) ? record[name] : undefined);

/** The items of a list as they are stored, each spelled out. */
export function itemsOf({ fields = {} }: FieldSpec, given: unknown): Stored[] {
  return [given ?? []].flat().map((item) => (isRecord(item) ? item : { [Object.keys(fields)[0]]: item }));
}

const isUntouched = ({ given }: FormState) => Object.values(given).every(isBlank);

function readValue(state: FieldState, context: FieldContext, around: Surroundings): void {
  const { spec, options, given } = state;
  const value = isBlank(given) ? options.default : given;
  if (spec.kind === 'list') {
    const stored = itemsOf(spec, value);
    if (stored.length > MAX_ITEMS) throw new Error('A list holds at most 1,000 items.');
    // There is always an item to fill in. One that is untouched does not count.
    state.items = (stored.length ? stored : [{}]).map((item) =>
      readForm(spec.fields ?? {}, item, around, context.values),
    );
    const used = state.items.filter((item) => !isUntouched(item));
    state.value = used.map(({ values }) => values);
    if (used.some((item) => faultOf(item))) return void (state.status = 'waiting');
    if (!used.length && !options.optional) return void (state.status = 'empty');
  } else if (isBlank(value)) {
    state.value = options.multiple ? [] : spec.kind === 'switch' ? false : undefined;
    return void (state.status = options.optional || spec.kind === 'switch' ? 'ready' : 'empty');
  } else {
    const kind = fieldKinds.all.get(spec.kind);
    if (!kind) {
      throw new Error(`There is no kind of field "${spec.kind}". ${suggest(spec.kind, [...fieldKinds.all.keys()])}`);
    }
    state.value = kind.read(value, options, { ...around.board, warn: (message) => (state.warning = message) });
  }
  const fault = spec.check?.(state.value, context);
  if (fault) throw new Error(fault);
}

function readField(name: string, spec: FieldSpec, context: FieldContext, around: Surroundings): FieldState {
  const given = ownValue(context.given, name);
  const state: FieldState = { name, spec, given, options: { label: name, of: around.input }, status: 'ready' };
  const worked = (option: unknown) => (typeof option === 'function' ? option(context) : option);
  const outcome = attempt(() => {
    try {
      state.options.label = worked(spec.label) ?? name;
      if (spec.when && !spec.when(context)) {
        if (isBlank(given) || given === false) return void (state.status = 'hidden');
        state.isUnused = true;
        throw new Error('It does not apply here. Remove it.');
      }
      for (const [option, value] of Object.entries(spec)) {
        if (!STATIC.includes(option)) Object.assign(state.options, { [option]: worked(value) });
      }
      readValue(state, context, around);
    } catch (error) {
      if (!(error instanceof Waiting)) throw error;
      state.status = 'waiting';
    }
  });
  return outcome.status === 'ready' ? state : { ...state, status: outcome.status, message: outcome.message };
}

export function readForm(
  specs: Fields,
  given: Stored,
  around: Surroundings,
  outer: FieldValues | null = null,
): FormState {
  const values = Object.create(outer) as FieldValues;
  const fields = Object.entries(specs).map(([name, spec]) => {
    const state = readField(name, spec, { input: around.input, values, given }, around);
    const get = () => {
      if (state.status === 'ready' || state.status === 'hidden') return state.value;
      throw state.status === 'pending' ? new Pending() : new Waiting();
    };
    Object.defineProperty(values, name, { get, enumerable: true });
    return state;
  });
  // A misspelt field would else be passed over, and give wrong figures in silence.
  const strays = Object.keys(given)
    .filter((name) => !Object.hasOwn(specs, name) && given[name] !== undefined)
    .map((name): FieldState => {
      const message = `There is no such field. ${suggest(name, Object.keys(specs))}`;
      return {
        name,
        spec: { kind: '', label: name },
        options: { label: name },
        given: given[name],
        status: 'failed',
        message,
        isUnused: true,
      };
    });
  return { given, fields: [...fields, ...strays], values };
}

/** Every field, those of the items that count too. */
export const fieldsIn = ({ fields }: FormState): FieldState[] =>
  fields.flatMap((field) => [field, ...(field.items ?? []).filter((item) => !isUntouched(item)).flatMap(fieldsIn)]);

/** Why a block cannot run with these fields, if it cannot. */
export function faultOf(form: FormState): Outcome<never> | undefined {
  const all = fieldsIn(form);
  for (const status of ['failed', 'upstream', 'pending', 'idle', 'empty'] as const) {
    const field = all.find((each) => each.status === status);
    if (!field) continue;
    const { label } = field.options;
    if (status === 'empty') return { status: 'idle', message: text('blockNeeds', { field: label }) };
    return { status, message: status === 'failed' ? `${label}: ${field.message}` : (field.message ?? '') };
  }
  return undefined;
}

/** What a form stores, without the values that have ceased to apply. */
export function pruned({ given, fields }: FormState): Record<string, unknown> {
  const kept = { ...given };
  for (const { name, spec, isUnused, items } of fields) {
    if (isUnused && spec.kind) kept[name] = undefined;
    else if (items && !isBlank(given[name])) kept[name] = items.map(pruned);
  }
  return kept;
}

/** The stored values of all fields of one kind. This needs no data, so it can be asked before anything runs. */
export function storedOfKind(kind: string, specs: Fields = {}, given: Stored): unknown[] {
  return Object.entries(specs).flatMap(([name, spec]) => {
    const value = ownValue(given, name);
    if (spec.kind === 'list') return itemsOf(spec, value).flatMap((item) => storedOfKind(kind, spec.fields, item));
    return spec.kind === kind ? [value ?? []].flat() : [];
  });
}

/** The same record, with each value of the fields of one kind changed. */
export function mapOfKind(
  kind: string,
  specs: Fields = {},
  given: Stored,
  change: (value: unknown) => unknown,
): Stored {
  const changed = Object.entries(specs).flatMap(([name, spec]) => {
    const value = ownValue(given, name);
    if (!storedOfKind(kind, { [name]: spec }, given).length) return [];
    if (spec.kind === 'list') {
      return [[name, itemsOf(spec, value).map((item) => mapOfKind(kind, spec.fields, item, change))]];
    }
    return [[name, Array.isArray(value) ? value.map(change) : change(value)]];
  });
  return { ...given, ...Object.fromEntries(changed) };
}
