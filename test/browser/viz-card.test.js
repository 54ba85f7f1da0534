import { graphsByBoardElement } from '../../components/internal/base/context.ts';
import {
  $,
  all,
  board,
  click,
  control,
  drag,
  expect,
  figures,
  frames,
  heard,
  mount,
  names,
  people,
  placeIn,
  press,
  settled,
  source,
  tabTo,
  textOf,
} from './helpers.js';

const CARD = 'viz-card';
const card = (attributes, around = (tag) => tag) =>
  mount(source('people', people) + around(`<viz-card from="people" ${attributes}></viz-card>`));
const mark = (label) => control(CARD, label, '.panels');
const plot = () => all(CARD, 'crossdeck-plot')[0];
const HISTOGRAM = 'type="histogram" x="age" x-breaks="30, 40, 50, 60, 70, 80"';

describe('selecting in a viz-card', () => {
  it('selects by click, adds by shift-click, and clears by a second click', async () => {
    await card('x="arm"');
    const changes = heard('selection-change');
    await click(mark('a'));
    await click(mark('c'), 'Shift');
    expect(await names()).to.equal('Ada Bo Ed Flo');
    expect(getComputedStyle(mark('b')).fill).not.to.equal(getComputedStyle(mark('a')).fill);
    await click(mark('a'), 'Shift');
    await click(mark('c'));
    expect(changes.map(({ selection }) => selection[0]?.values)).to.eql([['a'], ['a', 'c'], ['c'], undefined]);
  });

  it('selects just the cells that were clicked, and not their cross', async () => {
    await card('x="arm" color="sex"');
    await click(mark('a, F'));
    await click(mark('b, M'), 'Shift');
    expect(await names()).to.equal('Ada Cy Flo Gus');
    await click(control(CARD, 'M', '.legend'));
    expect($(CARD).selection).to.eql([{ variable: 'sex', values: ['M'] }]);
  });

  it('selects nothing under link="none"', async () => {
    await card('x="arm" link="none"');
    await click(mark('a'));
    $(CARD).selection = [{ variable: 'arm', values: ['a'] }];
    expect([$(CARD).selection, await board().count('people')]).to.eql([[], 8]);
  });

  it('brushes whole bins, moves and resizes the brush, and takes a bin out of it', async () => {
    await card(HISTOGRAM);
    await drag(placeIn(mark('30')), placeIn(mark('40')));
    expect($(CARD).selection).to.eql([{ variable: 'age', range: [30, 49] }]);
    await drag(placeIn(mark('40')), placeIn(mark('50')));
    expect($(CARD).selection[0].range).to.eql([40, 59]);
    await drag(placeIn(control(CARD, 'Upper bound')), placeIn(plot(), 0.99));
    expect($(CARD).selection[0].range).to.eql([40, 80]);
    await click(mark('50'), 'Shift');
    expect(await names()).to.equal('Bo Cy Flo Gus Hal');
  });

  it('selects marks by keyboard', async () => {
    await card('x="arm"');
    await tabTo(mark('a'));
    await press('ArrowRight', 'Enter', 'End', 'Shift+Enter');
    expect(await names()).to.equal('Cy Di Ed Gus');
    expect(textOf(all(CARD, '.tooltip')[0])).to.equal('c Count1');
    await press('Escape');
    expect($(CARD).selection).to.eql([]);
  });

  it('brushes by keyboard, along one axis or two', async () => {
    await card(HISTOGRAM);
    await tabTo(control(CARD, 'Lower bound'));
    await press('ArrowRight', 'ArrowRight', 'Tab', 'ArrowLeft', 'Shift+ArrowLeft');
    expect($(CARD).selection[0].range).to.eql([40, 59]);
    await card('type="scatter" x="age" y="kg"');
    await tabTo(control(CARD, 'Lower bound of kg'));
    await press('PageUp', 'PageUp', 'PageUp', 'PageUp', 'PageUp');
    expect(await names()).to.equal('Bo Ed Gus');
  });
});

describe('a viz-card on the page', () => {
  const size = () => ['width', 'height'].map((side) => Number(plot().querySelector('svg').getAttribute(side)));

  for (const display of ['flex', 'grid']) {
    it(`grows and shrinks with a ${display} container`, async () => {
      await card(
        'x="arm" style="flex: 1"',
        (tag) => `<div style="display: ${display}; grid-template: 100% / 1fr">${tag}</div>`,
      );
      for (const [width, height] of [
        [900, 500],
        [240, 170],
      ]) {
        Object.assign($('div').style, { width: `${width}px`, height: `${height}px` });
        await frames(3);
        expect([$(CARD).offsetWidth, $(CARD).offsetHeight]).to.eql([width, height]);
        expect(size()[0]).to.be.within(width - 40, width);
        expect(size()[1]).to.be.within(height - 70, height);
      }
    });
  }

  it('asks the engine nothing while it is hidden or far off screen', async () => {
    await card('x="sex"', (tag) => `<div>${tag}</div>`);
    const { engine } = graphsByBoardElement.get($('data-board'));
    const run = engine.run;
    const asked = [];
    engine.run = (...given) => {
      asked.push(given);
      return run.apply(engine, given);
    };
    for (const [index, style] of ['display: none', 'margin-top: 5000px'].entries()) {
      $('div').style.cssText = style;
      await settled();
      asked.length = 0;
      board().filters.set({ from: 'people', variable: 'id', range: [1, 2 + index] });
      await settled();
      expect([asked.length, $(CARD).data]).to.eql([0, []]);
      if (index) $(CARD).scrollIntoView();
      else $('div').style.cssText = '';
      await frames(3);
      expect(figures(CARD)).to.eql([1, 1 + index]);
    }
  });

  it('never shows an answer that came late', async () => {
    await card('x="sex"');
    const { engine } = graphsByBoardElement.get($('data-board'));
    const run = engine.run.bind(engine);
    let release;
    engine.run = (plan) => run(plan).then((table) => new Promise((resolve) => (release = () => resolve(table))));
    board().filters.set({ from: 'people', variable: 'id', values: [1] });
    await frames();
    expect(all(CARD, '[part=mark]')).to.have.length(2);
    engine.run = run;
    board().filters.set({ from: 'people', variable: 'id', values: [2, 3] });
    await frames();
    release();
    await settled();
    expect($(CARD).data).to.eql([{ x: 'M', value: 2 }]);
  });

  it('has a loading and an empty state', async () => {
    await mount('<data-source name="t"></data-source><viz-card from="t" x="sex" where="age > 99"></viz-card>');
    expect(all(CARD, '[part=loading]')).to.have.length(1);
    $('data-source').data = people;
    await settled();
    expect(textOf(all(CARD, '[part=empty]')[0])).to.contain('No rows to show');
  });

  it('draws a million points', async () => {
    await mount('<data-source name="t"></data-source><viz-card type="scatter" x="x" y="y"></viz-card>');
    const x = Float64Array.from({ length: 1e6 }, (_, index) => index / 1e6);
    $('data-source').data = { x, y: x };
    await settled();
    const [canvas] = all(CARD, 'canvas');
    const inked = (share) => {
      const column = canvas.getContext('2d').getImageData(Math.round(canvas.width * share), 0, 1, canvas.height).data;
      return column.findIndex((byte, at) => at % 4 === 3 && byte > 200) / 4;
    };
    expect(inked(0.8)).to.be.above(0).and.below(inked(0.3));
  });
});

describe("a viz-card's menu", () => {
  it('shows the data as a table, and goes to full screen', async () => {
    await card('x="arm" include-missing');
    await click(control(CARD, 'More options'));
    await click(control(CARD, 'Show data as a table'));
    expect(all(CARD, 'tr').map((row) => [...row.cells].map(textOf).join())).to.eql([
      'arm,Count',
      'a,3',
      'b,3',
      'c,1',
      'Missing,1',
    ]);
    await press('Enter', 'Tab', 'Enter');
    await frames(5);
    expect(document.fullscreenElement).to.equal($(CARD));
    await document.exitFullscreen();
  });

  it('gives CSV, and pictures at a chosen size', async () => {
    for (const attributes of [
      'x="arm" color="sex"',
      'x="arm" color="sex" renderer="highcharts"',
      'type="scatter" x="age" y="kg" color="sex"',
    ]) {
      await card(`${attributes} heading="A & B"`);
      const svg = await (await $(CARD).toBlob('svg', { width: 640, height: 400 })).text();
      const { documentElement: root } = new DOMParser().parseFromString(svg, 'image/svg+xml');
      expect([root.getAttribute('width'), root.textContent.includes('A & B'), svg.includes('var(--')]).to.eql([
        '640',
        true,
        false,
      ]);
      const bitmap = await createImageBitmap(await $(CARD).toBlob('png', { width: 2000, height: 1200 }));
      const context = new OffscreenCanvas(2000, 1200).getContext('2d');
      context.drawImage(bitmap, 0, 0);
      const { data } = context.getImageData(0, 300, 2000, 800);
      expect([bitmap.width, bitmap.height]).to.eql([2000, 1200]);
      expect(data.some((red, at) => at % 4 === 0 && red > 200 && data[at + 2] < 120)).to.equal(true, 'an orange mark');
    }
    await card('x="sex"');
    expect(await (await $(CARD).toBlob('csv')).text()).to.equal('"sex","Count"\r\n"F",4\r\n"M",4\r\n');
  });
});
