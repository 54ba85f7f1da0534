// The blocks that choose, rename or add columns.
import type { BlockDefinition, FieldValues } from '../definitions.ts';
import { blockTexts, lazyText } from '../texts.ts';
import { columnsField, hasSeveralColumns } from './shared.ts';

export const selectBlock: BlockDefinition = {
  ...blockTexts('select'),
  fits: hasSeveralColumns,
  fields: { columns: columnsField('columns'), drop: { kind: 'switch', label: lazyText('fieldDrop') } },
  run({ columns, drop }, input) {
    if (!drop) return input.select(columns);
    const others = input.columns.map(({ name }) => name).filter((name) => !columns.includes(name));
    return input.select(others);
  },
};

export const renameBlock: BlockDefinition = {
  ...blockTexts('rename'),
  fields: {
    columns: {
      kind: 'list',
      label: lazyText('columns'),
      add: lazyText('addColumn'),
      fields: {
        from: { kind: 'column', label: lazyText('fieldColumn') },
        to: { kind: 'text', label: lazyText('fieldNewName') },
      },
      check(renames: FieldValues[]) {
        const columns = new Set(renames.map(({ from }) => from));
        return columns.size < renames.length ? 'A column is listed twice.' : undefined;
      },
    },
  },
  run({ columns }, input) {
    const newNames = columns.map(({ from, to }: FieldValues) => [from, to]);
    return input.rename(Object.fromEntries(newNames));
  },
};

export const computeBlock: BlockDefinition = {
  ...blockTexts('compute'),
  fields: {
    name: { kind: 'text', label: lazyText('fieldName') },
    expression: { kind: 'expression', label: lazyText('expression'), placeholder: 'WEIGHT / (HEIGHT / 100)^2' },
  },
  run: ({ name, expression }, input) => input.compute(name, expression),
};
