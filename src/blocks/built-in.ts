// The data and transform blocks that come with the kit. They use nothing that another block could not.
import { columnTypesFor, QUERY_STATISTICS, type QueryStatistic } from '../plan/statistics.ts';
import type { Query } from '../derive/query.ts';
import type { RowTest } from '../derive/row-conditions.ts';
import { JOINS } from '../derive/table-steps.ts';
import { isContinuous } from '../table/types.ts';
import { defineBlock, type FieldContext, type FieldSpec, type FieldValues } from './definitions.ts';
import './fields.ts';
import { about, words } from './texts.ts';
import { type TextKey } from '../i18n/text.ts';
import { text } from '../i18n/text.ts';

/** Joining and pivoting so many rows is felt, so it is not done again for each click. */
const COSTLY = 100_000;
const MOST_LISTED = 10_000;

const choices = (prefix: string, values: readonly string[]) => () =>
  values.map((value) => ({ value, label: text(`${prefix} ${value}` as TextKey) }));
const columns = (label: TextKey, more?: Partial<FieldSpec>): FieldSpec => ({
  kind: 'column',
  label: words(label),
  multiple: true,
  ...more,
});
const hasColumns = (count: number) => (input: Query) => input.columns.length >= count;

for (const type of ['dataset', 'stack'] as const) {
  defineBlock(type, {
    ...about(type),
    role: 'data',
    fields: {
      from: { kind: 'dataset', label: words(type === 'stack' ? 'fieldStack' : 'dataset'), stacks: type === 'stack' },
    },
    run: ({ from }) => from,
  });
}

defineBlock('upload', {
  ...about('upload'),
  role: 'data',
  fields: { file: { kind: 'file', label: words('fieldFile') } },
  run: ({ file }) => file,
});

const COMPARISONS = ['>', '>=', '<', '<='];
const infoIn = ({ input, values }: FieldContext) => input.column(values.variable);
const testIs =
  (...tests: string[]) =>
  ({ values }: FieldContext) =>
    tests.includes(values.test);

function testsFor(context: FieldContext): string[] {
  const { type, valueLabels } = infoIn(context);
  const ordered = isContinuous(type) ? ['between', ...COMPARISONS] : [];
  const listed = ['in', 'not in', ...(type === 'text' ? ['contains'] : [])];
  return [...(valueLabels ? [...listed, ...ordered] : [...ordered, ...listed]), 'missing', 'present'];
}

function rowTestOf({ variable, test, values, range, value, text }: FieldValues): RowTest {
  if (test === 'between') return { variable, range };
  if (test === 'contains' || COMPARISONS.includes(test)) return { variable, is: test, value: value ?? text };
  const listed = { variable, values: test === 'in' || test === 'not in' ? values : [null] };
  return test === 'in' || test === 'missing' ? listed : { not: listed };
}

defineBlock('filter', {
  ...about('filter'),
  fields: {
    conditions: {
      kind: 'list',
      label: words('fieldConditions'),
      add: words('addCondition'),
      optional: true,
      fields: {
        variable: { kind: 'column', label: words('fieldColumn'), resets: ['test', 'values', 'range', 'value', 'text'] },
        test: {
          kind: 'choice',
          label: words('fieldTest'),
          choices: (context) => choices('test', testsFor(context))(),
          default: (context: FieldContext) =>
            context.given.values ? 'in' : context.given.range ? 'between' : testsFor(context)[0],
        },
        values: {
          kind: 'choice',
          label: words('values'),
          when: testIs('in', 'not in'),
          multiple: true,
          open: true,
          choices(context) {
            const { name, valueLabels = {} } = infoIn(context);
            const labelOf = (value: string) => (Object.hasOwn(valueLabels, value) ? valueLabels[value] : undefined);
            return context.input.valuesOf(name, MOST_LISTED).map((value) => ({ value, label: labelOf(String(value)) }));
          },
        },
        range: {
          kind: 'range',
          label: words('fieldRange'),
          when: testIs('between'),
          type: (context) => infoIn(context).type,
          extent: ({ input, values }) => input.extentOf(values.variable),
        },
        value: {
          kind: 'number',
          label: words('fieldValue'),
          when: testIs(...COMPARISONS),
          type: (context) => infoIn(context).type,
        },
        text: { kind: 'text', label: words('typeText'), when: testIs('contains') },
      },
    },
    match: {
      kind: 'choice',
      label: words('fieldMatch'),
      when: ({ given }) => !!given.match || (Array.isArray(given.conditions) && given.conditions.length > 1),
      choices: choices('match', ['all', 'any']),
      default: 'all',
    },
    where: { kind: 'expression', label: words('fieldWhere'), type: 'boolean', optional: true },
  },
  run({ conditions, match, where }, input) {
    const tests = conditions.map(rowTestOf);
    const listed = tests.length ? input.where(match === 'any' ? { anyOf: tests } : { allOf: tests }) : input;
    return where ? listed.where(where) : listed;
  },
});

defineBlock('select', {
  ...about('select'),
  fits: hasColumns(2),
  fields: { columns: columns('columns'), drop: { kind: 'switch', label: words('fieldDrop') } },
  run: ({ columns: named, drop }, input) =>
    input.select(drop ? input.columns.map(({ name }) => name).filter((name) => !named.includes(name)) : named),
});

defineBlock('rename', {
  ...about('rename'),
  fields: {
    columns: {
      kind: 'list',
      label: words('columns'),
      add: words('addColumn'),
      fields: {
        from: { kind: 'column', label: words('fieldColumn') },
        to: { kind: 'text', label: words('fieldNewName') },
      },
      check: (items: FieldValues[]) =>
        new Set(items.map(({ from }) => from)).size < items.length && 'A column is listed twice.',
    },
  },
  run: ({ columns: items }, input) =>
    input.rename(Object.fromEntries(items.map(({ from, to }: FieldValues) => [from, to]))),
});

defineBlock('compute', {
  ...about('compute'),
  fields: {
    name: { kind: 'text', label: words('fieldName') },
    expression: { kind: 'expression', label: words('expression'), placeholder: 'WEIGHT / (HEIGHT / 100)^2' },
  },
  run: ({ name, expression }, input) => input.compute(name, expression),
});

defineBlock('sort', {
  ...about('sort'),
  fields: {
    by: {
      kind: 'list',
      label: words('fieldSortBy'),
      add: words('addColumn'),
      fields: {
        column: { kind: 'column', label: words('fieldColumn') },
        descending: { kind: 'switch', label: words('fieldDescending') },
      },
    },
  },
  run: ({ by }, input) => input.sort(by),
});

for (const end of ['head', 'tail'] as const) {
  defineBlock(end, {
    ...about(end),
    fields: { count: { kind: 'number', label: words('fieldCount'), default: 10, min: 0, max: 1e15, whole: true } },
    run: ({ count }, input) => input[end](count),
  });
}

defineBlock('distinct', {
  ...about('distinct'),
  fields: { columns: columns('columns', { optional: true, placeholder: words('all') }) },
  run: ({ columns: named }, input) => input.distinct(named.length ? named : undefined),
});

const statistics = choices('stat', QUERY_STATISTICS);

defineBlock('summarise', {
  ...about('summarise'),
  fields: {
    by: columns('fieldGroupBy', { optional: true }),
    weight: { kind: 'column', label: words('fieldWeight'), types: ['number'], optional: true },
    measures: {
      kind: 'list',
      label: words('fieldMeasures'),
      add: words('addMeasure'),
      fields: {
        stat: { kind: 'choice', label: words('fieldStat'), choices: statistics },
        of: {
          kind: 'column',
          label: words('fieldOf'),
          types: ({ values }) => columnTypesFor(values.stat as QueryStatistic),
          optional: ({ values }) => values.stat === 'count',
        },
        name: {
          kind: 'text',
          label: words('fieldName'),
          default: ({ values: { stat, of } }: FieldContext) => (of ? `${stat}_${of}` : stat),
        },
      },
    },
  },
  run: ({ by, measures, weight }, input) =>
    input.summarise(
      by,
      measures.map((measure: FieldValues) => ({ ...measure, weight })),
    ),
});

defineBlock('join', {
  ...about('join'),
  costlyFrom: COSTLY,
  fields: {
    with: { kind: 'dataset', label: words('fieldWith') },
    kind: { kind: 'choice', label: words('fieldKeep'), choices: choices('join', JOINS), default: 'left' },
    by: {
      kind: 'list',
      label: words('fieldMatchBy'),
      add: words('addColumn'),
      fields: {
        left: { kind: 'column', label: words('fieldHere') },
        right: {
          kind: 'column',
          label: words('fieldThere'),
          of: ({ values }) => values.with,
          types: ({ input, values }) => [input.column(values.left).type],
          default: ({ values }: FieldContext) =>
            (values.with as Query).columns.find(({ name }) => name === values.left)?.name,
        },
      },
    },
    manyToMany: {
      kind: 'switch',
      label: words('fieldManyToMany'),
      when: ({ values }) => !['semi', 'anti'].includes(values.kind),
    },
  },
  run: ({ with: other, by, kind, manyToMany }, input) =>
    input.join(other, { by: by.map(({ left, right }: FieldValues) => [left, right]), kind, manyToMany }),
});

defineBlock('bind', {
  ...about('bind'),
  fields: {
    with: { kind: 'dataset', label: words('fieldRowsOf'), multiple: true },
    label: { kind: 'text', label: words('fieldOrigin'), optional: true },
  },
  run: ({ with: others, label }, input) =>
    input.bind(others, label && { name: label, values: [input, ...others].map((each: Query) => each.origin) }),
});

defineBlock('longer', {
  ...about('longer'),
  fits: hasColumns(2),
  fields: {
    columns: columns('columns'),
    names: { kind: 'text', label: words('fieldNamesTo'), default: 'name' },
    values: { kind: 'text', label: words('fieldValuesTo'), default: 'value' },
  },
  run: ({ columns: named, names, values }, input) => input.longer({ columns: named, names, values }),
});

defineBlock('wider', {
  ...about('wider'),
  fits: hasColumns(2),
  costlyFrom: COSTLY,
  fields: {
    names: { kind: 'column', label: words('fieldNamesFrom') },
    values: { kind: 'column', label: words('fieldValuesFrom') },
    by: columns('fieldRowFor', { optional: true, placeholder: words('allOthers') }),
    stat: {
      kind: 'choice',
      label: words('fieldSeveral'),
      optional: true,
      placeholder: words('anError'),
      choices: ({ input, values }) =>
        statistics().filter(({ value }) =>
          columnTypesFor(value as QueryStatistic).includes(input.column(values.values).type),
        ),
    },
  },
  run: ({ names, values, by, stat }, input) => input.wider({ names, values, by, stat }),
});
