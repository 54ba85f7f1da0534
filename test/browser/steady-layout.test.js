import { $, all, board, expect, mount, settled, textOf, trial } from './helpers.js';

const boxOf = (host, part) => all(host, `[part=${part}]`)[0].getBoundingClientRect();

describe('a note that comes or goes', () => {
  const VIEWS = {
    'value-box': '',
    'viz-card': 'x="arm"',
    'summary-table': 'variables="age"',
  };
  for (const [tag, attributes] of Object.entries(VIEWS)) {
    it(`leaves the height of a ${tag} alone`, async () => {
      await mount(`${trial}<${tag} from="people" ${attributes}></${tag}>`);
      const { offsetHeight } = $(tag);
      $(tag).setAttribute('wehre', 'age > 1');
      await settled();
      expect(textOf(all(tag, '[part=problem]')[0])).to.equal('There is no attribute "wehre". Did you mean "where"?');
      expect($(tag).offsetHeight).to.equal(offsetHeight);
    });
  }

  for (const footer of ['', 'footer="A survey"']) {
    it(`takes its room from the chart, with ${footer || 'no footer'}`, async () => {
      await mount(`${trial}<viz-card from="people" x="arm" limit="2" ${footer}></viz-card>`);
      const { offsetHeight } = $('viz-card');
      expect(textOf('viz-card')).to.contain('Showing 2 of');
      board().filters.set({ from: 'people', variable: 'name', values: ['Ada'] });
      await settled();
      expect(textOf('viz-card')).not.to.contain('Showing');
      // WebKit rounds the height of a line down to whole pixels.
      expect($('viz-card').offsetHeight).to.be.closeTo(offsetHeight, 1);
    });
  }
});

describe('value boxes', () => {
  const BOXES = `<value-box id="plain" from="people"></value-box>
    <value-box id="captioned" from="people" where="age > 40"></value-box>
    <value-box id="warned" from="events" stat="sum" of="people.age"></value-box>`;
  const valueTops = () =>
    new Set(['#plain', '#captioned', '#warned'].map((box) => Math.round(boxOf(box, 'value').top)));

  it('keep their values on one baseline in a row', async () => {
    await mount(trial + BOXES);
    expect(all('#warned', '[part=problem]')).to.have.length(1);
    expect(valueTops().size).to.equal(1);
  });

  it('keep the value near the label beside a chart', async () => {
    await mount(`${trial}<card-grid style="--cd-chart-width: 200px">${BOXES}
      <viz-card from="people" x="arm"></viz-card></card-grid>`);
    expect($('#plain').offsetHeight).to.equal($('viz-card').offsetHeight);
    expect(boxOf('#plain', 'value').top - boxOf('#plain', 'label').bottom).to.be.below(24);
    expect(valueTops().size).to.equal(1);
  });
});

describe('the row of active filters', () => {
  it('starts with what the viewer can clear', async () => {
    await mount(`${trial}<data-filter from="people" variable="arm" values="a" fixed></data-filter>
      <data-filter from="people" variable="age" range="40, 70"></data-filter>
      <app-shell routing="false"><app-page name="who"><viz-card from="people" x="sex"></viz-card></app-page></app-shell>`);
    $('viz-card').selection = [{ variable: 'sex', values: ['F'] }];
    await settled();
    const [bar] = all('app-shell', '[part=filters]');
    expect(all(bar, '.chip .clip').map(textOf)).to.eql(['age: 40 to 70', 'sex: F', 'arm: a']);
  });
});
