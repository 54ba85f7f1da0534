// The blocks that start a stack.
import type { BlockDefinition } from '../definitions.ts';
import { blockTexts, lazyText } from '../texts.ts';

export const datasetBlock: BlockDefinition = {
  ...blockTexts('dataset'),
  role: 'data',
  fields: { from: { kind: 'dataset', label: lazyText('dataset'), stacks: false } },
  run: ({ from }) => from,
};

export const stackBlock: BlockDefinition = {
  ...blockTexts('stack'),
  role: 'data',
  fields: { from: { kind: 'dataset', label: lazyText('fieldStack'), stacks: true } },
  run: ({ from }) => from,
};

export const uploadBlock: BlockDefinition = {
  ...blockTexts('upload'),
  role: 'data',
  fields: { file: { kind: 'file', label: lazyText('fieldFile') } },
  run: ({ file }) => file,
};
