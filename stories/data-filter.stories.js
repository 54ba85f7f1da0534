import { describeElement } from './story.js';

export default {
  title: 'Data/data-filter',
  ...describeElement('data-filter', {
    after: '<filter-panel></filter-panel>\n  <value-box from="penguins" label="Penguins"></value-box>',
  }),
};

export const ByValues = { args: { from: 'penguins', variable: 'Island', values: 'Dream, Biscoe' } };

export const ByRange = { args: { from: 'penguins', variable: 'Body Mass (g)', range: '4000,' } };

export const Fixed = {
  args: { from: 'penguins', where: '!is.na(Sex)', label: 'Sex is known', fixed: true, anchored: true },
};

export const Mistake = { args: { from: 'penguins', variable: 'Island', range: '1, 2' } };
