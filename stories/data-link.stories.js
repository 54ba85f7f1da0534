import { describeElement, TRIAL } from './story.js';

export default {
  title: 'Data/data-link',
  ...describeElement('data-link', {
    before: TRIAL.replace(/\s*<data-link.*/, ''),
    after: '<viz-card from="adae" x="AESEV" color="adsl.ARM"></viz-card>',
  }),
};

export const ByKey = { args: { parent: 'adsl', child: 'adae', by: 'USUBJID' } };

export const Mistake = { args: { parent: 'adae', child: 'adsl', by: 'USUBJID' } };
