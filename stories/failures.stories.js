import { describeElement } from './story.js';

export default { title: 'Guides/Failed requests', ...describeElement('data-source', { before: '' }) };

/** The server sends a web page. The source shows the error and offers a retry, and the views only refer to it. */
export const Mistake = {
  args: { name: 'penguins', src: 'iframe.html' },
  parameters: { after: '<value-box></value-box>\n  <viz-card x="Species"></viz-card>' },
};
