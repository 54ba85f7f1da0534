// The blocks that order rows, or keep some by their position.
import type { BlockDefinition, FieldSpec } from '../definitions.ts';
import { about, words } from '../texts.ts';
import { columnsField } from './shared.ts';

export const sortBlock: BlockDefinition = {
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
};

const rowCount: FieldSpec = { kind: 'number', label: words('fieldCount'), default: 10, min: 0, max: 1e15, whole: true };

export const headBlock: BlockDefinition = {
  ...about('head'),
  fields: { count: { ...rowCount } },
  run: ({ count }, input) => input.head(count),
};

export const tailBlock: BlockDefinition = {
  ...about('tail'),
  fields: { count: { ...rowCount } },
  run: ({ count }, input) => input.tail(count),
};

export const distinctBlock: BlockDefinition = {
  ...about('distinct'),
  fields: { columns: columnsField('columns', { optional: true, placeholder: words('all') }) },
  run: ({ columns }, input) => input.distinct(columns.length ? columns : undefined),
};
