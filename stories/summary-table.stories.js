import { NOT_YET, describeElement, TRIAL } from './story.js';

export default { title: 'Views/summary-table', ...describeElement('summary-table', { before: TRIAL }) };

export const Demographics = { args: { from: 'adsl', variables: 'AGE, SEX, BMI', by: 'ARM' } };

export const AdverseEvents = {
  args: { from: 'adae', variables: 'AEBODSYS, AEDECOD', by: 'adsl.ARM', subjects: 'adsl', nested: true, sort: 'value' },
};

export const Loading = { args: { variables: 'Species' }, parameters: { before: NOT_YET } };

export const Empty = { args: { from: 'adsl', variables: 'AGE', where: 'AGE > 200' } };

export const Mistake = { args: { from: 'adsl', variables: 'AEG' } };
