import { NOT_YET, PENGUINS, describeElement } from './story.js';

export default { title: 'Views/value-box', ...describeElement('value-box') };

export const Count = { args: { label: 'Penguins', icon: 'chart' } };

export const Mean = {
  args: { stat: 'mean', of: 'Body Mass (g)', format: ',.0f', unit: 'g', label: 'Mean mass', color: 'seagreen' },
};

export const Filtered = {
  args: { label: 'Penguins' },
  parameters: {
    before: `${PENGUINS}
  <data-filter from="penguins" variable="Island" values="Dream"></data-filter>`,
  },
};

export const Fixed = { args: { value: '0.95', format: '.0%', label: 'Target' } };

export const Loading = { args: { label: 'Penguins' }, parameters: { before: NOT_YET } };

export const Empty = { args: { stat: 'mean', of: 'Body Mass (g)', where: 'Island == "Atlantis"' } };

export const Mistake = { args: { stat: 'mean', of: 'Island' } };
