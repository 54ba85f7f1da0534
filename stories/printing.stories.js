import { PENGUINS } from './story.js';

export default { title: 'Layout/Printing' };

/** The Print button prints both pages and both tabs, each with its filters. */
export const AllPagesAndTabs = {
  render: () => `<data-board>
  ${PENGUINS}
  <app-shell heading="Penguins" routing="false">
    <filter-input variable="Island" values="Biscoe"></filter-input>
    <app-page name="birds" label="Birds">
      <tab-group>
        <tab-panel label="Species"><viz-card x="Species"></viz-card></tab-panel>
        <tab-panel label="Sex"><viz-card x="Sex"></viz-card></tab-panel>
      </tab-group>
    </app-page>
    <app-page name="males" label="Males" from="penguins" where='Sex == "MALE"'><data-table></data-table></app-page>
  </app-shell>
</data-board>`,
};
