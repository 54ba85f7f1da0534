import { NOT_YET, describeElement, TRIAL } from './story.js';

export default {
  title: 'Controls/picks-selector',
  ...describeElement('picks-selector', { before: TRIAL, after: '<viz-card x="@x" limit="12"></viz-card>' }),
};

export const Variable = { args: { name: 'x', label: 'Count by', variables: 'where(text), -ends_with("ID")' } };

export const Values = { args: { name: 'x', datasets: 'adsl', variables: 'REGION, ARM', values: '' } };

export const Several = {
  args: { name: 'x', datasets: 'adsl', multiple: true, ordered: true, 'selected-variables': 'AGE, SEX' },
  parameters: { after: '<data-table columns="@x"></data-table>' },
};

export const Loading = { args: { name: 'x' }, parameters: { before: NOT_YET } };

export const Mistake = { args: { name: 'x', datasets: 'adsl', variables: 'AEG' } };
