import { describeElement } from './story.js';

export default {
  title: 'Controls/report-menu',
  ...describeElement('report-menu', { after: '<viz-card x="Species"></viz-card>' }),
};

export const Report = { args: { heading: 'Penguins' } };
