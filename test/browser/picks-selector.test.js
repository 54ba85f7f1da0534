import { datasets, picks, values, variables } from '../../components/index.ts';
import {
  $,
  all,
  board,
  click,
  control,
  drag,
  expect,
  figures,
  focused,
  frames,
  heard,
  mount,
  placeIn,
  press,
  problems,
  settled,
  source,
  tabTo,
  textOf,
  trial,
  type,
} from './helpers.js';

const PICKS = 'picks-selector';
const named = (name, within) => control(PICKS, name, within);

describe('picks-selector', () => {
  it('drives a chart by mouse, and tells each whole change once', async () => {
    await mount(
      `${trial}<picks-selector name="x" variables="where(text)" selected-variables="sex"></picks-selector><viz-card x="@x"></viz-card>`,
    );
    const changes = heard('picks-change');
    expect(figures('viz-card', 'x')).to.eql(['F', 'M']);
    await click(named('x, Dataset'));
    await click(named('events', '.options'));
    expect(figures('viz-card', 'x')).to.eql(['mild', 'severe']);
    expect(changes).to.eql([{ name: 'x', selected: { datasets: ['events'], variables: ['severity'], values: [] } }]);
    expect(all(PICKS, 'span.step').map(textOf)).to.eql(['severity']);
  });

  it('finds one of 30,000 variables by keyboard, and gives focus back', async () => {
    await mount(
      '<data-source name="t"></data-source><picks-selector name="x"></picks-selector><value-box stat="max" of="@x"></value-box>',
    );
    $('data-source').data = Object.fromEntries(Array.from({ length: 30_000 }, (_, index) => [`gene${index}`, [index]]));
    await settled();
    await tabTo(named('x, Variable'));
    await press('Enter', 'End');
    expect(all(PICKS, '[role=option]').length).to.be.below(60);
    expect(textOf(all(PICKS, '.active')[0])).to.equal('gene29999');
    await type('ne2999');
    await press('ArrowDown', 'Enter');
    expect($('value-box').value).to.equal(29_990);
    expect(focused()).to.equal(named('x, Variable'));
  });

  it('is not clipped by its container, and closes on Escape or a click outside', async () => {
    await mount(
      `${trial}<div style="overflow: hidden; height: 40px; transform: scale(1)"><picks-selector name="x"></picks-selector></div>`,
    );
    for (const close of [() => press('Escape'), () => click([900, 700])]) {
      await click(named('x, Variable'));
      const last = all(PICKS, '[role=option]').at(-1);
      expect(last.contains($(PICKS).shadowRoot.elementFromPoint(...placeIn(last)))).to.equal(true);
      await close();
      expect(all(PICKS, '.popup')).to.have.length(0);
    }
  });

  it("keeps the viewer's order, which can be rearranged", async () => {
    await mount(
      `${trial}<picks-selector name="x" datasets="people" selected-variables="kg" multiple ordered></picks-selector><data-table columns="@x"></data-table>`,
    );
    await click(named('x, Variable'));
    await click(named('age', '.options'));
    expect($(PICKS).selected.variables).to.eql(['kg', 'age']);
    await tabTo(named('Move age up'));
    await press('Enter');
    expect(Object.keys($('data-table').data[0])).to.eql(['age', 'kg']);
    expect(all(PICKS, '.popup')).to.have.length(1);
  });

  it('lists values with counts that follow the filters, and narrows only its own views', async () => {
    await mount(`${trial}<data-filter from="people" variable="sex" values="F"></data-filter><picks-selector name="p" datasets="people" variables="arm" values></picks-selector>
      <value-box id="own" from="events" picks="p"></value-box><value-box id="other" from="events"></value-box>`);
    await click(named('p, Values'));
    expect(all(PICKS, '.check').map(textOf)).to.eql(['a 2/3', 'b 1/3', 'c 0/1', 'Missing 1/1']);
    await click(named('a', '.checks'));
    expect([$('#own').value, $('#other').value]).to.eql([2, 5]);
  });

  it('offers a range for a number', async () => {
    await mount(`${trial}<picks-selector name="p"></picks-selector><value-box picks="p"></value-box>`);
    $(PICKS).spec = picks(datasets('people'), variables('age'), values());
    await settled();
    await click(named('p, Values'));
    await frames();
    await drag(placeIn(named('Lower bound', '.slider')), placeIn(all(PICKS, '.slider')[0], 0.5));
    expect([$('value-box').value, $(PICKS).selected.values[1]]).to.eql([4, 75]);
  });

  it('adds no join while nothing is selected, and asks for what a chart needs', async () => {
    await mount(`${trial}<picks-selector name="c" datasets="events" variables="severity" selected-variables=""></picks-selector>
      <viz-card id="a" from="people" x="sex" color="@c"></viz-card><viz-card id="b" x="@c"></viz-card>`);
    expect([figures('#a'), problems()]).to.eql([[4, 4], '']);
    expect(textOf('#b')).to.contain('Pick a variable');
    $(PICKS).select({ variables: ['severity'] });
    await settled();
    expect(figures('#a')).to.eql([3, 2, 1]);
  });

  it("drops a chart's selection when its variable changes", async () => {
    await mount(
      `${trial}<picks-selector name="x" datasets="people" variables="sex, arm"></picks-selector><viz-card x="@x"></viz-card>`,
    );
    await click(control('viz-card', 'F'));
    expect(await board().count('people')).to.equal(4);
    for (const name of ['arm', 'sex']) {
      $(PICKS).select({ variables: [name] });
      await settled();
      expect([$('viz-card').selection, await board().count('people')]).to.eql([[], 8]);
    }
  });

  it('shows a fixed picks as text, and a mistake in place', async () => {
    await mount(
      `${trial}<picks-selector name="x" fixed></picks-selector><picks-selector id="wrong" name="y" datasets="people" variables="agee"></picks-selector>`,
    );
    $(PICKS).select({ datasets: ['events'] });
    await settled();
    expect([textOf(PICKS), all(PICKS, 'button').length]).to.eql(['x people/ id', 0]);
    expect(textOf('#wrong')).to.contain('Did you mean "age"');
  });
});

describe('joins in views', () => {
  const labs = [
    [1, 'ALT', 0, 10],
    [1, 'AST', 0, 11],
    [1, 'ALT', 1, 20],
    [1, 'AST', 1, 21],
    [2, 'ALT', 0, 30],
    [2, 'AST', 1, 41],
  ].map(([id, test, visit, value]) => ({ id, test, visit, value }));
  const withLabs = `${trial}${source('labs', labs, 'primary-key="id, test, visit"')}<data-link parent="people" child="labs"></data-link>`;
  const test = (name, value) =>
    `<picks-selector name="${name}" datasets="labs" variables="test" selected-values="${value}"></picks-selector>`;

  it('sets two picks of one long table against each other, and selects whole pairs', async () => {
    await mount(
      `${withLabs}${test('a', 'ALT')}${test('b', 'AST')}<viz-card type="scatter" x="@a.value" y="@b.value" color="people.sex"></viz-card>`,
    );
    expect($('viz-card').data).to.eql([
      { x: 10, y: 11, color: 'F' },
      { x: 20, y: 21, color: 'F' },
    ]);
    const [plot] = all('viz-card', 'crossdeck-plot');
    await drag(placeIn(plot, 0.4, 0.4), placeIn(plot, 0.7, 0.75));
    expect((await board().rows('labs')).map(({ value }) => value)).to.eql([20, 21]);
  });

  it('joins siblings only where one has one row a key', async () => {
    await mount(`${withLabs}<viz-card from="events" x="severity" stat="sum" of="labs.value"></viz-card>`);
    expect(textOf('viz-card')).to.contain('events and labs both have several rows');
    $('viz-card').where = 'labs.test == "ALT" & labs.visit == 0';
    await settled();
    expect([figures('viz-card'), problems()]).to.eql([[40, 10], '']);
  });

  it('makes datasets of merges and transforms, which other views filter and highlight', async () => {
    await mount(`${withLabs}${test('a', 'ALT')}<picks-selector name="s" datasets="people" variables="sex"></picks-selector>
      <data-merge name="anl" picks="s, a" join="left"></data-merge><data-transform name="late" from="anl" where="visit > 0 | is.na(visit)"></data-transform>
      <viz-card id="v" from="late" x="sex"></viz-card><viz-card id="h" from="people" x="arm" link="highlight"></viz-card>`);
    expect([await board().count('anl'), figures('#v'), $('data-merge').names]).to.eql([
      9,
      [4, 3],
      { s: ['sex'], a: ['test'] },
    ]);
    $('#h').selection = [{ variable: 'arm', values: ['a'] }];
    await settled();
    expect(figures('#v', 'highlighted')).to.eql([2, 0]);
  });
});
