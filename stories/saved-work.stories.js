import { describeElement, PENGUINS } from './story.js';

const TABS = `<tab-group>
    <tab-panel label="Species"><viz-card x="Species"></viz-card></tab-panel>
    <tab-panel label="Islands"><viz-card x="Island"></viz-card></tab-panel>
  </tab-group>`;

const study = (set, rows) =>
  `<data-source name="d" set="${set}"><script type="text/csv">${rows}</script></data-source>`;

export default { title: 'Controls/Saved work', ...describeElement('snapshot-menu', { before: PENGUINS, after: TABS }) };

const COLONY = "{ id: 'Colony', from: 'penguins', variable: 'Colony', values: ['North'] }";
const button = (label, code) => `<button onclick="this.closest('data-board').board.${code}">${label}</button>`;

export const SnapshotsKeepTheOpenTab = {};

export const AFilterIsSetAside = {
  parameters: {
    after: `${button('Restore a filter on a missing column', `restoreState({ version: 1, filters: [${COLONY}] })`)}
  <viz-card x="Species"></viz-card>`,
  },
};

export const AFilterFromAnotherStudy = {
  parameters: {
    before: `${study('Pilot', 'site\nA\nB\nC')}\n  ${study('Main', 'site\nA\nX\nY')}`,
    after: `<data-filter from="d" variable="site"></data-filter>
  <filter-panel></filter-panel>
  ${button('Untick a site, and then switch to the main study', "activeSet = 'Main'")}
  <viz-card x="site"></viz-card>`,
  },
};
