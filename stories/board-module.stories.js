import { defineModule, html } from '../components/extend.ts';
import { describeElement, NOT_YET } from './story.js';

defineModule({
  id: 'heaviest',
  title: 'The heaviest penguins',
  needs: { penguins: { Species: 'text', 'Body Mass (g)': 'number' } },
  ask: (board) =>
    board
      .rows('penguins')
      .sort([{ column: 'Body Mass (g)', descending: true }])
      .head(3),
  render: (table, { write }) =>
    table.length
      ? table.rows().map((row) => html`<div>${row.Species}, ${write.number(row['Body Mass (g)'])} g</div>`)
      : undefined,
});

export default {
  title: 'Extensions/board-module',
  ...describeElement('board-module', { after: '<viz-card x="Island"></viz-card>' }),
};

export const Module = { args: { name: 'heaviest' } };

export const Loading = { ...Module, parameters: { before: NOT_YET } };

export const Mistake = { args: { name: 'lightest' } };
