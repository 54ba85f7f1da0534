import { describeElement } from './story.js';

export default { title: 'Guides/Failed requests', ...describeElement('data-source', { before: '' }) };

/** The source shows the error and offers a retry. The views only say that they are not available. */
export const Mistake = {
  args: { name: 'penguins', src: 'data/no-such-file.csv' },
  parameters: { after: '<value-box></value-box>\n  <viz-card x="Species"></viz-card>' },
};
