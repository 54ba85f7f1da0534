import { describeElement } from './story.js';

export default {
  title: 'Layout/tab-group',
  ...describeElement('tab-group', {
    inside: `<tab-panel path="Birds/Species"><viz-card x="Species"></viz-card></tab-panel>
  <tab-panel path="Birds/Sex"><viz-card x="Sex"></viz-card></tab-panel>
  <tab-panel path="Islands"><viz-card x="Island"></viz-card></tab-panel>`,
  }),
};

export const Underline = {};
export const Pills = { args: { variant: 'pills' } };
export const Segmented = { args: { variant: 'segmented' } };
export const Boxed = { args: { variant: 'boxed' } };
export const Storyboard = {
  args: {
    variant: 'storyboard',
    labels: '{"Birds": "Three species were measured", "Islands": "They live on three islands"}',
  },
};
export const Mistake = { args: { variant: 'round' } };
