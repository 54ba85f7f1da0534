// The filter block. It has a list of conditions such as `{ variable: 'AGE', test: '>', value: 65 }`, and an expression.
import type { RowTest } from '../../derive/row-conditions.ts';
import { isContinuous } from '../../table/types.ts';
import type { BlockDefinition, Choice, FieldContext, FieldSpec, FieldValues } from '../definitions.ts';
import { blockTexts, lazyText } from '../texts.ts';
import { translatedChoices } from './shared.ts';

const COMPARISONS = ['>', '>=', '<', '<='];
const MAX_LISTED_VALUES = 10_000;

const testedColumn = ({ input, values }: FieldContext) => input.column(values.variable);

function whenTestIs(...tests: string[]) {
  return ({ values }: FieldContext) => tests.includes(values.test);
}

/** The fields of one condition. Its test decides which one of the last four applies. */
const conditionFields: Record<string, FieldSpec> = {
  variable: { kind: 'column', label: lazyText('fieldColumn'), resets: ['test', 'values', 'range', 'value', 'text'] },
  test: {
    kind: 'choice',
    label: lazyText('fieldTest'),
    choices: (context) => translatedChoices('test', availableTests(context)),
    default: defaultTest,
  },
  values: {
    kind: 'choice',
    label: lazyText('values'),
    when: whenTestIs('in', 'not in'),
    multiple: true,
    open: true,
    choices: valueChoices,
  },
  range: {
    kind: 'range',
    label: lazyText('fieldRange'),
    when: whenTestIs('between'),
    type: (context) => testedColumn(context).type,
    extent: ({ input, values }) => input.extentOf(values.variable),
  },
  value: {
    kind: 'number',
    label: lazyText('fieldValue'),
    when: whenTestIs(...COMPARISONS),
    type: (context) => testedColumn(context).type,
  },
  text: { kind: 'text', label: lazyText('typeText'), when: whenTestIs('contains') },
};

export const filterBlock: BlockDefinition = {
  ...blockTexts('filter'),
  fields: {
    conditions: {
      kind: 'list',
      label: lazyText('fieldConditions'),
      add: lazyText('addCondition'),
      optional: true,
      fields: conditionFields,
    },
    match: {
      kind: 'choice',
      label: lazyText('fieldMatch'),
      when: ({ given }) => !!given.match || (Array.isArray(given.conditions) && given.conditions.length > 1),
      choices: () => translatedChoices('match', ['all', 'any']),
      default: 'all',
    },
    where: { kind: 'expression', label: lazyText('fieldWhere'), type: 'boolean', optional: true },
  },
  run({ conditions, match, where }, input) {
    const tests = conditions.map(toRowTest);
    let rows = input;
    if (tests.length) rows = rows.where(match === 'any' ? { anyOf: tests } : { allOf: tests });
    if (where) rows = rows.where(where);
    return rows;
  },
};

/** The tests that suit the column, with the likeliest first. Numbers with labels are codes, and are chosen from a list. */
function availableTests(context: FieldContext): string[] {
  const { type, valueLabels } = testedColumn(context);
  const byOrder = isContinuous(type) ? ['between', ...COMPARISONS] : [];
  const byValue = type === 'text' ? ['in', 'not in', 'contains'] : ['in', 'not in'];
  const tests = valueLabels ? [...byValue, ...byOrder] : [...byOrder, ...byValue];
  return [...tests, 'missing', 'present'];
}

/** A page can declare a condition as it would a filter, with `values` or `range` and no `test`. */
function defaultTest(context: FieldContext): string {
  if (context.given.values) return 'in';
  if (context.given.range) return 'between';
  return availableTests(context)[0];
}

function valueChoices(context: FieldContext): Choice[] {
  const { name, valueLabels = {} } = testedColumn(context);
  return context.input.valuesOf(name, MAX_LISTED_VALUES).map((value) => {
    const key = String(value);
    return { value, label: Object.hasOwn(valueLabels, key) ? valueLabels[key] : undefined };
  });
}

function toRowTest({ variable, test, values, range, value, text }: FieldValues): RowTest {
  switch (test) {
    case 'in':
      return { variable, values };
    case 'not in':
      return { not: { variable, values } };
    case 'missing':
      return { variable, values: [null] };
    case 'present':
      return { not: { variable, values: [null] } };
    case 'between':
      return { variable, range };
    case 'contains':
      return { variable, is: test, value: text };
    default:
      return { variable, is: test, value };
  }
}
