import { describeElement } from './story.js';

export default { title: 'Controls/file-drop', ...describeElement('file-drop', { before: '' }) };

export const Empty = { args: { name: 'upload' } };

const dropping = (content) => ({
  args: { name: 'upload' },
  play: ({ canvasElement }) => {
    canvasElement.querySelector('file-drop').data = new File([content], 'doses.csv');
  },
});

export const Preview = dropping('site;day;dose\n007;25.03.2024;1.234,5\n012;01.04.2024;80');
