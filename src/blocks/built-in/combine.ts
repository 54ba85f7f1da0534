// The blocks that combine a stack's rows with those of other datasets.
import type { Query } from '../../derive/query.ts';
import { JOINS } from '../../derive/table-steps.ts';
import type { BlockDefinition, FieldContext, FieldValues } from '../definitions.ts';
import { about, words } from '../texts.ts';
import { COSTLY_ROWS, translatedChoices } from './shared.ts';

export const joinBlock: BlockDefinition = {
  ...about('join'),
  costlyFrom: COSTLY_ROWS,
  fields: {
    with: { kind: 'dataset', label: words('fieldWith') },
    kind: {
      kind: 'choice',
      label: words('fieldKeep'),
      choices: () => translatedChoices('join', JOINS),
      default: 'left',
    },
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
          // The other dataset's column of the same name, if it has one.
          default: ({ values }: FieldContext) =>
            (values.with as Query).columns.find(({ name }) => name === values.left)?.name,
        },
      },
    },
    manyToMany: {
      kind: 'switch',
      label: words('fieldManyToMany'),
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
  ...about('bind'),
  fields: {
    with: { kind: 'dataset', label: words('fieldRowsOf'), multiple: true },
    label: { kind: 'text', label: words('fieldOrigin'), optional: true },
  },
  run({ with: others, label }, input) {
    if (!label) return input.bind(others);
    // A new column says which dataset each row came from.
    const origins = [input, ...others].map((query: Query) => query.origin);
    return input.bind(others, { name: label, values: origins });
  },
};
