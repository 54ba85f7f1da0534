import { describeElement } from './story.js';

export default {
  title: 'Data/value-colors',
  ...describeElement('value-colors', {
    after: '<viz-card x="Island" color="Species"></viz-card>\n  <viz-card type="pie" x="Species"></viz-card>',
  }),
};

export const ByVariable = {
  args: { variable: 'Species', colors: '{"Adelie": "darkorange", "Chinstrap": "purple", "Gentoo": "teal"}' },
};
