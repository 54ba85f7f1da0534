import { configure } from '../../components/index.ts';
import {
  $,
  all,
  board,
  click,
  control,
  expect,
  figures,
  hover,
  mount,
  names,
  people,
  problems,
  settled,
  source,
  textOf,
  trial,
} from './helpers.js';

const CARD = 'viz-card';
const chart = async (attributes, data = people, more = '') => {
  await mount(`${source('people', data, more)}<viz-card ${attributes}></viz-card>`);
  return $(CARD).data.map((row) => Object.values(row).join(' '));
};
const labels = (card = CARD) => all(card, '[part=mark]').map((mark) => mark.ariaLabel);
const fillOf = (card, label) => getComputedStyle(control(card, label, '.panels')).fill;

describe('what a chart shows', () => {
  const CASES = {
    'x="arm" include-missing x-order="c"': ['c 1', 'a 3', 'b 3', ' 1'],
    'x="arm" sort="value" stat="sum" of="age" limit="2"': ['b 168', 'a 138'],
    'x="arm" color="sex" sort="value" y="age" limit="1"': ['b F 52', 'b M 116'],
    'x="sex" stat="percent" weight="id" facet="smokes" where="id != 5"': [
      'F true 83.33333333333334',
      'M false 100',
      'M true 16.666666666666664',
    ],
    'x="age" x-breaks="40, 50, 69" include-missing': ['40 to 49 2', '50 to 69 4', ' 2'],
    'x="kg" x-breaks="-Inf, 70, Inf" color="age" color-breaks="0, 50, 99" color-bin-labels="young, old"': [
      '< 70 young 1',
      '< 70 old 2',
      '≥ 70 young 1',
      '≥ 70 old 3',
    ],
    'x="arm" x-map=\'{"a": "active", "c": "active"}\' x-order="b"': ['b 3', 'active 4'],
    'x="sex" stat="mean" of="id" error-bars="se" where="id < 4"': ['F 1  ', 'M 2.5 2 3'],
    'type="histogram" x="id" bins="2"': ['1 4.5 4', '4.5 8 4'],
    'type="histogram" x="joined" x-breaks="2024-01-01, 2024-03-01, 2024-03-02, 2024-06-30"': [
      '2024-01-01 2024-03-01 3',
      '2024-03-01 2024-03-02 0',
      '2024-03-02 2024-06-30 5',
    ],
    'type="timeline" x="joined" period="quarter" color="sex" stat="percent"': [
      '2024-01-01 F 40',
      '2024-01-01 M 60',
      '2024-04-01 F 66.66666666666666',
      '2024-04-01 M 33.33333333333333',
    ],
    'type="timeline" x="joined" period="quarter" color="arm" responses="a, c"': ['2024-01-01 60', '2024-04-01 50'],
    'type="timeline" x="joined" period="month" where="id %in% c(1, 4)"': [
      '2024-01-01 1',
      '2024-02-01 0',
      '2024-03-01 1',
    ],
    'type="timeline" x="joined" period="week" where="id == 1"': ['2024-01-01 1'],
  };
  for (const [attributes, want] of Object.entries(CASES)) {
    it(attributes, async () => expect([await chart(attributes), problems()]).to.eql([want, '']));
  }

  it('lists the outliers of a box', async () => {
    await chart(
      'type="boxplot" y="v"',
      [1, 10, 11, 12, 13, 14, 40, 40, 12].map((v) => ({ v })),
    );
    expect($(CARD).data).to.eql([{ low: 10, q1: 11, median: 12, q3: 14, high: 14, outliers: [1, 40, 40] }]);
  });

  it('draws a battery with its labels, centred on the middle of its whole scale', async () => {
    const described = `labels='{"q1": "Trust"}' levels='{"q1": [1, 2, 3, 4, 5]}' value-labels='{"q1": {"1": "Never"}}'`;
    const rows = await chart(
      'type="stackedbar" x="q1, q2" diverging',
      { q1: [1, 3, 3, 4], q2: [4, 4, null, null] },
      described,
    );
    expect(rows).to.eql(['q1 1 25', 'q1 3 50', 'q1 4 25', 'q2 4 100']);
    const [middle, agreed] = ['Trust, 3', 'q2, 4'].map((label) => control(CARD, label).getBoundingClientRect());
    expect(middle.left + middle.width / 2).to.be.closeTo(agreed.left, 1);
    await click(control(CARD, 'Trust, Never'));
    expect($(CARD).selection).to.eql([{ from: 'people', variable: 'q1', values: [1] }]);
  });

  it('selects exactly the rows of a bin, a merged value and what lies outside the breaks', async () => {
    for (const [attributes, label, want] of [
      ['x="kg" x-breaks="58, 70, 92"', '58 to <70', 'Ada Di Hal'],
      ['x="kg" x-breaks="58, 70, 92"', '70 to 92', 'Bo Ed Flo Gus'],
      ['x="kg" x-breaks="60, 80" include-missing x-missing-label="Other"', 'Other', 'Cy Ed Hal'],
      ['x="arm" x-map=\'{"a": "ac", "c": "ac"}\'', 'ac', 'Ada Bo Ed Flo'],
    ]) {
      await chart(attributes);
      await click(control(CARD, label));
      expect(await names()).to.equal(want);
      expect(all(CARD, '[part=mark][aria-pressed=true]')).to.eql([control(CARD, label)]);
    }
  });

  it('fits a trend line by least squares', async () => {
    await chart('type="scatter" x="x" y="y" trend', { x: [0, 1, 2, 3], y: [0, 2, 0, 2] });
    expect(all(CARD, 'crossdeck-plot')[0].panel.layers[1].marks[0].ends.map((end) => end.toFixed(9))).to.eql([
      '0.400000000',
      '1.600000000',
    ]);
  });

  it('joins a map by any code, and reports those that match nothing', async () => {
    await chart('type="map" x="c"', { c: ['de', 'FRA', 'SG', 'Atlantis'] });
    expect(
      labels()
        .map((label) => label.split(':')[0])
        .sort(),
    ).to.eql(['FRA, France', 'SG, Singapore', 'de, Germany']);
    expect(board().problems).to.have.length(1);
    expect([problems(), textOf(CARD)].every((text) => text.includes('Atlantis'))).to.equal(true);
    await chart('type="map" geo="us" x="c"', { c: ['WY', 'DC', 'AK'] });
    expect(labels().map((label) => label.split(':')[0])).to.eql([
      'AK, Alaska',
      'DC, District of Columbia',
      'WY, Wyoming',
    ]);
  });

  it('draws GeoJSON whose rings run either way', async () => {
    await chart('type="map" x="c" geo-key="zone"', { c: ['w', 'e'] });
    const square = (x) => [
      [x, 0],
      [x + 1, 0],
      [x + 1, 1],
      [x, 1],
      [x, 0],
    ];
    const feature = (zone, ring) => ({
      type: 'Feature',
      properties: { zone },
      geometry: { type: 'Polygon', coordinates: [ring] },
    });
    $(CARD).geo = { type: 'FeatureCollection', features: [feature('w', square(0)), feature('e', square(1).reverse())] };
    await settled();
    expect(control(CARD, 'w').getBoundingClientRect().right).to.be.closeTo(
      control(CARD, 'e').getBoundingClientRect().left,
      1.5,
    );
  });

  it('holds a heatmap to its colour bounds', async () => {
    await chart(
      'type="heatmap" x="arm" y="sex" stat="max" of="age" color-min="0" color-max="55" palette="white, rgb(0, 0, 255)"',
    );
    expect([fillOf(CARD, 'a, F'), fillOf(CARD, 'b, M')]).to.eql(['rgb(0, 0, 255)', 'rgb(0, 0, 255)']);
    expect(fillOf(CARD, 'a, M')).not.to.equal('rgb(0, 0, 255)');
  });

  it('gives a value one colour everywhere, whatever is filtered', async () => {
    await mount(`${source('p', people)}${source('q', people.slice(2, 5))}<value-colors variable="arm" colors='{"c": "rgb(1, 2, 3)"}'></value-colors>
      <viz-card id="a" from="p" x="arm" color="arm"></viz-card><viz-card id="b" type="pie" from="q" x="arm"></viz-card>`);
    const before = fillOf('#a', 'b');
    board().filters.set({ from: 'p', variable: 'arm', values: ['b', 'c'] });
    await settled();
    expect([fillOf('#a', 'b'), fillOf('#b', 'b'), fillOf('#a', 'c'), fillOf('#b', 'c')]).to.eql([
      before,
      before,
      'rgb(1, 2, 3)',
      'rgb(1, 2, 3)',
    ]);
  });

  it("highlights a picked group's line in another chart", async () => {
    const line = (id) =>
      `<viz-card id="${id}" type="timeline" x="joined" period="quarter" color="sex" stat="percent" link="highlight"></viz-card>`;
    await mount(`${source('people', people)}${line('a')}${line('b')}`);
    await click(control('#a', 'M', '.legend'));
    expect(all('#b', '.highlight path').map((path) => path.getAttribute('d'))).to.eql([
      control('#b', 'M', '.panels').getAttribute('d'),
    ]);
  });

  it('writes tooltips with prefix, suffix and locale, and labels as text, on both renderers', async () => {
    for (const renderer of ['d3', 'highcharts']) {
      await chart(`x="g" y="n" locale="de" tooltip-prefix="~" tooltip-suffix=" kg" renderer="${renderer}"`, {
        g: ['<18', '<b>R&D</b>'],
        n: [20314.5, 9000],
      });
      await hover(control(CARD, '<18'));
      expect(textOf(all(CARD, '.tooltip:popover-open')[0])).to.equal('<18 Sum of n~20.314,5 kg');
      expect(all(CARD, 'svg text').map(textOf)).to.include.members(['<18', '<b>R&D</b>', '20k']);
    }
  });

  it('explains options that do not fit', async () => {
    for (const [attributes, message] of Object.entries({
      'type="bars" x="arm"': 'Did you mean "bar"',
      'type="histogram" x="arm"': 'Try type="bar"',
      'type="scatter" x="age"': 'needs y',
      'type="pie" x="arm" stat="mean" of="age"': 'add up',
      'x="age" x-breaks="5, 1"': 'each greater than the one before',
      'x="age" x-breaks="1, 5" x-bin-labels="a, b"': 'needs 1 different labels',
      'x="arm" x-map="{a}"': 'x-map is not valid JSON',
      'x="arm" palette="url(x), red"': 'is not a colour',
      'x="arm" where="age >"': 'In where="age >"',
      'type="histogram" x="age" bins="1e9"': 'from 1 to 2,000',
    })) {
      await chart(attributes);
      expect(textOf(CARD), attributes).to.contain(message);
      expect(problems(), attributes).to.contain(message);
    }
  });
});

describe('defaults', () => {
  afterEach(() => configure({ stat: undefined, of: undefined, subtitle: undefined, highchartsUrl: undefined }));

  it('come from the element, the nearest view-defaults, then configure(), option by option', async () => {
    configure({ stat: 'max', of: 'id', subtitle: 'Page' });
    await mount(`${trial}<view-defaults from="people" x="sex" of="age" include-missing footer="Outer"><view-defaults of="kg">
      <viz-card id="a"></viz-card><viz-card id="b" x="arm" of="id" include-missing="false"></viz-card><summary-table variables="age"></summary-table>
    </view-defaults><viz-card id="c"></viz-card></view-defaults>`);
    expect(['#a', '#b', '#c'].map((id) => figures(id))).to.eql([
      [70, 92],
      [6, 7, 5],
      [75, 69],
    ]);
    expect(textOf('summary-table')).to.contain('Page').and.contain('Outer');
    configure({ stat: 'min' });
    $('view-defaults view-defaults').removeAttribute('of');
    await settled();
    expect(figures('#a')).to.eql([34, 41]);
  });

  it('says how to add Highcharts where it is missing', async () => {
    configure({ highchartsUrl: '/nowhere/' });
    await chart('x="sex" renderer="highcharts"');
    expect(textOf(CARD)).to.contain('npm install highcharts');
  });

  it("lays Highcharts options over its own, or takes the page's", async () => {
    await chart(`x="sex" renderer="highcharts" highcharts='{"title": {"text": "Over"}}'`);
    expect([textOf(CARD).includes('Over'), labels().length]).to.eql([true, 2]);
    $(CARD).highcharts = (data) => ({
      title: { text: data.map(({ x, value }) => x + value).join() },
      series: [{ type: 'spline', data: data.map(({ value }) => value) }],
    });
    board().filters.set({ from: 'people', variable: 'age', range: [50, null] });
    await settled();
    expect([textOf(CARD).includes('F3,M2'), all(CARD, '.highcharts-spline-series').length > 0]).to.eql([true, true]);
  });
});
