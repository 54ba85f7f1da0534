import { describeElement, STRIKES } from './story.js';

export default { title: 'Views/viz-card/Periods and scales', ...describeElement('viz-card') };

export const BarsByYear = { args: { x: 'Flight Date', period: 'year' }, parameters: { before: STRIKES } };

export const SpansAndGaps = {
  args: { type: 'timeline', x: 'year', color: 'shop', of: 'sales' },
  parameters: {
    before: `<data-source name="sales"><script type="text/csv">
year,shop,sales
2019,Harbour,12
2020,Harbour,14
2021,Harbour,
2022,Harbour,17
2023,Harbour,19
2021,Station,4
2022,Station,9
2023,Station,13
</script></data-source>`,
  },
};

export const AnswersOutsideTheScale = {
  args: {
    type: 'stackedbar',
    x: 'price, taste, service',
    'color-order': 'Poor, Fair, Good',
    sort: 'value',
    diverging: true,
  },
  parameters: {
    before: `<data-source name="survey"><script type="text/csv">
price,taste,service
Poor,Good,Good
Fair,Good,Poor
Poor,Fair,Don't know
Don't know,Good,Fair
Good,Good,Refused
</script></data-source>`,
  },
};
