import {
  $,
  all,
  board,
  click,
  control,
  expect,
  heard,
  mount,
  names,
  press,
  settled,
  source,
  tabTo,
  textOf,
  trial,
  type,
} from './helpers.js';

const start = location.href;
const shown = (selector) => $(selector).checkVisibility();
const tabs = (attributes = '', first = 'One') =>
  `<tab-group ${attributes}><tab-panel label="${first}"><p>1</p></tab-panel><tab-panel label="Two"><p id="two">2</p></tab-panel></tab-group>`;

async function restore(state) {
  await board().restoreState(state);
  await settled();
}

afterEach(() => history.replaceState(null, '', start));

describe('the open tab', () => {
  it('is saved unless it is the default, is no undo step, and is restored with an event', async () => {
    await mount(trial + tabs());
    await click(control('tab-group', 'Two'));
    const saved = board().saveState();
    await click(control('tab-group', 'One'));
    expect([board().saveState(), board().canUndo]).to.eql([{ version: 1 }, false]);

    const events = heard('tab-change');
    await restore(saved);
    expect([$('tab-group').selected, shown('#two'), events]).to.eql(['Two', true, [{ path: 'Two' }]]);
  });

  it('has the `selected` of the page as its default, and follows the host', async () => {
    await mount(trial + tabs('selected="Two"'));
    expect(board().saveState()).to.eql({ version: 1 });
    $('tab-group').selected = 'One';
    await settled();
    expect([shown('#two'), Object.keys(board().saveState())]).to.eql([false, ['version', 'parts']]);
    await restore({ version: 1 });
    expect(shown('#two')).to.equal(true);
  });

  it('stays with its group when another is inserted before it', async () => {
    await mount(trial + tabs());
    await click(control('tab-group', 'Two'));
    const saved = board().saveState();
    await mount(trial + tabs('', 'New') + tabs());
    await restore(saved);
    expect([...$('data-board').querySelectorAll('tab-group')].map(({ selected }) => selected)).to.eql([
      undefined,
      'Two',
    ]);
  });
});

describe('the open page', () => {
  const shell = `${trial}<app-shell><app-page name="a"><p id="a">A</p></app-page>
    <app-page name="b"><p>First</p><page-break></page-break><p id="second">Second</p></app-page></app-shell>`;

  it('is restored with its section, and the URL follows', async () => {
    await mount(shell);
    $('app-shell').page = 'b';
    await settled();
    await click(control('[name=b]', 'Next'));
    const saved = board().saveState();

    await mount(shell);
    await restore(saved);
    expect([shown('#second'), location.hash]).to.eql([true, '#/b']);
    board().undo();
    await settled();
    expect(shown('#a')).to.equal(true);
  });
});

describe('typing', () => {
  it('is one undo step for each time that the viewer turns to a field', async () => {
    await mount(`${trial}<data-table from="people"></data-table>`);
    const [field] = all('data-table', '[type=search]');
    await click(field);
    await type('Ad');
    field.blur();
    await click(field);
    await type('a');
    const seen = [];
    while (board().canUndo) {
      board().undo();
      seen.push(board().saveState().parts?.['table data-table 1'].search);
    }
    expect(seen).to.eql(['Ad', undefined]);
  });
});

describe('what is set aside', () => {
  it('is named on the board, and can be discarded by keyboard', async () => {
    await mount(trial);
    await restore({ version: 1, filters: [{ id: 'height', from: 'people', variable: 'height', range: [1, 2] }] });
    expect(textOf('data-board')).to.contain('The filter "height" was left out');
    await tabTo(control('data-board', 'Discard'));
    await press('Enter');
    expect([board().saveState(), all('data-board', '.problem')]).to.eql([{ version: 1 }, []]);
  });
});

describe('a chart without an id', () => {
  it('gets its selection back after another was inserted before it', async () => {
    const chart = '<viz-card class="own" from="people" x="sex"></viz-card>';
    await mount(trial + chart);
    $('.own').selection = [{ variable: 'sex', values: ['M'] }];
    const saved = board().saveState();
    await mount(`${trial}<viz-card from="people" x="sex" stat="mean" of="age"></viz-card>${chart}`);
    await restore(saved);
    expect([$('viz-card').selection.length, $('.own').selection.length, await names()]).to.eql([0, 1, 'Bo Cy Ed Gus']);
  });
});

describe('switching study', () => {
  const studies =
    source(
      'd',
      [
        { site: 'A', bmi: 21 },
        { site: 'Cork', bmi: 20 },
      ],
      'set="One"',
    ) +
    source(
      'd',
      [
        { site: 'A', kg: 80 },
        { site: 'Cork', kg: 70 },
        { site: 'X', kg: 60 },
      ],
      'set="Two"',
    );

  async function switchTo(set) {
    board().activeSet = set;
    await settled();
  }

  it('leaves picks usable, with a notice', async () => {
    await mount(`${studies}<picks-selector name="v" variables="where(numeric)" selected-variables="bmi"></picks-selector>
      <value-box stat="max" of="@v"></value-box>`);
    await switchTo('Two');
    expect([$('value-box').value, all('picks-selector', '.picks').length]).to.eql([80, 1]);
    expect(textOf('picks-selector')).to.contain('"bmi"');
    await switchTo('One');
    expect($('value-box').value).to.equal(21);
  });

  it('names the sites that the viewer did not untick', async () => {
    await mount(`${studies}<data-filter from="d" variable="site"></data-filter><filter-panel></filter-panel>`);
    await click(control('filter-panel', 'Cork'));
    await switchTo('Two');
    expect(textOf('data-board')).to.contain('it leaves out X.');
    await click(control('data-board', 'Keep them'));
    expect(await board().count('d')).to.equal(2);
  });
});

describe('"Where filters apply"', () => {
  it('does not offer to take an anchored filter out of a module', async () => {
    await mount(`${trial}<data-filter from="people" variable="sex" values="F" scopes="left" anchored></data-filter>
      <filter-panel></filter-panel><data-scope name="left"></data-scope><data-scope name="right"></data-scope>`);
    expect(all('filter-panel', '[part=scope-map] input').map(({ disabled }) => disabled)).to.eql([false, true, false]);
  });
});
