import {
  $,
  all,
  board,
  click,
  control,
  drag,
  expect,
  focused,
  frames,
  mount,
  names,
  people,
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

const PANEL = 'filter-panel';
const named = (name, within) => control(PANEL, name, within);
const withCard = (attributes, more = '') =>
  mount(`${trial}<data-filter from="people" ${attributes}></data-filter><filter-panel ${more}></filter-panel>`);
const rows = () => all(PANEL, '.check').map((row) => textOf(row));
const filter = () => board().filters.list()[0];

/** Each test runs once with the mouse, and once with the keyboard alone. */
const WAYS = {
  mouse: { use: click, tick: (name) => click(named(name, '.checks')) },
  keyboard: {
    async use(element) {
      await tabTo(element);
      await press(element.localName === 'input' ? 'Space' : 'Enter');
    },
    async tick(name) {
      await tabTo(all(PANEL, '.checks [tabindex="0"]')[0]);
      await press('Home');
      while (focused() !== named(name, '.checks')) await press('ArrowDown');
      await press('Space');
    },
  },
};

for (const [way, { use, tick }] of Object.entries(WAYS)) {
  const write = async (element, text) => {
    await (way === 'mouse' ? click : tabTo)(element);
    await press('Control+a', 'Backspace');
    await type(text);
  };

  describe(`filter-panel, by ${way}`, () => {
    it('ticks values, keeps missing ones until told, and is open again when all are ticked', async () => {
      await withCard('variable="arm"');
      expect(rows()).to.eql(['a 3/3', 'b 3/3', 'c 1/1']);
      await tick('b');
      expect(await names()).to.equal('Ada Bo Ed Flo Hal');
      await use(named('Keep missing'));
      expect(await names()).to.equal('Ada Bo Ed Flo');
      await use(named('Invert'));
      expect(await names()).to.equal('Cy Di Gus');
      await use(named('None'));
      expect(await names()).to.equal('');
      await use(named('All'));
      await use(named('Keep missing'));
      expect(filter().values).to.equal(undefined);
    });

    it('takes one value at a time, and booleans', async () => {
      await withCard('variable="smokes" multiple="false"');
      await tick('Yes');
      expect(await names()).to.equal('Ada Cy Flo Hal');
      await tick('No');
      expect(await names()).to.equal('Bo Ed Gus');
    });

    it('searches 50,000 values, and draws only a few', async () => {
      await mount(
        '<data-source name="t"></data-source><data-filter from="t" variable="code"></data-filter><filter-panel></filter-panel>',
      );
      $('data-source').data = { code: Array.from({ length: 50_000 }, (_, index) => `c${index}`) };
      await settled();
      expect(rows().length).to.be.below(100);
      await write(named('Search'), 'C4999');
      expect(rows()).to.have.length(11);
      await use(named('None'));
      await tick('c49999');
      expect(await board().count('t')).to.equal(49_990);
    });

    it('moves one handle, and leaves the other end open', async () => {
      await withCard('variable="kg"');
      const handle = named('Upper bound', '.slider');
      if (way === 'mouse') await drag(placeIn(handle), placeIn(all(PANEL, '.slider')[0], 0.5));
      else await tabTo(handle).then(() => press(...Array(8).fill('PageDown')));
      expect(filter().range[0]).to.equal(null);
      expect(await names()).to.equal('Ada Cy Di Flo Hal');
      if (way === 'mouse') await drag(placeIn(handle), placeIn(all(PANEL, '.slider')[0], 1.02));
      else await press('End');
      expect(filter().range).to.equal(undefined);
    });

    it('takes typed bounds exactly, and refuses what is no bound', async () => {
      await withCard('variable="kg"');
      const field = named('Lower bound', '.bounds');
      await write(field, '66.25\n');
      await use(named('Keep missing'));
      expect(await names()).to.equal('Bo Di Ed Flo Gus');
      await write(field, '7o\n');
      expect(textOf(PANEL)).to.contain('"7o" is not a number');
      await write(named('Upper bound', '.bounds'), '60\n');
      expect(textOf(PANEL)).to.contain('above the upper bound');
      expect(filter().range).to.eql([66.25, null]);
    });

    it('cuts datetimes by the days of the zone that it names', async () => {
      const at = [1, 40, 80, 120, 160].map((day) => ({ at: new Date(Date.UTC(2024, 0, day, 20)).toISOString() }));
      await mount(
        `${source('t', at)}<data-filter from="t" variable="at"></data-filter><filter-panel></filter-panel>`,
        'time-zone="Asia/Tokyo"',
      );
      expect(textOf(PANEL)).to.contain('Times in Asia/Tokyo');
      const handle = named('Lower bound', '.slider');
      if (way === 'mouse') await drag(placeIn(handle), placeIn(all(PANEL, '.slider')[0], 0.1));
      else await tabTo(handle).then(() => press('ArrowRight'));
      expect(filter().range[0]).to.match(way === 'mouse' ? /^2024-01-1\d$/ : /^2024-01-03$/);
      expect(await board().count('t')).to.equal(4);
    });

    it('adds an expression, suggests names, and points at a mistake', async () => {
      await mount(`${trial}<filter-panel></filter-panel>`);
      await use(named('Add filter to people'));
      await use(named('Write an expression'));
      await type('ag');
      if (way === 'mouse') await click(named('age', '#suggestions'));
      else await press('Enter');
      await type(' > 70 or sx == "M"\n');
      expect(textOf(PANEL), all(PANEL, 'textarea')[0].value).to.contain('Did you mean "sex"');
      expect(all(PANEL, 'mark').map(textOf)).to.eql(['sx']);
      expect([await board().count('people'), problems()]).to.eql([8, '']);
      await write(named('Expression', '.filter-body'), 'age > 70 or sex == "M"\n');
      expect(await names()).to.equal('Bo Cy Ed Gus Hal');
    });

    it('adds a filter from the variables that are offered and not in use', async () => {
      await withCard('variable="sex"', 'include="where(text), kg" exclude="name"');
      await use(named('Add filter to people'));
      expect(all(PANEL, '[role=option] .name').map(textOf)).to.eql(['arm', 'kg']);
      if (way === 'mouse') await click(named('kg', '.options'));
      else await press('ArrowDown', 'Enter');
      expect(board().filters.list()[1]).to.eql({
        id: 'people kg',
        from: 'people',
        variable: 'kg',
        keepMissing: true,
        keepInfinite: true,
      });
      expect(textOf(focused())).to.equal('kg');
    });

    it('folds, switches off, resets and removes a card', async () => {
      await withCard('variable="age" range="40, 60"');
      await use(named('age'));
      expect(textOf(named('age'))).to.equal('age 40 to 60');
      await use(named('Apply age'));
      expect([await board().count('people'), textOf(named('age'))]).to.eql([8, 'age Off']);
      await use(named('Reset age'));
      expect(await board().count('people')).to.equal(4);
      await use(named('Remove age'));
      expect(board().filters.list()).to.eql([]);
    });

    it("lifts a child's filter, and counts its parents", async () => {
      await mount(
        `${trial}<data-filter from="events" variable="severity" values="severe"></data-filter><filter-panel></filter-panel>`,
      );
      expect(textOf(PANEL)).to.contain('events: 2 of 6 rows').and.contain('in 2 of 4 people');
      await use(named('Only people with such a row'));
      expect(await names()).to.equal('Ada Flo');
    });

    it('clears a selection, a dataset, and all but what is anchored', async () => {
      await mount(`${trial}<data-filter from="people" variable="age" range="40," anchored></data-filter><data-filter from="people" variable="sex" values="F"></data-filter>
        <data-filter from="events" variable="day"></data-filter><filter-panel></filter-panel><viz-card from="people" x="arm"></viz-card>`);
      $('viz-card').selection = [{ variable: 'arm', values: ['a'] }];
      await settled();
      await use(named('Remove selection: arm: a'));
      expect(await names()).to.equal('Di Flo Hal');
      await use(named('Clear filters of events'));
      expect(board().filters.list()).to.have.length(2);
      await use(named('Clear all'));
      expect(
        board()
          .filters.list()
          .map(({ id }) => id),
      ).to.eql(['people age']);
    });

    it('switches a filter on in a scope, and maps it to others', async () => {
      await mount(`${trial}<data-filter from="people" variable="sex" values="F" scopes="b"></data-filter>
        <data-scope name="a"><filter-panel></filter-panel><value-box id="a" from="people"></value-box></data-scope>
        <data-scope name="b"><value-box id="b" from="people"></value-box></data-scope>`);
      expect(all(PANEL, '.filter')).to.have.length(0);
      await use(named('sex (people)'));
      expect([$('#a').value, $('#b').value]).to.eql([4, 4]);
      await use(named('Where filters apply'));
      await use(named('sex (people): b'));
      expect([$('#a').value, $('#b').value]).to.eql([4, 8]);
    });
  });
}

describe('filter-panel', () => {
  it('counts under the others, the cards above, or not at all', async () => {
    await mount(
      `${trial}<data-filter from="people" variable="sex" values="F"></data-filter><data-filter from="people" variable="arm" values="a"></data-filter><filter-panel></filter-panel>`,
    );
    const seen = [rows().join()];
    for (const counts of ['above', 'none']) {
      $(PANEL).counts = counts;
      await settled();
      seen.push(rows().join());
    }
    expect(seen).to.eql(['F 2/4,M 1/4,a 2/3,b 1/3,c 0/1', 'F 4/4,M 4/4,a 2/3,b 1/3,c 0/1', 'F,M,a,b,c']);
  });

  it('lists few numbers, offers only choices, and says when all is missing', async () => {
    const csv = '<data-source name="t"><script type="text/csv">n,e,g\n1,,a\n2,,b\nInf,,c</script></data-source>';
    await mount(
      `${csv}<data-filter from="t" variable="n"></data-filter><data-filter from="t" variable="e"></data-filter><data-filter from="t" variable="g" choices="c, a"></data-filter><filter-panel></filter-panel>`,
    );
    expect(rows()).to.eql(['1 1/1', '2 0/1', 'c 1/1', 'a 1/1']);
    expect(textOf(PANEL)).to.contain('All values are missing');
    await click(named('Keep infinite'));
    expect(await board().count('t')).to.equal(1);
  });

  it('lets nothing of a fixed card be changed, nor filters be added without leave', async () => {
    await withCard('variable="sex" values="F" fixed anchored', 'allow-add="false"');
    expect(all(PANEL, '[part=dataset] :is(input, button):enabled, .link:enabled').map(textOf)).to.eql(['sex']);
    expect(all(PANEL, '[role=img]').map((mark) => mark.ariaLabel.split(':')[0])).to.eql(['Fixed', 'Anchored']);
  });

  it('reaches the last of 50,000 values by scrolling', async () => {
    await mount(
      '<data-source name="t"></data-source><data-filter from="t" variable="n" values="1"></data-filter><filter-panel></filter-panel>',
    );
    $('data-source').data = { n: Array.from({ length: 50_000 }, (_, index) => index) };
    await settled();
    all(PANEL, '.checks')[0].scrollTop = 1e9;
    await frames();
    await click(named('49999'));
    expect(filter().values).to.eql([1, 49_999]);
  });

  it('hides what its scope leaves out, whose filters still reach it', async () => {
    await mount(
      `${trial}<data-filter from="people" variable="sex" values="M"></data-filter><data-scope name="s" datasets="-people"><filter-panel></filter-panel></data-scope>`,
    );
    expect(all(PANEL, '[part=dataset] [role=status] .unseen').map(textOf)).to.eql(['events: 1 of 6 rows']);
  });

  it('switches sets of datasets, and says which filter no longer fits', async () => {
    await mount(`${source('t', people, 'set="A"')}${source('t', [{ sex: 'F' }, { sex: 'X' }], 'set="B"')}
      <data-filter from="t" variable="sex" values="F"></data-filter><data-filter from="t" variable="age" range="50,"></data-filter><filter-panel></filter-panel>`);
    await tabTo(all(PANEL, 'select')[0]);
    await press('ArrowDown');
    expect([board().activeSet, await board().count('t')]).to.eql(['B', 1]);
    expect(textOf(PANEL)).to.contain('Not applied. t has no column "age"');
  });
});
