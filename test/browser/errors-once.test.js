import { $, board, click, expect, mount, people, problems, settled, source } from './helpers.js';

const elementsIn = (root) =>
  [...root.querySelectorAll('*')].flatMap((each) => [each, ...(each.shadowRoot ? elementsIn(each.shadowRoot) : [])]);
const find = (selector) => elementsIn($('data-board').parentNode).filter((each) => each.matches(selector));

const viewsOf = (from) => `<filter-panel></filter-panel><picks-selector name="x" datasets="${from}"></picks-selector>
  <filter-input from="${from}" variable="sex"></filter-input><value-box from="${from}"></value-box>
  <viz-card from="${from}" x="sex"></viz-card><data-table from="${from}"></data-table>
  <summary-table from="${from}" variables="age"></summary-table><markdown-text>{{ from="${from}" }}</markdown-text>`;

describe('an error is shown once, where it starts', () => {
  it('for a column that a stack cannot find', async () => {
    await mount(`${source('people', people)}
      <block-stack name="old" blocks='[{"type": "dataset", "from": "people"}, {"type": "filter", "where": "years > 60"}]'></block-stack>
      <block-stack name="next" blocks='[{"type": "dataset", "from": "old"}, {"type": "value"}]'></block-stack>${viewsOf('old')}`);
    const alerts = find('[role=alert]');
    expect(alerts.map((alert) => alert.getRootNode().host.name)).to.eql(['old']);

    const note = $('viz-card').shadowRoot.querySelector('details');
    await click(note.querySelector('summary'));
    expect(note.innerText).to.match(/Not available[^]*no column "years"/);
  });

  it('for a database that is down, and one click asks it again', async () => {
    let queries = 0;
    const connection = {
      dialect: 'duckdb',
      async query() {
        queries++;
        throw new Error('Connection refused.');
      },
    };
    await mount(
      `<data-source name="people"></data-source><data-source name="events"></data-source>${viewsOf('people')}`,
    );
    for (const element of find('data-source')) element.connection = connection;
    await settled();
    const alerts = find('[role=alert]');
    expect(alerts.map((alert) => alert.getRootNode().host.localName)).to.eql(['data-board']);
    expect(alerts[0].textContent).to.contain('The database did not answer. Connection refused.');
    expect(Object.keys(board().problems[0])).to.eql(['level', 'message']);

    const before = queries;
    alerts[0].querySelector('button').click();
    await settled();
    expect(queries).to.be.above(before);
  });

  it('for a live figure that cannot be parsed', async () => {
    await mount(`${source('people', people)}<markdown-text>{{ count them all }}</markdown-text>`);
    expect(problems()).to.contain('is no figure');
  });
});
