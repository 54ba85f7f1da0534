import { describeElement, PENGUINS } from './story.js';

export default {
  title: 'Layout/page-break',
  ...describeElement('page-break', {
    before: `${PENGUINS}<app-page name="long"><viz-card x="Island"></viz-card>`,
    after: '<viz-card x="Species"></viz-card></app-page>',
  }),
};

export const TwoParts = {};
