// The blocks that combine a stack's rows with those of other datasets.
import type { Query } from '../../derive/query.ts';
import { JOINS } from '../../derive/table-steps.ts';
import type { BlockDefinition, FieldContext, FieldValues } from '../definitions.ts';
import { blockTexts, lazyText } from '../texts.ts';
import { COSTLY_ROWS, translatedChoices } from './shared.ts';

export const joinBlock: BlockDefinition = {
  ...blockTexts('join'),
  costlyFrom: COSTLY_ROWS,
  fields: {
    with: { kind: 'dataset', label: lazyText('fieldWith') },
    kind: {
      kind: 'choice',
      label: lazyText('fieldKeep'),
      choices: () => translatedChoices('join', JOINS),
      default: 'left',
    },
    by: {
      kind: 'list',
      label: lazyText('fieldMatchBy'),
      add: lazyText('addColumn'),
      fields: {
        left: { kind: 'column', label: lazyText('fieldHere') },
        right: {
          kind: 'column',
          label: lazyText('fieldThere'),
          of: ({ values }) => values.with,
          types: ({ input, values }) => [input.column(values.left).type],
          // The other dataset's column of the same name, if it has one.
          default: ({ values }: FieldContext) =>
            (values.with as Query).columns.find(({ name }) => name === values.left)?.name,
        },
      },
    },
    manyToMany: {
      kind: 'switch',
      label: lazyText('fieldManyToMany'),
      // A semi-join or an anti-join never multiplies rows.
      when: ({ values }) => !['semi', 'anti'].includes(values.kind),
    },
  },
  run({ with: other, by, kind, manyToMany }, input) {
    const keys = by.map(({ left, right }: FieldValues) => [left, right]);
    return input.join(other, { by: keys, kind, manyToMany });
  },
};

export const bindBlock: BlockDefinition = {
  ...blockTexts('bind'),
  fields: {
    with: { kind: 'dataset', label: lazyText('fieldRowsOf'), multiple: true },
    label: { kind: 'text', label: lazyText('fieldOrigin'), optional: true },
  },
  run({ with: others, label }, input) {
    if (!label) return input.bind(others);
    // A new column says which dataset each row came from.
    const origins = [input, ...others].map((query: Query) => query.origin);
    return input.bind(others, { name: label, values: origins });
  },
};
