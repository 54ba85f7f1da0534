import {
  $,
  all,
  board,
  click,
  drag,
  expect,
  figures,
  mount,
  people,
  placeIn,
  problems,
  source,
  textOf,
} from './helpers.js';

const csv = (text) => `<data-source name="t"><script type="text/csv">${text}</script></data-source>`;
const CARD = 'viz-card';

describe('figures at the edges', () => {
  it('bins a date of 9999-12-31', async () => {
    await mount(`${csv('d\n2020-01-01\n9999-12-31')}<viz-card type="histogram" x="d"></viz-card>`);
    expect([problems(), figures(CARD).filter(Boolean)]).to.eql(['', [1, 1]]);
  });

  it('puts a value on a round edge into the bin that starts there', async () => {
    await mount(
      `${source(
        't',
        Array.from({ length: 13 }, (_, at) => ({ x: at / 10 })),
      )}<viz-card type="histogram" x="x" bins="12"></viz-card>`,
    );
    expect(figures(CARD)).to.eql([...Array(11).fill(1), 2]);
  });

  it('selects the infinite values that a bin with no end shows', async () => {
    await mount(`${csv('x\n-Inf\n1\n30\nInf')}<viz-card x="x" x-breaks="-Inf,10,Inf"></viz-card>`);
    await click(all(CARD, '[part=mark]')[1]);
    expect([figures(CARD), (await board().rows('t')).map(({ x }) => x)]).to.eql([
      [2, 2],
      [30, Infinity],
    ]);
  });

  it('has no percent where there is nothing to count', async () => {
    await mount(`${source('t', people)}<data-filter from="t" variable="sex" values="[]"></data-filter>
      <viz-card id="a" type="histogram" x="age" stat="percent"></viz-card><viz-card id="b" type="timeline" x="joined" stat="percent"></viz-card>`);
    expect([...new Set([...figures('#a'), ...figures('#b')])]).to.eql([null]);
  });

  it('draws numbers at the limits of floating point', async () => {
    await mount(`${csv('x,y\n1e308,1e-320\n-1e308,2e-320')}<viz-card type="scatter" x="x" y="y"></viz-card>`);
    expect([problems(), all(CARD, 'canvas').length]).to.eql(['', 1]);
  });

  it('counts in a scope as the views in it do', async () => {
    await mount(`${source('t', people)}<data-filter from="t" variable="sex" values="F" scopes="outer"></data-filter>
      <data-scope name="outer"><data-scope name="inner"><value-box></value-box></data-scope></data-scope>`);
    expect([$('value-box').value, await board().count('t', { scope: 'inner' })]).to.eql([4, 4]);
  });

  it('pairs a selection that code makes in a paired scatter plot', async () => {
    const labs = [1, 2].flatMap((id) => ['ALT', 'AST'].map((p, side) => ({ id, p, val: 10 * id + side })));
    const picks = (name, value) =>
      `<picks-selector name="${name}" datasets="l" variables="p" selected-values="${value}"></picks-selector>`;
    await mount(`${source('s', people, 'primary-key="id"')}${source('l', labs, 'primary-key="id, p"')}<data-link parent="s" child="l" by="id"></data-link>
      ${picks('x', 'ALT')}${picks('y', 'AST')}<viz-card type="scatter" x="@x.val" y="@y.val"></viz-card>`);
    $(CARD).selection = [
      { variable: '@x.val', range: [19, 20] },
      { variable: '@y.val', range: [21, 22] },
    ];
    expect((await board().rows('s')).map(({ id }) => id)).to.eql([2]);
  });

  it('groups all the digits of a column, or none', async () => {
    await mount(`${csv('year,cost\n2024,6000\n2025,300000')}<data-table></data-table>`);
    expect(all('data-table', '[role=gridcell]').map(textOf)).to.eql(['2024', '6,000', '2025', '300,000']);
  });

  it('keeps its height while filters take bars away', async () => {
    const rows = Array.from({ length: 30 }, (_, n) => ({ n, g: `g${n}` }));
    await mount(
      `${source('t', rows)}<viz-card x="g" horizontal></viz-card><viz-card id="n" type="histogram" x="n"></viz-card>`,
    );
    const height = $(CARD).offsetHeight;
    const plot = all('#n', '.crossdeck-plot')[0];
    await drag(placeIn(plot, 0.2), placeIn(plot, 0.4));
    expect(figures(CARD).length).to.be.below(15);
    expect($(CARD).offsetHeight).to.equal(height);
  });
});
