// The blocks that order rows, or keep some by their position.
import type { BlockDefinition, FieldSpec } from '../definitions.ts';
import { blockTexts, lazyText } from '../texts.ts';
import { columnsField } from './shared.ts';

export const sortBlock: BlockDefinition = {
  ...blockTexts('sort'),
  fields: {
    by: {
      kind: 'list',
      label: lazyText('fieldSortBy'),
      add: lazyText('addColumn'),
      fields: {
        column: { kind: 'column', label: lazyText('fieldColumn') },
        descending: { kind: 'switch', label: lazyText('fieldDescending') },
      },
    },
  },
  run: ({ by }, input) => input.sort(by),
};

const rowCount: FieldSpec = {
  kind: 'number',
  label: lazyText('fieldCount'),
  default: 10,
  min: 0,
  max: 1e15,
  whole: true,
};

export const headBlock: BlockDefinition = {
  ...blockTexts('head'),
  fields: { count: { ...rowCount } },
  run: ({ count }, input) => input.head(count),
};

export const tailBlock: BlockDefinition = {
  ...blockTexts('tail'),
  fields: { count: { ...rowCount } },
  run: ({ count }, input) => input.tail(count),
};

export const distinctBlock: BlockDefinition = {
  ...blockTexts('distinct'),
  fields: { columns: columnsField('columns', { optional: true, placeholder: lazyText('all') }) },
  run: ({ columns }, input) => input.distinct(columns.length ? columns : undefined),
};
