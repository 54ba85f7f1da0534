import { describeElement } from './story.js';
import { configure } from '../components/index.ts';

export default { title: 'Content/named-icon', ...describeElement('named-icon') };

const body = '<path fill="currentColor" d="M2 14V8h3v6zm4.5 0V2h3v12zm4.5 0V5h3v9z"/>';
configure({ icons: [{ prefix: 'own', icons: { bars: { body } } }] });

export const Registered = { args: { name: 'own:bars', label: 'Chart' } };
export const Unknown = { args: { name: 'own:lines', label: 'Chart' } };
