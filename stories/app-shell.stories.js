import { describeElement } from './story.js';

export default {
  title: 'Layout/app-shell',
  ...describeElement('app-shell', {
    inside: `<app-page name="islands" label="Islands"><h1>Islands</h1><viz-card x="Island"></viz-card></app-page>
  <app-page name="species" label="Species" group="Birds"><viz-card x="Species"></viz-card></app-page>
  <app-page name="about" label="About" side="end"><blockquote>Plain HTML is styled too.</blockquote></app-page>`,
  }),
};

const args = { heading: 'Penguins', footer: 'Palmer Station, Antarctica', routing: 'false' };

export const Bar = { args };
export const Sidebar = { args: { ...args, navigation: 'sidebar' } };
export const Modern = { args: { ...args, theme: 'modern' } };
export const Academic = { args: { ...args, theme: 'academic' } };
export const Mistake = { args: { ...args, links: '[{}]' } };
