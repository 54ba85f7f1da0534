import { describeElement, NOT_YET } from './story.js';

export default { title: 'Content/markdown-text', ...describeElement('markdown-text') };

export const LiveFigures = {
  args: {
    text: '## Penguins\n\nThe {{ }} birds weigh {{ stat="mean" of="Body Mass (g)" format=",.0f" }} g on average.\n\n> [!TIP]\n> Choose an island.',
  },
  parameters: { after: '<viz-card x="Island"></viz-card>' },
};
export const Loading = { args: { text: 'There are {{ }} birds.' }, parameters: { before: NOT_YET } };
export const Mistake = { args: { text: 'The mean is {{ stat="mean" of="Mass" }}.' } };
