import { describeElement } from './story.js';

export default {
  title: 'Data/view-defaults',
  ...describeElement('view-defaults', {
    inside: '<viz-card x="Island"></viz-card>\n  <viz-card x="Sex" stat="count"></viz-card>',
  }),
};

export const Cascade = { args: { type: 'stackedbar', color: 'Species', stat: 'percent', horizontal: true } };
