import { describeElement, NOT_YET, PENGUINS } from './story.js';

const picks = ['x', 'y', 'z']
  .map(
    (name, at) =>
      `<picks-selector name="${name}" variables="where(numeric)" selected-variables="${at + 1}"></picks-selector>`,
  )
  .concat('<picks-selector name="color" variables="Species, Island, `Body Mass (g)`"></picks-selector>');

export default {
  title: 'Extensions/scatter-3d',
  ...describeElement('scatter-3d', {
    before: [PENGUINS, ...picks].join('\n  '),
    after: '<viz-card x="Island" link="highlight"></viz-card>',
  }),
};

export const Picked = { args: { x: '@x', y: '@y', z: '@z', color: '@color' } };

export const Loading = { args: { x: 'a', y: 'b', z: 'c' }, parameters: { before: NOT_YET } };

export const Mistake = { args: { x: '@x', y: '@y', z: 'Species' } };
