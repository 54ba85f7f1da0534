import { describeElement, TRIAL } from './story.js';

export default {
  title: 'Data/data-merge',
  ...describeElement('data-merge', {
    before: `${TRIAL}
  <picks-selector name="x" datasets="adsl" selected-variables="AGE"></picks-selector>
  <picks-selector name="y" datasets="adae" selected-variables="AEDECOD"></picks-selector>`,
    after: '<data-table from="anl"></data-table>',
  }),
};

export const TwoPicks = { args: { name: 'anl', picks: 'x, y', join: 'left' } };

export const Mistake = { args: { name: 'anl', picks: 'x, z' } };
