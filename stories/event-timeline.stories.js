import { describeElement, STUDY } from './story.js';

const inside = `<event-series label="Doses" from="adex" start="ASTDT" end="AENDT" dose="DOSE" unit="UNIT"></event-series>
  <event-series label="Events" from="adae" start="ASTDT" end="AENDT" detail="AEDECOD" filters="AESER, AEBODSYS, AEDECOD"></event-series>`;
const args = { from: 'adsl', subject: 'USUBJID', start: 'TRTSDT', end: 'TRTEDT' };

export default { title: 'Extensions/event-timeline', ...describeElement('event-timeline', { before: STUDY, inside }) };

export const StudyDays = { args };

export const Dates = { args: { ...args, axis: 'dates', sort: 'earliest' } };

export const Empty = { args, parameters: { after: '<data-filter from="adsl" where="AGE > 200"></data-filter>' } };

export const Loading = { args, parameters: { before: '<data-source name="adsl"></data-source>', inside: '' } };

export const Mistake = { args: { ...args, start: 'ARM' } };
