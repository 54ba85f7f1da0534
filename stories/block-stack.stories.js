import { describeElement, NOT_YET, TRIAL } from './story.js';

export default { title: 'Blocks/block-stack', ...describeElement('block-stack', { before: TRIAL }) };

const stack = (...blocks) => ({ args: { name: 'result', blocks: JSON.stringify(blocks) } });
const subjects = { type: 'dataset', from: 'adsl', folded: true };

export const Recipe = stack(
  subjects,
  { type: 'filter', conditions: [{ variable: 'AGE', test: '>', value: 70 }] },
  { type: 'summarise', by: ['ARM'], measures: [{ name: 'age', stat: 'mean', of: 'AGE' }] },
  { type: 'chart', x: 'ARM', stat: 'mean', of: 'age', folded: true },
);

export const Pivot = stack(
  subjects,
  { type: 'summarise', by: ['ARM', 'SEX'], measures: ['count'], folded: true },
  { type: 'wider', names: 'SEX', values: 'count' },
);

export const Upload = stack({ type: 'upload' });

export const Empty = stack();

export const Loading = { ...stack({ type: 'dataset', from: 'penguins' }), parameters: { before: NOT_YET } };

export const Mistake = stack(
  subjects,
  { type: 'select', columns: ['ARM'] },
  { type: 'sort', by: ['AGE'] },
  { type: 'head' },
  { type: 'forecast' },
);
