import { describeElement, TRIAL } from './story.js';

const LABS = `${TRIAL}
  <data-source name="adlb" label="Lab results" src="data/a-adlb.csv"></data-source>
  <data-link parent="adsl" child="adlb" by="USUBJID"></data-link>`;

const COUNTS = `<value-box from="adsl" label="Subjects"></value-box>
  <value-box from="adlb" label="Lab results"></value-box>`;

const ALT = { type: 'histogram', from: 'adlb', x: 'AVAL', where: 'PARAMCD == "ALT"' };

export default { title: 'Views/Selections', ...describeElement('viz-card', { before: LABS, after: COUNTS }) };

export const RowsThatAreDrawn = { args: ALT };

export const SubjectsByTwoTests = {
  args: { ...ALT, selects: 'adsl' },
  parameters: {
    after: `<viz-card type="histogram" from="adlb" x="AVAL" where='PARAMCD == "AST"' selects="adsl"></viz-card>
  ${COUNTS}`,
  },
};

export const DownOnly = { args: { ...ALT, lift: 'false' } };

export const FilterThatSelects = {
  args: { from: 'adae', x: 'AESEV' },
  parameters: {
    before: `${TRIAL}
  <data-filter from="adae" variable="AESEV" values="Severe" selects="adsl"></data-filter>
  <filter-panel></filter-panel>`,
    after: '',
  },
};
