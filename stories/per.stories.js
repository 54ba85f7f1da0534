import { describeElement, TRIAL } from './story.js';

export default { title: 'Guides/Counting subjects', ...describeElement('viz-card', { before: TRIAL }) };

export const Incidence = {
  args: { from: 'adae', per: 'adsl', x: 'AEDECOD', color: 'adsl.ARM', stat: 'percent', sort: 'value', limit: 5 },
  parameters: {
    after: `<viz-card from="adae" x="AESEV"></viz-card>
  <value-box from="adae" per="adsl" stat="percent" label="With an event"></value-box>`,
  },
};

export const MeanOfSubjects = { args: { from: 'adae', per: 'adsl', x: 'AESEV', stat: 'mean', of: 'adsl.AGE' } };
