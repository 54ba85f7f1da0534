import { reportOf } from '../../components/internal/export/report-entries.ts';
import { $, all, board, click, control, expect, mount, people, problems, settled, source, type } from './helpers.js';

const PEOPLE = source('people', people);
const WOMEN = [{ variable: 'sex', values: ['F'] }];
const count = () => board().count('people');
const { pathname, search } = location;

afterEach(() => {
  localStorage.clear();
  history.replaceState(null, '', pathname + search);
});

describe('a view that a router takes off a board with persist', () => {
  async function route(html) {
    $('#outlet').innerHTML = html;
    await settled();
  }

  for (const card of ['<viz-card id="bars" x="sex"></viz-card>', '<viz-card x="sex"></viz-card>']) {
    it(`keeps its stored selection through other changes and a reload: ${card}`, async () => {
      const other = '<viz-card x="arm"></viz-card>';
      const load = (html) => mount(`${PEOPLE}<div id="outlet">${html}</div>`, 'persist="local"');
      await load(card);
      $('viz-card').selection = WOMEN;
      await route(other);
      board().part('note').set('changed');
      expect([await count(), problems()]).to.deep.equal([8, '']);
      await route(card);
      expect(await count()).to.equal(4);

      await route(other);
      await load(other);
      expect([await count(), problems()]).to.deep.equal([8, '']);
      await route(card);
      expect(await count()).to.equal(4);
      $('viz-card').selection = [];
      expect(board().saveState()).to.deep.equal({ version: 1, parts: { note: 'changed' } });
    });
  }

  it('is not one that the viewer removes from a stack', async () => {
    const start = { type: 'dataset', from: 'people' };
    const blocks = JSON.stringify([start, { type: 'chart', x: 'sex' }]);
    await mount(`${PEOPLE}<block-stack name="s" blocks='${blocks}'></block-stack>`, 'persist="local"');
    await click(control(all('block-stack', '[part=view]')[0], 'M', '.panels'));
    expect(await count()).to.equal(4);
    $('block-stack').blocks = [start];
    await settled();
    expect(board().saveState().selections).to.equal(undefined);
  });
});

it('a view that was detached does not bring its selection back over a reset', async () => {
  await mount(`${PEOPLE}<viz-card x="sex"></viz-card>`);
  const card = $('viz-card');
  card.selection = WOMEN;
  card.remove();
  await board().restoreState({ version: 1 });
  $('data-board').append(card);
  await settled();
  expect(await count()).to.equal(8);
});

it("a board's report stays whole when a router changes the path", async () => {
  await mount(`${PEOPLE}<report-menu></report-menu><value-box></value-box>`);
  const report = reportOf($('value-box').graph);
  const texts = { subtitles: [], footers: [], warnings: [], conditions: [], code: '', note: '' };
  const add = (heading) => report.add({ ...texts, heading, figure: { value: '1' }, isUnfiltered: true, time: 1 });
  add('one');
  history.replaceState(null, '', `/efficacy${search}`);
  add('two');
  expect(report.entries.map(({ heading }) => heading)).to.deep.equal(['one', 'two']);
});

it('the search of a table without an id finds it after another was inserted, and stays when it changes', async () => {
  const searches = () =>
    [...$('data-board').querySelectorAll('data-table')].map((each) => all(each, '[type=search]')[0]);
  const table = '<data-table columns="name"></data-table>';
  await mount(PEOPLE + table);
  await click(searches()[0]);
  await type('Ada');
  const saved = board().saveState();

  await mount(`${PEOPLE}<data-table columns="sex"></data-table>${table}`);
  await board().restoreState(saved);
  await click(searches()[0]);
  await type('F');
  $('[columns=name]').where = 'age > 1';
  await settled();
  expect(searches().map(({ value }) => value)).to.deep.equal(['F', 'Ada']);
});
