import { describeElement } from './story.js';

const script = (code) => `<script type="text/plain">${code}</script>`;

export default {
  title: 'Data/data-script',
  ...describeElement('data-script', { before: '', after: '<data-table from="squares"></data-table>' }),
};

export const Prepared = {
  args: { datasets: 'squares', verify: true },
  parameters: { inside: script('const squares = [1, 2, 3].map((n) => ({ n, square: n * n }));') },
};
export const Mistake = { args: { datasets: 'squares' }, parameters: { inside: script('const squares = nothing();') } };
