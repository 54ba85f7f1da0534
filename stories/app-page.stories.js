import { describeElement } from './story.js';

export default {
  title: 'Layout/app-page',
  ...describeElement('app-page', { inside: '<viz-card x="Species"></viz-card>' }),
};

export const WithCondition = { args: { name: 'dream', from: 'penguins', where: 'Island == "Dream"' } };
export const Mistake = { args: { name: 'dream', from: 'penguins', where: 'Iland == "Dream"' } };
