import { describeElement } from './story.js';

export default {
  title: 'Content/callout-box',
  ...describeElement('callout-box', { inside: 'Two birds were not weighed.' }),
};

export const Note = { args: { kind: 'note' } };
export const Tip = { args: { kind: 'tip' } };
export const Warning = { args: { kind: 'warning' } };
export const Caution = { args: { kind: 'caution' } };
export const Important = { args: { kind: 'important' } };
export const Mistake = { args: { kind: 'hint' } };
