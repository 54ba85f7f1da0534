import { describeElement, TRIAL } from './story.js';

export default { title: 'Blocks/block-workspace', ...describeElement('block-workspace', { before: TRIAL }) };

const counted = [
  { type: 'dataset', from: 'adae', folded: true },
  { type: 'summarise', by: ['USUBJID'], measures: ['count'] },
];
const joined = [
  { type: 'dataset', from: 'adsl', folded: true },
  { type: 'join', with: 'counted', by: ['USUBJID'] },
];

export const Connected = {
  args: {
    stacks: JSON.stringify([
      { name: 'counted', blocks: counted },
      { name: 'joined', blocks: joined },
    ]),
  },
};

export const Empty = {};

export const Mistake = {
  args: { stacks: JSON.stringify([{ name: 'loop', blocks: [{ type: 'stack', from: 'loop' }] }]) },
};
