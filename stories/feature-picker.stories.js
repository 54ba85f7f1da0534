import { describeElement } from './story.js';

const before = `<data-source name="biopsies" src="data/biopsies.csv" primary-key="biopsy"></data-source>
  <data-source name="proteins" src="data/proteins.csv" primary-key="protein"></data-source>
  <data-source name="levels" kind="matrix" src="data/levels.csv" options='{"rows": "proteins", "columns": "biopsies"}'></data-source>`;

export default {
  title: 'Extensions/feature-picker',
  ...describeElement('feature-picker', {
    before,
    after: '<viz-card type="violin" from="biopsies" x="tissue" y="@protein"></viz-card>',
  }),
};

export const One = { args: { name: 'protein', from: 'levels', selected: 'TNF' } };

export const Bubbles = {
  args: { name: 'protein', from: 'levels', selected: 'IL6, TNF, CRP', multiple: true },
  parameters: { after: '<viz-card type="bubbles" from="biopsies" x="donor" y="@protein"></viz-card>' },
};

export const Mistake = { args: { name: 'protein', from: 'biopsies' } };
