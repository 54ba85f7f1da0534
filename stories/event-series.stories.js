import { describeElement, STUDY } from './story.js';

const before = `${STUDY}\n  <event-timeline from="adsl" subject="USUBJID" start="TRTSDT" end="TRTEDT">`;

export default {
  title: 'Extensions/event-series',
  ...describeElement('event-series', { before, after: '</event-timeline>' }),
};

export const Points = { args: { label: 'Onsets', from: 'adae', start: 'ASTDT', detail: 'AEDECOD' } };

export const Doses = {
  args: { label: 'Doses', from: 'adex', start: 'ASTDT', end: 'AENDT', dose: 'DOSE', unit: 'UNIT' },
};
