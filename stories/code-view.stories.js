import { describeElement, NOT_YET, PENGUINS } from './story.js';

const CHART = '<viz-card id="mass" x="Species" stat="mean" of="Body Mass (g)"></viz-card>';

export default { title: 'Views/code-view', ...describeElement('code-view', { before: `${PENGUINS}\n  ${CHART}` }) };

export const OfAView = { args: { view: 'mass' } };
export const OfADataset = { args: { from: 'penguins', language: 'sql' } };
export const Loading = { args: { from: 'penguins' }, parameters: { before: NOT_YET } };
export const Mistake = { args: { view: 'mas' } };
