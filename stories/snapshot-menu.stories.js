import { describeElement } from './story.js';

const after =
  '<filter-panel></filter-panel>\n  <viz-card x="Species"></viz-card>\n  <viz-card type="histogram" x="Body Mass (g)"></viz-card>';

export default { title: 'Controls/snapshot-menu', ...describeElement('snapshot-menu', { after }) };

export const UndoAndSnapshots = {};
