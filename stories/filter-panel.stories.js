import { NOT_YET, describeElement, TRIAL } from './story.js';

export default {
  title: 'Controls/filter-panel',
  ...describeElement('filter-panel', {
    before: `${TRIAL}
  <data-filter from="adsl" variable="ARM" values="Placebo, High dose"></data-filter>
  <data-filter from="adsl" variable="BMI" range="20, 30"></data-filter>
  <data-filter from="adsl" variable="TRTSDT"></data-filter>
  <data-filter from="adae" where='AESEV != "Mild"' lift></data-filter>`,
    after: '<viz-card from="adsl" x="REGION"></viz-card>',
  }),
};

export const Cards = { args: {} };

export const DrillDown = { args: { counts: 'above', 'allow-add': false } };

export const Loading = { args: {}, parameters: { before: NOT_YET, after: '' } };

export const Empty = { args: {}, parameters: { before: '', after: '' } };

export const Mistake = {
  args: {},
  parameters: {
    before: `${TRIAL}
  <data-filter from="adsl" variable="AEG"></data-filter>`,
  },
};
