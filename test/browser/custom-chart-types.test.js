import '../../components/blocks.ts';
import { defineChartType } from '../../components/extend.ts';
import '../strip-chart.js';
import {
  $,
  all,
  click,
  control,
  drag,
  expect,
  mount,
  names,
  people,
  placeIn,
  problems,
  settled,
  source,
  textOf,
} from './helpers.js';

const data = source('people', people);
const SIZE = 'style="width: 700px; height: 400px"';
const plots = () => all('#v', 'crossdeck-plot');
const brush = (plot, from, to) => drag(placeIn(plot, from, 0.1), placeIn(plot, to, 0.1));

/** Shows a card beside one that can highlight it. */
const mountCard = (attributes) =>
  mount(
    `${data}<viz-card id="v" ${SIZE} ${attributes}></viz-card><div><viz-card id="other" x="name" link="highlight"></viz-card></div>`,
  );

async function highlight(...values) {
  $('#other').selection = [{ variable: 'name', values }];
  await settled();
}

const COUNTRIES = ['DE', 'FR'];

/** For each kind of layer, the positions of a mark from its index and its value. */
const SHAPES = {
  bars: (index, value) => ({ x0: index, x1: index + 1, y0: 0, y1: value }),
  dots: (index, value) => ({ x: index + 0.5, y: value }),
  lines: (index, value) => ({ xs: [index, index + 1], ys: [0, value] }),
  areas: (index, value) => ({ xs: [index, index + 1], y0s: [0, 0], y1s: [value, value] }),
  boxes: (index, value) => ({ x0: index, x1: index + 1, low: 0, q1: 1, median: 2, q3: 3, high: value }),
  cells: (index, value) => ({ x: index, y: 0, value }),
  points: (index, value) => ({ x: index + 0.5, y: value }),
  slices: (_, value) => ({ value }),
  tiles: (_, value) => ({ value }),
  regions: (index, value) => ({ code: COUNTRIES[index], value }),
};

for (const [kind, shape] of Object.entries(SHAPES)) {
  defineChartType(`only-${kind}`, {
    needs: ['x'],
    draws: [kind],
    ask: ({ view }) =>
      view.highlighted().summarise(
        ['x'],
        [
          { name: 'count', stat: 'count' },
          { name: 'share', stat: 'mean', of: 'highlighted' },
        ],
      ),
    draw(table) {
      const marks = table.rows().map(({ x, count, share }, index) => ({
        ...shape(index, count),
        label: x,
        select: { x },
        highlight: share,
      }));
      const y = kind === 'cells' ? { title: '', labels: ['All'] } : { title: '', domain: [0, 5] };
      return { heading: kind, x: { title: '', labels: table.values('x') }, y, layers: [{ kind, marks }] };
    },
  });
}

defineChartType('stems', {
  needs: ['y'],
  ask: ({ view }) => view.distinct(),
  draw: (table) => ({
    heading: '',
    x: { title: '', domain: [0, 4] },
    y: { title: '', labels: table.values('y') },
    layers: [
      { kind: 'lines', marks: [{ label: '', xs: [0, 2], ys: [0.5, 0.5], color: 'teal' }] },
      { kind: 'bars', marks: [{ label: 'Bar', x0: 3, x1: 4, y0: 0.25, y1: 0.75 }] },
      { kind: 'dots', marks: [{ label: 'Dot', x: 2, y: 0.5 }] },
    ],
  }),
});

for (const renderer of ['d3', 'highcharts']) {
  describe(`a third party's chart type, on ${renderer}`, () => {
    const strip = `type="strip" renderer="${renderer}" y="sex"`;

    it('selects a range of numbers with a brush', async () => {
      await mountCard(`${strip} x="age"`);
      await brush(plots()[0], 0.55, 0.99);
      expect([await names(), problems()]).to.eql(['Ed Flo Gus Hal', '']);
      expect($('#v').data).to.have.length(8);
    });

    it('selects a range of dates with a brush', async () => {
      await mountCard(`${strip} x="joined"`);
      await brush(plots()[0], 0.62, 0.99);
      expect([await names(), problems()]).to.eql(['Gus Hal', '']);
    });

    it('draws a panel for each facet, in which a click and a brush select', async () => {
      await mountCard(`${strip} x="age" facet="smokes"`);
      expect(all('#v', '.panel-title').map(textOf)).to.eql(['No', 'Yes']);
      expect(plots().map((plot) => plot.querySelectorAll('[part=mark]').length)).to.eql([3, 4]);
      await click(control('#v', 'M, 47, Yes', '.panels'));
      expect($('#v').selection.map(({ variable }) => variable)).to.eql(['age', 'sex', 'smokes']);
      expect(await names()).to.equal('Cy');
      await brush(plots()[1], 0.55, 0.99);
      expect(await names()).to.equal('Ed Flo Gus Hal');
    });

    it('draws guides, bars and dots at the same height in a category of y', async () => {
      await mountCard(`type="stems" renderer="${renderer}" y="sex"`);
      const [guide] = all('#v', 'path[stroke=teal]');
      const [, height] = placeIn(control('#v', 'Dot', '.panels'));
      expect(placeIn(guide)[1]).to.be.closeTo(height, 1);
      expect(placeIn(control('#v', 'Bar', '.panels'))[1]).to.be.closeTo(height, 1);
    });

    for (const kind of Object.keys(SHAPES)) {
      it(`draws, highlights and selects ${kind}`, async () => {
        await mountCard(`type="only-${kind}" renderer="${renderer}" x="sex"`);
        expect(problems()).to.equal('');
        const look = () => plots()[0].innerHTML + (all('#v', 'canvas')[0]?.toDataURL() ?? '');
        const plain = look();
        await highlight('Ada');
        expect(look()).not.to.equal(plain);
        if (kind === 'points') return;
        control('#v', 'M', '.panels').dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter', bubbles: true }));
        await settled();
        expect([await names(), problems()]).to.eql(['Bo Cy Ed Gus', '']);
      });
    }
  });
}

describe('the chart block', () => {
  async function fieldsFor(block) {
    await mount(`${data}<block-stack name="s"></block-stack>`);
    $('block-stack').blocks = [
      { type: 'dataset', from: 'people' },
      { type: 'chart', ...block },
    ];
    await settled();
    const form = all('block-stack', '[part=block]')[1];
    return [...form.querySelectorAll('[part=field]')].map((field) => field.ariaLabel).join(', ');
  }

  it("offers a third party's type, with the fields that it declares", async () => {
    const fields = await fieldsFor({ chart: 'strip', x: 'age', y: 'sex', facet: 'smokes' });
    expect(fields).to.equal('Type, X, Y, Panels, Heading');
    expect(textOf('block-stack')).to.contain('Strip plot');
    const [card] = all('block-stack', '[part=view]');
    expect([all(card, 'crossdeck-plot').length, problems()]).to.eql([2, '']);
  });

  it('accepts only numbers and dates in the field for a brushed channel', async () => {
    await fieldsFor({ chart: 'strip', x: 'sex', y: 'sex' });
    expect(all('block-stack', '[part=view]')).to.eql([]);
    expect(textOf('block-stack')).to.match(/number/i);
  });

  it('keeps the fields of a type that is replaced by one with no list of options', async () => {
    const definition = {
      needs: ['x'],
      ask: ({ view }) => view.head(1),
      draw: () => ({ heading: '', x: { title: '', domain: [0, 1] }, y: { title: '', domain: [0, 1] }, layers: [] }),
    };
    defineChartType('binned', { ...definition, options: ['bins'] });
    defineChartType('binned', definition);
    expect(await fieldsFor({ chart: 'binned', x: 'age', bins: 10 })).to.equal('Type, X, Bins, Heading');
    expect(problems()).to.equal('');
  });

  it('offers the fields that a built-in type declares', async () => {
    expect(await fieldsFor({ chart: 'histogram', x: 'age' })).to.equal(
      'Type, X, Statistic, Colour, Panels, Weight, Bins, Heading',
    );
    expect(await fieldsFor({ chart: 'scatter', x: 'age', y: 'kg' })).to.equal(
      'Type, X, Y, Colour, Size, Panels, Heading',
    );
  });
});
