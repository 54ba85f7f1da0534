import {
  $,
  all,
  board,
  click,
  control,
  drag,
  expect,
  figures,
  mount,
  people,
  placeIn,
  problems,
  settled,
  source,
} from './helpers.js';

const CODES = ['DE', 'FR', 'FR', 'BR', 'BR', 'BR', 'AU', 'AU'];
const rows = people.map((row, index) => ({ ...row, country: CODES[index] }));

const onMark = (label, across, down) => () => click(placeIn(control('#v', label, '.panels'), across, down));
const plot = () => all('#v', 'crossdeck-plot')[0];
const brush = (from, to) => () => drag(placeIn(plot(), ...from), placeIn(plot(), ...to));

/** For each type: its attributes, a field of its data, the values of that field, a gesture, and the people it selects. */
const TYPES = {
  bar: ['x="arm" stat="mean" of="age"', 'value', [46, 56, 58], onMark('b'), 'Cy Di Gus'],
  stackedbar: ['x="arm" color="sex"', 'value', [2, 1, 1, 2, 1], onMark('a, F'), 'Ada Flo'],
  histogram: [
    'x="age" x-breaks="30, 45, 60, 75"',
    'value',
    [2, 3, 3],
    brush([0.5, 0.5], [0.9, 0.5]),
    'Cy Di Ed Flo Gus Hal',
  ],
  density: ['x="age"', 'length', 512, brush([0.02, 0.5], [0.53, 0.5]), 'Ada Bo Cy Di'],
  boxplot: ['x="sex" y="age"', 'median', [57.5, 52.5], onMark('M'), 'Bo Cy Ed Gus'],
  violin: ['x="sex" y="age"', 'length', 1024, onMark('F', 0.35), 'Ada Di Flo Hal'],
  timeline: ['x="joined" period="month"', 'value', [2, 1, 2, 1, 1, 1], brush([0.12, 0.5], [0.3, 0.5]), 'Ada Bo Cy'],
  heatmap: ['x="arm" y="sex" stat="max" of="age"', 'value', [63, 41, 52, 69, 58], onMark('b, M'), 'Cy Gus'],
  treemap: ['x="arm" color="sex"', 'value', [2, 1, 1, 2, 1], onMark('b, M'), 'Cy Gus'],
  pie: ['x="sex" stat="percent"', 'value', [50, 50], onMark('F', 0.8), 'Ada Di Flo Hal'],
  scatter: ['x="age" y="kg"', 'y', [61.5, 80, 66.25, 92, 70, 77, 58], brush([0.02, 0.02], [0.99, 0.46]), 'Bo Ed Gus'],
  map: ['x="country"', 'value', [2, 3, 1, 2], onMark('AU', 0.5, 0.4), 'Gus Hal'],
};

for (const renderer of ['d3', 'highcharts']) {
  describe(`each type, on ${renderer}`, () => {
    for (const [type, [attributes, field, want, gesture, selected]] of Object.entries(TYPES)) {
      it(`${type} draws, selects, is filtered and is highlighted`, async () => {
        await mount(
          `${source('t', rows)}<viz-card id="v" style="width: 700px; height: 400px" type="${type}" renderer="${renderer}" ${attributes}></viz-card><div><viz-card id="other" x="name"></viz-card></div>`,
        );
        const shown = () => (field === 'length' ? $('#v').data.length : figures('#v', field));
        expect(problems()).to.equal('');
        expect(shown()).to.eql(want);
        expect(all('#v', '.highcharts-root').length).to.equal(renderer === 'highcharts' ? 1 : 0);

        // A gesture filters the other card, but not this one.
        await gesture();
        expect(figures('#other', 'x').join(' ')).to.equal(selected);
        expect(shown()).to.eql(want);
        await click(control('#v', 'Clear selection'));
        expect(await board().count('t')).to.equal(8);

        // The other card's selection filters this one.
        const look = () => plot().innerHTML + (all('#v', 'canvas')[0]?.toDataURL() ?? '');
        const whole = structuredClone($('#v').data);
        const plain = look();
        $('#other').selection = [{ variable: 'name', values: ['Ada', 'Di', 'Flo'] }];
        await settled();
        const filtered = structuredClone($('#v').data);
        expect(filtered).not.to.eql(whole);

        // As a highlight, it keeps every row, and `highlighted` has the values that the filter gave.
        $('#other').link = 'highlight';
        await settled();
        expect($('#v').data.map((row) => ({ ...row, highlighted: 0 }))).to.eql(
          whole.map((row) => ({ ...row, highlighted: 0 })),
        );
        expect(look()).not.to.equal(plain);
        const highlight = figures('#v', 'highlighted').filter(Boolean);
        if (type === 'scatter') expect(highlight).to.have.length(3);
        else if (field === 'length') expect(highlight.length).to.be.within(400, 512);
        else expect(highlight).to.eql(filtered.map((row) => row[field]).filter(Boolean));
      });
    }
  });
}
