import shop from '../examples/shop/index.html?raw';
import trial from '../examples/trial/index.html?raw';

export default { title: 'Dashboards', tags: ['!autodocs'] };

/** The board of an example page. */
function storyOf(page) {
  const code = /<data-board[^]*<\/data-board>/.exec(page)[0].replace(' persist="url"', '');
  return { render: () => code, parameters: { docs: { source: { code, language: 'html' } } } };
}

export const ClinicalTrial = storyOf(trial);
export const Shop = storyOf(shop);
