// The blocks that choose, rename or add columns.
import type { BlockDefinition, FieldValues } from '../definitions.ts';
import { about, words } from '../texts.ts';
import { columnsField, hasSeveralColumns } from './shared.ts';

export const selectBlock: BlockDefinition = {
  ...about('select'),
  fits: hasSeveralColumns,
  fields: { columns: columnsField('columns'), drop: { kind: 'switch', label: words('fieldDrop') } },
  run({ columns, drop }, input) {
    if (!drop) return input.select(columns);
    const others = input.columns.map(({ name }) => name).filter((name) => !columns.includes(name));
    return input.select(others);
  },
};

export const renameBlock: BlockDefinition = {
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
  ...about('compute'),
  fields: {
    name: { kind: 'text', label: words('fieldName') },
    expression: { kind: 'expression', label: words('expression'), placeholder: 'WEIGHT / (HEIGHT / 100)^2' },
  },
  run: ({ name, expression }, input) => input.compute(name, expression),
};
