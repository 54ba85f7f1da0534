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

/** The checked values of fields. Their types follow from the fields' kinds, which TypeScript cannot see. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type FieldValues = Record<string, any>;

/** What the options of a field can depend on. */
export interface FieldContext {
  /** The rows that reach the block. A data block has none. */
  input: Query;
  /** The fields before this one, those around its list too. */
  values: FieldValues;
  /** The fields of its block or its item as they are stored, unchecked. */
  given: Readonly<Record<string, unknown>>;
}

/** A value, or a function that works it out. */
export type Dynamic<T> = T | ((context: FieldContext) => T);

export interface Choice {
  value: Value;
  label?: string;
}

/** The options of a field, worked out. A kind of field can have more of its own. */
export interface FieldOptions {
  label: string;
  hint?: string;
  placeholder?: string;
  /** Without a value, the block still runs. */
  optional?: boolean;
  default?: unknown;
  /** `choice`, `column` and `dataset`: a list of several. */
  multiple?: boolean;
  /** `choice`: what is offered. */
  choices?: readonly (Value | Choice)[];
  /** `choice`: a value that is not offered is a warning, and no error. */
  open?: boolean;
  /** `column` and `expression`: the rows whose columns these are. The default is the input. */
  of?: Query;
  /** `column`: the types that are offered. */
  types?: readonly ColumnType[];
  /** `number` and `range`: dates in place of numbers. `expression`: the type that it must have. */
  type?: ColumnType;
  min?: number;
  max?: number;
  whole?: boolean;
  /** `text`: several lines. */
  lines?: number;
  /** `dataset`: only stacks, or only the rest. */
  stacks?: boolean;
  /** `range`: the ends that the data has. */
  extent?: readonly [Value, Value];
  /** `list`: the words on its button. */
  add?: string;
}

export type FieldSpec = { [Name in keyof FieldOptions]: Dynamic<FieldOptions[Name]> } & {
  /** `text`, `number`, `range`, `switch`, `choice`, `column`, `expression`, `list`, `dataset`, `file`, or one that is defined. */
  kind: string;
  /** Whether the field applies at all. */
  when?: (context: FieldContext) => boolean;
  /** Gives what is wrong with a value, if anything. */
  check?: (value: FieldValues[string], context: FieldContext) => string | undefined | false;
  /** The fields that are emptied when the viewer changes this one. */
  resets?: readonly string[];
  /** `list`: the fields of an item. An item that is a bare value stands for its first field. */
  fields?: Readonly<Record<string, FieldSpec>>;
  [option: string]: unknown;
};

/** A file that the viewer chose, and how it is read. Its bytes are no part of a stack. */
export interface FileSpec {
  name: string;
  sha256: string;
  sheet?: string;
  delimiter?: string;
  dateFormat?: string;
  decimal?: '.' | ',';
}

/** What a kind of field can ask of the board. */
export interface FieldBoard {
  dataset(name: string): Query;
  /** The datasets that this stack can use without a cycle. */
  datasets(): { name: string; label: string; isStack: boolean }[];
  file(file: FileSpec): Query;
  /** Shows a note beside the field. The block still runs. */
  warn(message: string): void;
}

export interface ControlProps {
  /** As it is stored, or else the default. It can be anything. */
  value: unknown;
  options: FieldOptions;
  invalid: boolean;
  /** Takes plain JSON, or `undefined` for none. */
  set(value: unknown): void;
}

export interface FieldDefinition {
  /** Turns a stored value into the one that the block gets. It throws where that is wrong. */
  read(value: unknown, options: FieldOptions, board: FieldBoard): unknown;
  /** A node or a Lit template. The default is a box for text. */
  control?(props: ControlProps): unknown;
}

export interface FormProps {
  given: Readonly<Record<string, unknown>>;
  /** The default drawing of one field, with its label and its message. */
  field(name: string): unknown;
  set(changes: Readonly<Record<string, unknown>>): void;
}

export interface OutputProps {
  values: FieldValues;
  /** The rows that the block gives. */
  result: Query;
  /** The name of the stack, which is that of its dataset. */
  from: string;
  /** For a view: an id that lasts over a reload, and that of its board, where it needs one. */
  id: string;
  board?: string;
}

export interface BlockDefinition {
  label: string | (() => string);
  description?: string | (() => string);
  /** `data` starts a stack, and an `output` shows its result. The default is `transform`. */
  role?: 'data' | 'transform' | 'output';
  fields?: Readonly<Record<string, FieldSpec>>;
  /** Whether it is offered after these rows. */
  fits?(input: Query): boolean;
  /** From so many rows of input on, changes wait for "Apply". */
  costlyFrom?: number;
  /** Gives the block's rows. An output needs none. */
  run?(values: FieldValues, input: Query): Query;
  /** A node or a Lit template, in place of the list of its fields. */
  form?(props: FormProps): unknown;
  /** A node or a Lit template, in place of the preview of its rows. */
  output?(props: OutputProps): unknown;
}

export const blockKinds = new Definitions<BlockDefinition>();
export const fieldKinds = new Definitions<FieldDefinition>();

export const wordsOf = (text: BlockDefinition['description']): string =>
  typeof text === 'function' ? text() : (text ?? '');

/** Adds a type of block, or replaces the one of that name. */
export function defineBlock(type: string, definition: BlockDefinition): void {
  const { role = 'transform', fields = {} } = definition;
  const needed = role === 'output' ? 'output' : 'run';
  if (!['data', 'transform', 'output'].includes(role)) {
    throw new TypeError(`The role of the block "${type}" must be data, transform or output.`);
  }
  if (!definition.label || typeof definition[needed] !== 'function') {
    throw new TypeError(`The block "${type}" needs a label, and the function ${needed}.`);
  }
  if ('type' in fields || 'folded' in fields) {
    throw new TypeError(`No field of "${type}" can be called type or folded.`);
  }
  blockKinds.define(type, { ...definition, role });
}

/** Adds a kind of field, or replaces the one of that name. */
export function defineField(kind: string, definition: FieldDefinition): void {
  if (typeof definition.read !== 'function') throw new TypeError(`The field "${kind}" needs the function read.`);
  fieldKinds.define(kind, definition);
}

/** The definition of a type of block, to build another on. */
export const blockDefinition = (type: string): BlockDefinition | undefined => blockKinds.all.get(type);
