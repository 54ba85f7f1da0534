// The kinds of field that come with the kit. A list is made of others, and is read with the form.
import type { Query } from '../derive/query.ts';
import { checkExpr, parseCondition } from '../expr/check.ts';
import { parseExpr } from '../expr/parse.ts';
import type { Value } from '../table/types.ts';
import { portable, toCell, toValue, tryCell } from '../table/values.ts';
import { suggest } from '../util/suggest.ts';
import { defineField, type Choice, type FieldOptions, type FileSpec } from './definitions.ts';
import { isRecord } from './read-fields.ts';

export const choicesOf = ({ choices = [] }: FieldOptions): Choice[] =>
  choices.map((each) => (typeof each === 'object' && each ? each : { value: each }));

/** Tells values apart as stored data does, where 1 and "1" can stand for one another. */
export const keyOf = (value: unknown) => (value === null ? null : String(portable(value as Value)));

export const isFileSpec = (value: unknown): value is FileSpec =>
  isRecord(value) && typeof value.name === 'string' && /^[\da-f]{64}$/.test(String(value.sha256));

function scalar(value: unknown): Value {
  if (typeof value === 'object' && value) throw new Error('It takes one value.');
  return value as Value;
}

const oneOrSeveral = <T>(value: unknown, { multiple }: FieldOptions, read: (one: Value) => T) =>
  multiple ? [...new Set([value].flat())].map((one) => read(scalar(one))) : read(scalar(value));

function rowsOf({ of }: FieldOptions): Query {
  if (!of) throw new Error('It has no rows to take columns from.');
  return of;
}

/** A number, or a date as it was written: a day of a datetime is a day in the board's zone. */
function amount(value: unknown, { type = 'number', min, max, whole }: FieldOptions): Value {
  const cell = toCell(scalar(value), type, 'It') as number;
  if (type !== 'number') return value as Value;
  if (whole && !Number.isInteger(cell)) throw new Error('It takes a whole number.');
  if (min !== undefined && cell < min) throw new Error(`It must be ${min} or more.`);
  if (max !== undefined && cell > max) throw new Error(`It must be ${max} or less.`);
  return toValue(cell, type);
}

/** Throws for an expression that its field cannot take. */
export function checkExpression(text: string, options: FieldOptions): void {
  const { column } = rowsOf(options).rows.named;
  if (options.type === 'boolean') return void parseCondition(text, column);
  const { type } = checkExpr(parseExpr(text), column);
  if (options.type && type !== options.type) throw new Error(`It must give ${options.type}, and gives ${type}.`);
}

defineField('text', { read: (value) => String(scalar(value)) });

defineField('number', { read: amount });

defineField('range', {
  read(value, options) {
    if (!Array.isArray(value) || value.length !== 2) throw new Error('It takes two ends, of which one can be null.');
    const ends = value.map((end) => (end == null || end === '' ? null : amount(end, options)));
    const [low, high] = ends.map((end) => tryCell(end, options.type ?? 'number'));
    if (low != null && high != null && low > high) throw new Error('The lower end is above the upper end.');
    return ends;
  },
});

defineField('switch', { read: (value) => toCell(scalar(value), 'boolean', 'It') === 1 });

defineField('choice', {
  read(value, options, { warn }) {
    const offered = new Map(choicesOf(options).map((choice) => [keyOf(choice.value), choice.value]));
    const absent: Value[] = [];
    const read = oneOrSeveral(value, options, (one) => {
      if (offered.has(keyOf(one))) return offered.get(keyOf(one));
      if (!options.open) {
        throw new Error(
          `It cannot be ${JSON.stringify(one)}. ${suggest(String(one), [...offered.keys()].map(String))}`,
        );
      }
      absent.push(one);
      return one;
    });
    if (absent.length) {
      warn(
        `Not in the list: ${absent
          .slice(0, 5)
          .map((one) => one ?? 'missing')
          .join(', ')}.`,
      );
    }
    return read;
  },
});

defineField('column', {
  read: (value, options) =>
    oneOrSeveral(value, options, (one) => {
      const { name, type } = rowsOf(options).column(String(one));
      if (options.types && !options.types.includes(type)) {
        throw new Error(`${name} holds ${type}, and this takes ${options.types.join(' or ')}.`);
      }
      return name;
    }),
});

defineField('expression', {
  read(value, options) {
    checkExpression(String(scalar(value)), options);
    return String(value);
  },
});

defineField('dataset', {
  read: (value, options, board) => oneOrSeveral(value, options, (name) => board.dataset(String(name))),
});

defineField('file', {
  read(value, _, board) {
    if (!isFileSpec(value)) throw new Error('It takes a file that was chosen here, with its name and sha256.');
    return board.file(value);
  },
});
