import {
  $,
  all,
  board,
  click,
  control,
  expect,
  figures,
  focused,
  frames,
  mount,
  press,
  settled,
  tabTo,
  textOf,
  trial,
} from './helpers.js';

const bar = (host = 'app-shell') => all(host, '[part=filters]')[0];
const chips = (host) => all(bar(host), '.chip').map(textOf);
const PAGES = `<app-page name="who"><viz-card id="sex" from="people" x="sex"></viz-card></app-page>
  <app-page name="events"><viz-card id="severity" from="events" x="severity"></viz-card></app-page>
  <app-page name="about"><p>Only text</p></app-page>`;
const dashboard = (filters = '', pages = PAGES, style = '') =>
  mount(`${trial}${filters}<app-shell routing="false" style="${style}">${pages}</app-shell>`);

async function openPage(name) {
  $('app-shell').page = name;
  await frames();
  await settled();
}

describe('the active filters of a page', () => {
  it('name a selection from another page and clear it, and never move the chart', async () => {
    await dashboard();
    expect(textOf(bar().shadowRoot)).to.equal('No active filters');
    const { top } = $('#sex').getBoundingClientRect();
    await click(control('#sex', 'M', '.panels'));
    expect($('#sex').getBoundingClientRect().top).to.equal(top);

    await openPage('events');
    expect([chips(), figures('#severity')]).to.eql([['sex: M'], [1]]);
    await click(control(bar(), 'Remove selection'));
    expect([chips(), figures('#severity')]).to.eql([[], [4, 2]]);
  });

  it('name a restored selection of a page that was never opened', async () => {
    await dashboard();
    $('#severity').selection = [{ variable: 'severity', values: ['severe'] }];
    const state = board().saveState();
    await dashboard();
    await board().restoreState(state);
    await settled();
    expect([chips(), figures('#sex')]).to.eql([['severity: severe'], [2]]);
  });

  it('leave out what does not narrow the page', async () => {
    await dashboard(`<data-filter from="events" variable="severity" values="mild"></data-filter>
      <data-filter from="people" variable="sex" values="F, M"></data-filter>
      <data-filter from="people" variable="age" range="40, 50" enabled="false"></data-filter>
      <data-filter from="people" variable="arm" values="a" scopes="elsewhere"></data-filter>`);
    expect(chips()).to.eql([]);
    await openPage('events');
    expect(chips()).to.eql(['severity: mild']);
    await openPage('about');
    expect(bar().checkVisibility()).to.equal(false);
  });

  it("keep a page's where, and reset an anchored filter", async () => {
    await dashboard(
      '<data-filter id="arm" from="people" variable="arm" values="a, b" anchored></data-filter>',
      '<app-page name="old" label="Old" from="people" where="age > 50"><value-box></value-box></app-page>',
    );
    expect([chips(), all(bar(), 'button')]).to.eql([['arm: a, b', 'Old (age > 50)'], []]);

    board().filters.set({ id: 'arm', from: 'people', variable: 'arm', values: ['a'] });
    await settled();
    await click(control(bar(), 'Clear all'));
    expect([chips(), $('value-box').value]).to.eql([['arm: a, b', 'Old (age > 50)'], 3]);
  });

  it('name a scope within the page, and leave a shared filter to the other pages', async () => {
    await dashboard(
      '<data-filter from="people" variable="sex" values="F" scopes="left, far"></data-filter>',
      `<app-page name="near" from="people">
        <data-scope name="left" label="Left"><value-box id="left"></value-box></data-scope><value-box></value-box>
      </app-page>
      <app-page name="far" from="people" scoped><value-box id="far"></value-box></app-page>`,
    );
    expect(chips()).to.eql(['sex: F (Only in Left)']);
    await click(control(bar(), 'Remove filter'));
    expect([$('#left').value, $('#far').value]).to.eql([8, 4]);
  });

  const THREE = `<data-filter from="people" variable="sex" values="F"></data-filter>
    <data-filter from="people" variable="age" range="40, 70"></data-filter>
    <data-filter from="people" variable="arm" values="a, b"></data-filter>`;

  it('pass the focus on as the keyboard clears them', async () => {
    await dashboard(THREE);
    await tabTo(control(bar(), 'Remove filter: age'));
    await press('Enter');
    expect(textOf(focused())).to.equal('arm: a, b');
    await press('Space');
    expect(textOf(focused())).to.equal('sex: F');
    await press('Enter');
    expect(textOf(focused())).to.equal('No active filters');
  });

  it('are all cleared in one undo step', async () => {
    await dashboard(THREE);
    await click(control(bar(), 'Clear all'));
    expect(chips()).to.eql([]);
    await press('Control+z');
    expect(chips()).to.have.length(3);
  });

  it('take one line where there is little room, until they are unfolded', async () => {
    await dashboard(THREE, PAGES, 'width: 300px');
    await frames(4);
    const folded = bar().offsetHeight;
    expect(folded).to.equal(30);
    await click(control(bar(), 'Show all 3'));
    expect(bar().offsetHeight).to.be.above(folded);
    const [scroller] = all(bar(), '.scroller');
    expect(scroller.scrollWidth).to.equal(scroller.clientWidth);
  });
});

describe('a tab group outside a shell', () => {
  it('names a selection once its tab is closed', async () => {
    await mount(`${trial}<tab-group>
      <tab-panel label="Who"><viz-card id="sex" from="people" x="sex"></viz-card></tab-panel>
      <tab-panel label="Events"><value-box from="events"></value-box></tab-panel></tab-group>`);
    await click(control('#sex', 'M', '.panels'));
    expect(bar('tab-group').checkVisibility()).to.equal(false);

    await click(control('tab-group', 'Events'));
    expect([chips('tab-group'), $('value-box').value]).to.eql([['sex: M'], 1]);
    await click(control(bar('tab-group'), 'Remove selection'));
    expect([textOf(focused()), $('value-box').value]).to.eql(['Events', 6]);
  });
});
