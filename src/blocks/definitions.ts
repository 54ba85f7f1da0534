// The public API for blocks. A stack is a list of blocks, each of which turns a query into another. A block's settings
// are its fields: a type of block lists them as `FieldSpec`s, and the kit renders, checks and stores their values.
import type { Query } from '../derive/query.ts';
import { Definitions } from '../reactive/definitions.ts';
import type { ColumnType, Value } from '../table/types.ts';

/** A block as plain data: its type, and a value for each of its fields. */
export interface BlockSpec {
  type: string;
  folded?: boolean;
  [field: string]: unknown;
}

export interface StackSpec {
  name: string;
  blocks: BlockSpec[];
}

/** The checked values of fields. Their types depend on the fields' kinds, which TypeScript cannot follow. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type FieldValues = Record<string, any>;

/** What the options of a field can depend on. */
export interface FieldContext {
  /** The rows that reach the block. A data block has none. */
  input: Query;
  /** The checked values of the fields before this one. In an item of a list, also of those before the list. */
  values: FieldValues;
  /** The stored, unchecked values of the field's block, or of its item in a list. */
  given: Readonly<Record<string, unknown>>;
}

/** A value, or a function that computes it. */
export type Dynamic<T> = T | ((context: FieldContext) => T);

export interface Choice {
  value: Value;
  label?: string;
}

/** The options of a field, with any functions evaluated. A kind of field can have further options. */
export interface FieldOptions {
  label: string;
  hint?: string;
  placeholder?: string;
  /** Whether the block runs even if the field has no value. */
  optional?: boolean;
  default?: unknown;
  /** `choice`, `column` and `dataset`: whether the value is a list. */
  multiple?: boolean;
  /** `choice`: the values to choose from. */
  choices?: readonly (Value | Choice)[];
  /** `choice`: whether a value that is not among the choices is only a warning, and not an error. */
  open?: boolean;
  /** `column` and `expression`: the query whose columns are used. The default is the block's input. */
  of?: Query;
  /** `column`: the types of column that can be chosen. */
  types?: readonly ColumnType[];
  /** `number` and `range`: `date` or `datetime` to take dates. `expression`: the type that it must return. */
  type?: ColumnType;
  min?: number;
  max?: number;
  /** `number` and `range`: whether only integers are allowed. */
  whole?: boolean;
  /** `text`: the number of lines in the text box. */
  lines?: number;
  /** `dataset`: `true` offers only stacks, and `false` only other datasets. */
  stacks?: boolean;
  /** `range`: the minimum and maximum of the data. */
  extent?: readonly [Value, Value];
  /** `list`: the label of the button that adds an item. */
  add?: string;
}

export type FieldSpec = { [Name in keyof FieldOptions]: Dynamic<FieldOptions[Name]> } & {
  /** `text`, `number`, `range`, `switch`, `choice`, `column`, `expression`, `list`, `dataset`, `file`, or a custom kind. */
  kind: string;
  /** Whether the field applies at all. */
  when?: (context: FieldContext) => boolean;
  /** Returns an error message if the value is invalid. */
  check?: (value: FieldValues[string], context: FieldContext) => string | undefined | false;
  /** The fields that are cleared when the viewer changes this one. */
  resets?: readonly string[];
  /** `list`: the fields of an item. An item that is a bare value is the value of its first field. */
  fields?: Readonly<Record<string, FieldSpec>>;
  [option: string]: unknown;
};

/** A file that the viewer chose, and how it is read. Its bytes are not stored in the stack. */
export interface FileSpec {
  name: string;
  sha256: string;
  sheet?: string;
  delimiter?: string;
  dateFormat?: string;
  decimal?: '.' | ',';
}

/** The parts of the board that a kind of field can use. */
export interface FieldBoard {
  dataset(name: string): Query;
  /** The datasets that this stack can use without a cycle. */
  datasets(): { name: string; label: string; isStack: boolean }[];
  file(file: FileSpec): Query;
  /** Shows a warning beside the field. The block still runs. */
  warn(message: string): void;
}

export interface ControlProps {
  /** The stored value, or else the default. It is not checked, so it can be anything. */
  value: unknown;
  options: FieldOptions;
  invalid: boolean;
  /** Stores a value, which must be plain JSON. `undefined` clears the field. */
  set(value: unknown): void;
}

export interface FieldDefinition {
  /** Turns a stored value into the one that the block receives. It throws if the value is invalid. */
  read(value: unknown, options: FieldOptions, board: FieldBoard): unknown;
  /** Returns a node or a Lit template. The default is a text box. */
  control?(props: ControlProps): unknown;
}

export interface FormProps {
  /** The block's stored, unchecked values. */
  given: Readonly<Record<string, unknown>>;
  /** Renders one field in the default way, with its label and its message. */
  field(name: string): unknown;
  set(changes: Readonly<Record<string, unknown>>): void;
}

export interface OutputProps {
  values: FieldValues;
  /** The rows that the block returns. */
  result: Query;
  /** The name of the stack, which is also that of its dataset. */
  from: string;
  /** For a view: an id that stays the same after a reload, and the id of its board, if it needs one. */
  id: string;
  board?: string;
}

export interface BlockDefinition {
  label: string | (() => string);
  description?: string | (() => string);
  /** `data` starts a stack, and an `output` shows its result. The default is `transform`. */
  role?: 'data' | 'transform' | 'output';
  fields?: Readonly<Record<string, FieldSpec>>;
  /** Whether the menu offers the block for this input. */
  fits?(input: Query): boolean;
  /** With this many rows of input or more, changes wait for "Apply". */
  costlyFrom?: number;
  /** Returns the block's rows. An output block does not need it. */
  run?(values: FieldValues, input: Query): Query;
  /** Returns a node or a Lit template, to show in place of the list of fields. */
  form?(props: FormProps): unknown;
  /** Returns a node or a Lit template, to show in place of the preview of the rows. */
  output?(props: OutputProps): unknown;
}

export const blockTypes = new Definitions<BlockDefinition>();
export const fieldKinds = new Definitions<FieldDefinition>();

/** The text of a block's label or description. */
export const resolveBlockText = (text: BlockDefinition['description']): string =>
  typeof text === 'function' ? text() : (text ?? '');

/** Adds a type of block, or replaces the one of that name. */
export function defineBlock(type: string, definition: BlockDefinition): void {
  const { role = 'transform', fields = {} } = definition;
  const required = role === 'output' ? 'output' : 'run';
  if (!['data', 'transform', 'output'].includes(role)) {
    throw new TypeError(`The role of the block "${type}" must be data, transform or output.`);
  }
  if (!definition.label || typeof definition[required] !== 'function') {
    throw new TypeError(`The block "${type}" needs a label, and the function ${required}.`);
  }
  // A `BlockSpec` stores these two beside the fields' values.
  if ('type' in fields || 'folded' in fields) {
    throw new TypeError(`No field of "${type}" can be called type or folded.`);
  }
  blockTypes.define(type, { ...definition, role });
}

/** Adds a kind of field, or replaces the one of that name. */
export function defineField(kind: string, definition: FieldDefinition): void {
  if (typeof definition.read !== 'function') throw new TypeError(`The field "${kind}" needs the function read.`);
  fieldKinds.define(kind, definition);
}

/** Returns the definition of a type of block, for example to base another on it. */
export const blockDefinition = (type: string): BlockDefinition | undefined => blockTypes.all.get(type);
