// The built-in kinds of field. `list` is not among them: it is made of other fields, and `readForm` reads it.
import type { Query } from '../derive/query.ts';
import { checkExpr, parseCondition } from '../expr/check.ts';
import { parseExpr } from '../expr/parse.ts';
import { isRecord } from '../read/objects.ts';
import type { Value } from '../table/types.ts';
import { toCell, toJsonValue, toValue, tryCell } from '../table/values.ts';
import { suggest } from '../util/suggest.ts';
import { defineField, type Choice, type FieldBoard, type FieldOptions, type FileSpec } from './definitions.ts';
import { toList } from './read-fields.ts';

const SHA256_HEX = /^[\da-f]{64}$/;
const MAX_VALUES_IN_WARNING = 5;

defineField('text', { read: (value) => String(singleValue(value)) });
defineField('number', { read: readNumberOrDate });
defineField('range', { read: readRange });
defineField('switch', { read: (value) => toCell(singleValue(value), 'boolean', 'It') === 1 });
defineField('choice', { read: readChoice });
defineField('column', { read: readColumn });
defineField('expression', { read: readExpression });
defineField('dataset', { read: readDataset });
defineField('file', { read: readFile });

/** A field's choices, with each bare value as a `Choice`. */
export function normalizedChoices({ choices = [] }: FieldOptions): Choice[] {
  return choices.map((choice) => (typeof choice === 'object' && choice ? choice : { value: choice }));
}

/** The key by which a stored value is matched to a choice. In stored data, 1 and "1" can stand for each other. */
export const choiceKey = (value: unknown) => (value === null ? null : String(toJsonValue(value as Value)));

export const isFileSpec = (value: unknown): value is FileSpec =>
  isRecord(value) && typeof value.name === 'string' && SHA256_HEX.test(String(value.sha256));

/** Throws if an expression is invalid, or does not have the type that its field needs. */
export function checkExpression(source: string, options: FieldOptions): void {
  const { column } = columnSource(options).rows.dataset;
  if (options.type === 'boolean') {
    parseCondition(source, column);
    return;
  }
  const { type } = checkExpr(parseExpr(source), column);
  if (options.type && type !== options.type) throw new Error(`It must give ${options.type}, and gives ${type}.`);
}

function singleValue(value: unknown): Value {
  if (typeof value === 'object' && value) throw new Error('It takes one value.');
  return value as Value;
}

/** Reads a field's one value or, with `multiple`, each of its distinct values. */
function readEach<T>(value: unknown, { multiple }: FieldOptions, read: (value: Value) => T): T | T[] {
  if (!multiple) return read(singleValue(value));
  return [...new Set(toList(value))].map((item) => read(singleValue(item)));
}

function columnSource(options: FieldOptions): Query {
  if (!options.of) throw new Error('It has no rows to take columns from.');
  return options.of;
}

function readNumberOrDate(value: unknown, { type = 'number', min, max, whole }: FieldOptions): Value {
  const cell = toCell(singleValue(value), type, 'It') as number;
  // A date is checked but kept as it was written, because a bare day of a datetime means that day in the board's zone.
  if (type !== 'number') return value as Value;

  if (whole && !Number.isInteger(cell)) throw new Error('It takes a whole number.');
  if (min !== undefined && cell < min) throw new Error(`It must be ${min} or more.`);
  if (max !== undefined && cell > max) throw new Error(`It must be ${max} or less.`);
  return toValue(cell, type);
}

function readRange(value: unknown, options: FieldOptions): Value[] {
  if (!Array.isArray(value) || value.length !== 2) throw new Error('It takes two ends, of which one can be null.');
  const ends = value.map((end) => (end == null || end === '' ? null : readNumberOrDate(end, options)));

  const [low, high] = ends.map((end) => tryCell(end, options.type ?? 'number'));
  if (low != null && high != null && low > high) throw new Error('The lower end is above the upper end.');
  return ends;
}

function readChoice(value: unknown, options: FieldOptions, board: FieldBoard): unknown {
  const offered = new Map(normalizedChoices(options).map((choice) => [choiceKey(choice.value), choice.value]));
  const notOffered: Value[] = [];
  const chosen = readEach(value, options, (item) => {
    if (offered.has(choiceKey(item))) return offered.get(choiceKey(item));
    if (!options.open) {
      const hint = suggest(String(item), [...offered.keys()].map(String));
      throw new Error(`It cannot be ${JSON.stringify(item)}. ${hint}`);
    }
    notOffered.push(item);
    return item;
  });

  if (notOffered.length) {
    const examples = notOffered.slice(0, MAX_VALUES_IN_WARNING).map((item) => item ?? 'missing');
    board.warn(`Not in the list: ${examples.join(', ')}.`);
  }
  return chosen;
}

function readColumn(value: unknown, options: FieldOptions): string | string[] {
  return readEach(value, options, (reference) => {
    const { name, type } = columnSource(options).column(String(reference));
    if (options.types && !options.types.includes(type)) {
      throw new Error(`${name} holds ${type}, and this takes ${options.types.join(' or ')}.`);
    }
    return name;
  });
}

function readExpression(value: unknown, options: FieldOptions): string {
  const source = String(singleValue(value));
  checkExpression(source, options);
  return source;
}

function readDataset(value: unknown, options: FieldOptions, board: FieldBoard): Query | Query[] {
  return readEach(value, options, (name) => board.dataset(String(name)));
}

function readFile(value: unknown, _options: FieldOptions, board: FieldBoard): Query {
  if (!isFileSpec(value)) throw new Error('It takes a file that was chosen here, with its name and sha256.');
  return board.file(value);
}
