import { describeElement } from './story.js';

export default {
  title: 'Layout/card-grid',
  ...describeElement('card-grid', {
    inside: '<viz-card x="Island"></viz-card><viz-card x="Species"></viz-card><viz-card x="Sex"></viz-card>',
  }),
};

export const Grid = { args: { columns: 3 } };
export const Focus = { args: { layout: 'focus' } };
export const TwoByTwo = { args: { layout: 'quad' } };
export const Sidebar = { args: { layout: 'sidebar' } };
export const Mistake = { args: { layout: 'mosaic' } };
