import { PENGUINS, describeElement } from './story.js';

export default {
  title: 'Data/data-board',
  ...describeElement('data-board', {
    inside: `${PENGUINS}
  <filter-panel></filter-panel>
  <value-box from="penguins" label="Penguins"></value-box>
  <viz-card x="Species"></viz-card>
  <viz-card x="Island"></viz-card>`,
  }),
};

export const Layout = { args: {} };

export const Mistake = { args: { 'time-zone': 'Mars/Olympus' } };
