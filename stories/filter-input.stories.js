import { describeElement, NOT_YET } from './story.js';

export default {
  title: 'Content/filter-input',
  ...describeElement('filter-input', { after: '<viz-card x="Species"></viz-card>' }),
};

export const DropDown = { args: { variable: 'Island' } };
export const CheckBoxes = { args: { variable: 'Island', control: 'checkboxes' } };
export const RadioButtons = { args: { variable: 'Island', control: 'radios', values: 'Dream' } };
export const Slider = { args: { variable: 'Body Mass (g)', control: 'slider' } };
export const Loading = { args: { variable: 'Island' }, parameters: { before: NOT_YET } };
export const Mistake = { args: { variable: 'Iland' } };
