import { Signal } from 'signal-polyfill';
import { graphsByBoardElement, boardLookups } from '../../components/internal/base/context.ts';
import {
  $,
  all,
  board,
  expect,
  figures,
  frames,
  heard,
  mount,
  page,
  people,
  problems,
  settled,
  source,
  textOf,
  trial,
} from './helpers.js';

describe('data-board', () => {
  it('keeps two boards on a page apart, and serves a view outside them by id', async () => {
    const one = (id) =>
      `<data-board id="${id}">${trial}<value-box id="in-${id}" from="people"></value-box></data-board>`;
    await page(`${one('p')}${one('q')}<value-box id="out" board="q" from="people"></value-box>`);
    $('#q').board.filters.set({ from: 'people', variable: 'sex', values: ['F'] });
    await settled();
    expect(['#in-p', '#in-q', '#out'].map((id) => $(id).value)).to.eql([8, 4, 4]);
    $('#out').board = 'p';
    $('#p').append($('#in-q'));
    await settled();
    expect([$('#out').value, $('#in-q').value]).to.eql([8, 8]);
  });

  it('has nothing left subscribed after 100 views have come and gone', async () => {
    await mount(`${trial}<data-filter from="people" variable="age"></data-filter><div id="views"></div>`);
    const graph = graphsByBoardElement.get($('data-board'));
    // Every watcher that a change of filter, data or selection would reach.
    const watchers = () => {
      const probe = new Signal.Computed(() => [
        graph.state.entries('filters'),
        graph.state.entries('selections'),
        graph.catalog.get('people'),
      ]);
      probe.get();
      const seen = new Set([probe]);
      for (const signal of seen) {
        if (Signal.isComputed(signal)) for (const each of Signal.subtle.introspectSources(signal)) seen.add(each);
      }
      for (const signal of seen) {
        if (!Signal.isWatcher(signal)) for (const each of Signal.subtle.introspectSinks(signal)) seen.add(each);
      }
      return [...seen].filter(Signal.isWatcher).length;
    };
    const census = () => [
      watchers(),
      boardLookups.size,
      graph.activity.checks.size,
      graph.reporters.values().length,
      graph.selections.views.values().length,
    ];
    const before = census();
    const kinds = [
      '<viz-card from="people" x="sex"></viz-card>',
      '<value-box from="people"></value-box>',
      '<filter-panel></filter-panel>',
      '<data-table from="people"></data-table>',
    ];
    $('#views').innerHTML = Array.from({ length: 100 }, (_, index) => kinds[index % 4]).join('');
    $('viz-card').selection = [{ variable: 'sex', values: ['F'] }];
    await settled();
    expect(watchers()).to.be.above(before[0] + 100);
    expect(await board().count('people')).to.equal(4);
    $('#views').replaceChildren();
    await settled();
    expect(census()).to.eql(before);
    expect(await board().count('people')).to.equal(8);
  });

  it('loses nothing when elements are moved', async () => {
    await mount(
      `${trial}<data-filter from="people" variable="age"></data-filter><viz-card from="people" x="sex"></viz-card><div></div>`,
    );
    board().filters.set({ from: 'people', variable: 'age', range: [50, null] });
    $('viz-card').selection = [{ variable: 'sex', values: ['F'] }];
    $('div').append($('viz-card'), $('data-filter'), $('data-source'));
    $('data-board').parentElement.append($('data-board'));
    await settled();
    expect(await board().count('people')).to.equal(3);
    expect(all('viz-card', '[part=mark]')).to.have.length(2);
  });

  it('tells of changed filters and of new problems, once each', async () => {
    await mount(
      `${trial}<data-filter from="people" variable="sex"></data-filter><viz-card from="people" x="sex"></viz-card>`,
    );
    const changes = heard('filter-change');
    const found = heard('board-problem');
    const fromTag = [];
    $('data-filter').addEventListener('filter-change', ({ detail }) => fromTag.push(detail.filter?.values));
    board().filters.set({ from: 'people', variable: 'sex', values: ['F'] });
    $('viz-card').x = 'sx';
    await settled();
    board().filters.clear();
    await settled();
    expect(changes.map(({ id }) => id)).to.eql(['people sex', 'people sex']);
    expect(fromTag).to.eql([['F'], undefined]);
    expect(found).to.eql([{ level: 'error', message: 'people has no column "sx". Did you mean "sex"?' }]);
  });

  it("lets a change of a declared filter take the place of the viewer's", async () => {
    await mount(`${trial}<data-filter from="people" variable="age" range="60,"></data-filter>`);
    expect(await board().count('people')).to.equal(3);
    board().filters.set({ from: 'people', variable: 'age', range: [0, 40] });
    $('data-filter').range = [null, 50];
    expect(await board().count('people')).to.equal(3);
    $('data-filter').remove();
    expect(await board().count('people')).to.equal(8);
  });

  it('shows each mistake in the tag that has it, while the rest works', async () => {
    await mount(
      `${trial}<data-source id="lost" name="lost" src="/nowhere.csv"></data-source><data-source id="twice" name="people"></data-source>
      <data-link id="link" parent="people" child="evnts" by="id"></data-link><data-filter from="people" variable="age" range="1"></data-filter>
      <value-box id="n" from="people"></value-box><value-box id="m" from="lost"></value-box>`,
      'time-zone="Mars/Olympus"',
    );
    expect(textOf('#lost')).to.contain('/nowhere.csv. The server answered 404');
    expect(textOf('#m')).to.contain('/nowhere.csv');
    expect(textOf('#twice')).to.contain('Two datasets are called "people"');
    expect(textOf('#link')).to.contain('Did you mean "events"');
    expect(textOf('data-filter')).to.contain('needs two ends');
    expect(textOf('data-board')).to.contain('no time zone');
    expect([board().problems.length, $('#n').value]).to.eql([5, 8]);
  });

  it('shows progress while a source loads, and follows new data', async () => {
    await mount('<data-source name="t"></data-source><value-box from="t"></value-box>');
    expect(textOf('value-box')).to.contain('Loading');
    $('data-source').data = new File([`a,b\n${'1,abcdefgh\n'.repeat(600_000)}`], 't.csv');
    const shares = new Set();
    const watching = setInterval(() => shares.add(all('data-source', 'progress')[0]?.value));
    await settled();
    clearInterval(watching);
    expect([...shares].some((share) => share > 0 && share < 1)).to.equal(true);
    expect([$('value-box').value, all('data-source', 'progress').length]).to.eql([600_000, 0]);
    $('data-source').data = people;
    await settled();
    expect($('value-box').value).to.equal(8);
  });

  it('reads indented inline CSV, and again when it changes', async () => {
    await mount(
      '<data-source name="t"><script type="text/csv">\n    g,n\n    a,1\n    b,2\n  </script></data-source><viz-card from="t" x="g" y="n"></viz-card>',
    );
    expect($('viz-card').data).to.eql([
      { x: 'a', value: 1 },
      { x: 'b', value: 2 },
    ]);
    $('script').textContent = 'g,n\nc,5';
    await settled();
    expect([figures('viz-card'), problems()]).to.eql([[5], '']);
  });

  it('lays out bare tags, and leaves the layout to a page that has its own', async () => {
    await mount(
      `${source('people', people)}<value-box></value-box><filter-panel></filter-panel><viz-card id="a" x="sex"></viz-card><viz-card id="b" x="arm"></viz-card>`,
    );
    const box = (selector) => $(selector).getBoundingClientRect();
    expect(box('value-box').left).to.be.above(box('filter-panel').right);
    expect(box('#a').top).to.equal(box('#b').top);
    $('data-board').style.cssText = 'display: grid; grid-template-columns: 300px 500px';
    await frames();
    expect([box('value-box').width, box('filter-panel').width, box('#b').width]).to.eql([300, 500, 500]);
  });
});
