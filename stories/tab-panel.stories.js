import { describeElement, PENGUINS } from './story.js';

export default {
  title: 'Layout/tab-panel',
  ...describeElement('tab-panel', {
    before: `${PENGUINS}<tab-group>`,
    inside: '<viz-card x="Island"></viz-card>',
    after: '<tab-panel label="Species"><viz-card x="Species"></viz-card></tab-panel></tab-group>',
  }),
};

export const Labelled = { args: { label: 'Islands' } };
