import { NOT_YET, describeElement } from './story.js';

export default { title: 'Views/data-table', ...describeElement('data-table') };

export const Rows = { args: { 'order-by': '-Body Mass (g)' } };

export const ChosenColumns = {
  args: { columns: 'Species, where(numeric)' },
  parameters: { after: '<value-box from="penguins" label="Penguins"></value-box>' },
};

export const Loading = { args: {}, parameters: { before: NOT_YET } };

export const Empty = { args: { where: 'Island == "Atlantis"' } };

export const Mistake = { args: { columns: 'Speceis' } };
