import { setViewport } from '@web/test-runner-commands';
import '../../extensions/scatter-3d/index.ts';
import '../../extensions/timeline/index.ts';
import { $, board, events, expect, heard, mount, people, problems, settled, textOf } from './helpers.js';

const SOURCES = `
  <data-source name="people" primary-key="id" labels='{"age": "Age"}' types='{"age": "number"}'></data-source>
  <data-source name="events"></data-source>
  <data-link parent="people" child="events" by="id"></data-link>`;

const VIEWS = `
  <data-filter from="people" variable="age" range="40,"></data-filter>
  <data-filter from="people" where="age < 90"></data-filter>
  <data-transform name="older" from="people" where="age > 50"></data-transform>
  <data-merge name="merged" picks="v"></data-merge>
  <picks-selector name="v" datasets="people" variables="age, kg"></picks-selector>
  <filter-panel include="age, sex"></filter-panel>
  <filter-input from="people" variable="sex"></filter-input>
  <filter-input id="slider" from="people" variable="kg" control="slider"></filter-input>
  <value-box from="people" stat="mean" of="age"></value-box>
  <value-box from="events" per="people"></value-box>
  <value-box from="older"></value-box>
  <viz-card id="bars" from="people" x="sex"></viz-card>
  <viz-card from="events" x="people.sex" per="people"></viz-card>
  <viz-card type="histogram" x="@v"></viz-card>
  <viz-card from="merged" type="histogram" x="age"></viz-card>
  <viz-card from="older" x="sex" where="age > 60"></viz-card>
  <viz-card from="events" x="severity"></viz-card>
  <markdown-text>Mean age: {{ from="people" stat="mean" of="age" }}</markdown-text>
  <code-view from="people"></code-view>
  <block-stack name="stack" blocks='[{"type": "dataset", "from": "people"}, {"type": "summarise", "by": ["sex"], "measures": [{"name": "n", "stat": "count"}]}]'></block-stack>
  <event-timeline from="people" subject="id" start="joined" end="joined"></event-timeline>
  <scatter-3d from="people" x="age" y="kg" z="id"></scatter-3d>
  <data-table from="people"></data-table>
  <summary-table from="people" variables="age" by="sex"></summary-table>`;

async function setRows(name, rows) {
  $(`data-source[name=${name}]`).data = rows;
  await settled();
}

/** The elements of the board that show an error, or that they are loading. */
const unsettled = () =>
  [...$('data-board').children]
    .filter(({ shadowRoot }) => shadowRoot.querySelector('.problem.error, .skeleton'))
    .map((element) => `${element.outerHTML}: ${textOf(element.shadowRoot)}`);

describe('a source with no rows', () => {
  // A view that is off screen stays in its loading state.
  before(() => setViewport({ width: 1200, height: 6000 }));

  it('shows an empty state everywhere, and recovers', async () => {
    await mount(SOURCES + VIEWS);
    expect(problems()).to.equal('');
    await setRows('people', []);
    await setRows('events', []);
    expect([problems(), unsettled()]).to.deep.equal(['', []]);
    expect(await board().count('people')).to.equal(0);
    for (const view of ['#bars', 'data-table', 'summary-table']) expect(textOf(view)).to.include('No rows to show');

    await setRows('people', people);
    expect([problems(), unsettled()]).to.deep.equal(['', []]);
    await setRows('events', events);
    expect(unsettled()).to.deep.equal([]);
    expect(await board().count('people')).to.equal(people.filter(({ age }) => age >= 40 && age < 90).length);
  });

  it("keeps the viewer's filters, picks and selection, and tells the host of no change", async () => {
    await mount(SOURCES + VIEWS);
    await setRows('people', people);
    await setRows('events', events);
    board().filters.set({ from: 'people', variable: 'age', range: [50, 60] });
    $('picks-selector').select({ variables: ['kg'] });
    $('#bars').selection = [{ variable: 'sex', values: ['F'] }];
    await settled();
    const before = [board().saveState(), await board().count('people')];

    const changes = ['filter-change', 'selection-change', 'picks-change'].map(heard);
    for (const rows of [[], null, undefined, people]) await setRows('people', rows);
    expect([board().saveState(), await board().count('people')]).to.deep.equal(before);
    expect(changes.flat()).to.deep.equal([]);
  });

  it('narrows the linked datasets as a table with columns would', async () => {
    await mount(SOURCES);
    await setRows('people', people);
    await setRows('events', []);
    board().filters.set({ id: 'f', from: 'events', where: 'id > 0' });
    expect(await board().count('people')).to.equal(people.length);
    board().filters.set({ id: 'f', from: 'events', where: 'id > 0', lift: true });
    expect(await board().count('people')).to.equal(0);
    board().filters.set({ id: 'f', from: 'events', where: 'id > 0', selects: 'people' });
    expect([await board().count('people'), problems()]).to.deep.equal([0, '']);

    await setRows('people', []);
    await setRows('events', events);
    board().filters.set({ id: 'f', from: 'people', variable: 'sex', values: ['F'] });
    expect([await board().count('events'), problems()]).to.deep.equal([0, '']);
  });

  it("says that an empty view's selection is not applied to the datasets that still show numbers", async () => {
    await mount(`${SOURCES}<viz-card id="bars" from="events" x="severity"></viz-card>`);
    await setRows('people', people);
    await setRows('events', events);
    $('#bars').selection = [{ variable: 'severity', values: ['severe'] }];
    await setRows('events', []);
    expect(textOf('data-board')).to.include('The selection "severity: severe" in "bars" is not applied');
    await setRows('events', events);
    expect([await board().count('people'), problems()]).to.deep.equal([2, '']);
  });

  it('empties a view that looks up a column through it', async () => {
    await mount(`${SOURCES}<data-source name="arms"></data-source>
      <data-link parent="arms" child="people" by="arm"></data-link>
      <viz-card from="events" x="arms.arm"></viz-card>`);
    await setRows('arms', [{ arm: 'a' }, { arm: 'b' }]);
    await setRows('events', events);
    await setRows('people', []);
    expect(problems()).to.equal('');
    expect(textOf('viz-card')).to.include('No rows to show');
  });

  it('is linked by keys="cdisc"', async () => {
    await mount('<data-source name="adsl"></data-source><data-source name="adae"></data-source>', 'keys="cdisc"');
    await setRows('adsl', [{ USUBJID: 'a' }]);
    await setRows('adae', []);
    board().filters.set({ from: 'adae', variable: 'AESEV', values: ['SEVERE'], lift: true });
    expect([await board().count('adsl'), problems()]).to.deep.equal([0, '']);
  });
});
