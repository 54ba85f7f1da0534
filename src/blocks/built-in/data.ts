// The blocks that start a stack.
import type { BlockDefinition } from '../definitions.ts';
import { about, words } from '../texts.ts';

export const datasetBlock: BlockDefinition = {
  ...about('dataset'),
  role: 'data',
  fields: { from: { kind: 'dataset', label: words('dataset'), stacks: false } },
  run: ({ from }) => from,
};

export const stackBlock: BlockDefinition = {
  ...about('stack'),
  role: 'data',
  fields: { from: { kind: 'dataset', label: words('fieldStack'), stacks: true } },
  run: ({ from }) => from,
};

export const uploadBlock: BlockDefinition = {
  ...about('upload'),
  role: 'data',
  fields: { file: { kind: 'file', label: words('fieldFile') } },
  run: ({ file }) => file,
};
