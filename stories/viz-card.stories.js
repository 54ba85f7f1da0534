import { NOT_YET, describeElement, STRIKES, WORLD } from './story.js';

export default { title: 'Views/viz-card', ...describeElement('viz-card') };

export const Bar = { args: { x: 'Island', color: 'Species' } };

export const MeansWithErrorBars = {
  args: { x: 'Species', stat: 'mean', of: 'Body Mass (g)', 'error-bars': 'ci', horizontal: true },
};

export const StackedBar = { args: { type: 'stackedbar', x: 'Island', color: 'Species', stat: 'percent' } };

export const Battery = {
  args: { type: 'stackedbar', x: 'price, taste, service', 'color-order': 'Poor, Fair, Good', diverging: true },
  parameters: {
    before: `<data-source name="survey"><script type="text/csv">
price,taste,service
Poor,Good,Good
Fair,Good,Poor
Poor,Fair,Good
Good,Good,Fair
</script></data-source>`,
  },
};

export const Histogram = { args: { type: 'histogram', x: 'Body Mass (g)' } };

export const Density = { args: { type: 'density', x: 'Flipper Length (mm)', color: 'Species' } };

export const Boxplot = { args: { type: 'boxplot', x: 'Species', y: 'Body Mass (g)' } };

export const Violin = { args: { type: 'violin', x: 'Species', y: 'Body Mass (g)' } };

export const Timeline = {
  args: { type: 'timeline', x: 'Flight Date', period: 'year', color: 'Wildlife Size' },
  parameters: { before: STRIKES },
};

export const Heatmap = {
  args: { type: 'heatmap', x: 'Time of day', y: 'Phase of flight' },
  parameters: { before: STRIKES },
};

export const Treemap = { args: { type: 'treemap', x: 'Island', color: 'Species' } };

export const Pie = { args: { type: 'pie', x: 'Species' } };

export const Scatter = {
  args: { type: 'scatter', x: 'Flipper Length (mm)', y: 'Body Mass (g)', color: 'Species', trend: true },
};

export const Choropleth = { args: { type: 'map', geo: 'us', x: 'Origin State' }, parameters: { before: STRIKES } };

export const Bubbles = {
  args: { type: 'scatter', x: 'fertility', y: 'life_expect', size: 'pop', where: 'year == 2005' },
  parameters: { before: WORLD },
};

export const Facets = { args: { type: 'histogram', x: 'Body Mass (g)', facet: 'Species' } };

export const Highcharts = { args: { x: 'Island', color: 'Species', renderer: 'highcharts' } };

export const Highlighting = {
  args: { x: 'Species', link: 'highlight' },
  parameters: { after: '<viz-card type="histogram" x="Body Mass (g)"></viz-card>' },
};

export const Loading = { args: { x: 'Species' }, parameters: { before: NOT_YET } };

export const Empty = { args: { x: 'Species', where: 'Island == "Atlantis"' } };

export const Mistake = { args: { x: 'Speceis' } };
