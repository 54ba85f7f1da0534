import { describeElement, TRIAL } from './story.js';

export default {
  title: 'Layout/What a page shows',
  ...describeElement('app-shell', { before: TRIAL }),
};

const args = { heading: 'Trial', routing: 'false' };

/** Click a bar, and open the other page. The row at its top names the selection, and clears it. */
export const ActiveFilters = {
  args,
  parameters: {
    before: `${TRIAL}
  <data-filter from="adsl" variable="AGE" range="65, 85"></data-filter>`,
    inside: `<app-page name="subjects" label="Subjects"><viz-card from="adsl" x="ARM"></viz-card></app-page>
  <app-page name="women" label="Women" from="adsl" where='SEX == "F"'>
    <viz-card from="adae" x="AESEV"></viz-card>
  </app-page>`,
  },
};

/** The second chart states its condition. Click the bar of the men, and it names the selection that emptied it. */
export const CaptionAndEmptyView = {
  args,
  parameters: {
    inside: `<viz-card from="adsl" x="SEX"></viz-card>
  <viz-card from="adsl" x="ARM" heading="Arms" where='SEX == "F" & AGE >= 65'></viz-card>`,
  },
};
