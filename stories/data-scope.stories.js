import { describeElement } from './story.js';

export default {
  title: 'Data/data-scope',
  ...describeElement('data-scope', {
    inside: `<data-filter from="penguins" variable="Island" values="Dream"></data-filter>
  <filter-panel></filter-panel>
  <value-box label="In the scope"></value-box>`,
    after: '<value-box label="Outside it"></value-box>',
  }),
};

export const Module = { args: { name: 'dream', label: 'Dream Island' } };
