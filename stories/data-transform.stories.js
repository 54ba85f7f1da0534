import { describeElement } from './story.js';

export default {
  title: 'Data/data-transform',
  ...describeElement('data-transform', { after: '<viz-card type="histogram" from="heavy" x="kg"></viz-card>' }),
};

export const Computed = {
  args: { name: 'heavy', from: 'penguins', compute: 'kg = `Body Mass (g)` / 1000', where: 'kg > 4' },
};

export const Mistake = { args: { name: 'heavy', from: 'penguins', compute: 'kg = Island / 1000' } };
