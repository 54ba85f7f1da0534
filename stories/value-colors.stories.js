import { storiesOf } from './story.js';

export default {
  title: 'Data/value-colors',
  ...storiesOf('value-colors', {
    after: '<viz-card x="Island" color="Species"></viz-card>\n  <viz-card type="pie" x="Species"></viz-card>',
  }),
};

export const ByVariable = {
  args: { variable: 'Species', colors: '{"Adelie": "darkorange", "Chinstrap": "purple", "Gentoo": "teal"}' },
};
