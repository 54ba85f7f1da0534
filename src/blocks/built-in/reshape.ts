// The blocks that change what a row stands for: aggregating and pivoting.
import { columnTypesFor, QUERY_STATISTICS, type QueryStatistic } from '../../plan/statistics.ts';
import type { BlockDefinition, FieldContext, FieldValues } from '../definitions.ts';
import { blockTexts, lazyText } from '../texts.ts';
import { columnsField, COSTLY_ROWS, hasSeveralColumns, translatedChoices } from './shared.ts';

const statisticChoices = () => translatedChoices('stat', QUERY_STATISTICS);

export const summariseBlock: BlockDefinition = {
  ...blockTexts('summarise'),
  fields: {
    by: columnsField('fieldGroupBy', { optional: true }),
    weight: { kind: 'column', label: lazyText('fieldWeight'), types: ['number'], optional: true },
    measures: {
      kind: 'list',
      label: lazyText('fieldMeasures'),
      add: lazyText('addMeasure'),
      fields: {
        stat: { kind: 'choice', label: lazyText('fieldStat'), choices: statisticChoices },
        of: {
          kind: 'column',
          label: lazyText('fieldOf'),
          types: ({ values }) => columnTypesFor(values.stat as QueryStatistic),
          optional: ({ values }) => values.stat === 'count',
        },
        name: {
          kind: 'text',
          label: lazyText('fieldName'),
          default: ({ values: { stat, of } }: FieldContext) => (of ? `${stat}_${of}` : stat),
        },
      },
    },
  },
  run({ by, measures, weight }, input) {
    const weighted = measures.map((measure: FieldValues) => ({ ...measure, weight }));
    return input.summarise(by, weighted);
  },
};

export const longerBlock: BlockDefinition = {
  ...blockTexts('longer'),
  fits: hasSeveralColumns,
  fields: {
    columns: columnsField('columns'),
    names: { kind: 'text', label: lazyText('fieldNamesTo'), default: 'name' },
    values: { kind: 'text', label: lazyText('fieldValuesTo'), default: 'value' },
  },
  run: ({ columns, names, values }, input) => input.longer({ columns, names, values }),
};

export const widerBlock: BlockDefinition = {
  ...blockTexts('wider'),
  fits: hasSeveralColumns,
  costlyFrom: COSTLY_ROWS,
  fields: {
    names: { kind: 'column', label: lazyText('fieldNamesFrom') },
    values: { kind: 'column', label: lazyText('fieldValuesFrom') },
    by: columnsField('fieldRowFor', { optional: true, placeholder: lazyText('allOthers') }),
    // How to combine several rows that fall into one cell. Without it, they are an error.
    stat: {
      kind: 'choice',
      label: lazyText('fieldSeveral'),
      optional: true,
      placeholder: lazyText('anError'),
      choices({ input, values }) {
        const choices = statisticChoices();
        const { type } = input.column(values.values);
        return choices.filter(({ value }) => columnTypesFor(value as QueryStatistic).includes(type));
      },
    },
  },
  run: ({ names, values, by, stat }, input) => input.wider({ names, values, by, stat }),
};
