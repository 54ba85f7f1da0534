import { describeElement, STRIKES } from './story.js';

export default {
  title: 'Content/loading-overlay',
  ...describeElement('loading-overlay', { inside: '<viz-card x="Wildlife Size"></viz-card>' }),
};

export const WhileItLoads = { args: { label: 'Reading the reports…' }, parameters: { before: STRIKES } };
