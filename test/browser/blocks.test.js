import { defineBlock, defineField } from '../../components/blocks.ts';
import {
  $,
  all,
  board,
  click,
  control,
  expect,
  focused,
  heard,
  mount,
  names,
  press,
  problems,
  settled,
  tabTo,
  textOf,
  trial,
  type,
} from './helpers.js';
import { sendMouse } from '@web/test-runner-commands';

const start = { type: 'dataset', from: 'people' };
const S = 'block-stack';
const W = 'block-workspace';

async function stack(blocks, beside = '') {
  await mount(`${trial}<block-stack name="s"></block-stack>${beside}`);
  $(S).blocks = blocks;
  await settled();
}
const sizes = (host = S) => all(host, '[part=size]').map(textOf);
const block = (at, host = S) => all(host, '[part=block]')[at];
const offered = (host = S) => all(host, '[role=option] .name').map(textOf);
const types = () =>
  $(S)
    .blocks.map((each) => each.type)
    .join(' ');

describe('<block-stack>', () => {
  it('is a dataset that follows the filters, and that the panel and the views use', async () => {
    await stack(
      [
        start,
        { type: 'filter', where: 'age > 40' },
        { type: 'summarise', by: ['sex'], measures: [{ name: 'age', stat: 'mean', of: 'age' }] },
      ],
      '<filter-panel></filter-panel><viz-card from="s" x="sex" of="age"></viz-card>',
    );
    expect(sizes()).to.eql(['8 rows × 8 columns', '7 rows × 8 columns', '2 rows × 2 columns']);
    expect(textOf(block(2).querySelector('tbody'))).to.equal('F 63.33 M 53.75');
    board().filters.set({ from: 'people', variable: 'arm', values: ['a'] });
    await settled();
    expect($('viz-card').data).to.eql([
      { x: 'F', value: 63 },
      { x: 'M', value: 41 },
    ]);
    expect(control('filter-panel', 'Add filter to s')).to.exist;
    await click(control('viz-card', 'M', '.panels'));
    expect(await names()).to.equal('Bo');
    expect(await $(S).code('r')).to.contain('summarise(');
  });

  it('is built, moved, folded and taken apart by keyboard, with undo', async () => {
    await stack([]);
    const changes = heard('blocks-change');
    const add = async (label, search) => {
      await tabTo(control(S, label));
      await press('Enter');
      await type(search);
      await press('Enter');
    };
    await add('Add block', 'datas');
    await press('Enter');
    await type('peo');
    await press('Enter');
    await add('Add block', 'top few');
    await press('Control+a');
    await type('3');
    await press('Enter');
    await add('Insert a block before step 2', 'sort');
    await press('Enter');
    await type('age');
    await press('Enter', 'Tab', 'Space');
    expect(await names('s')).to.equal('Hal Gus Flo');
    await tabTo(control(S, 'Move step 2, Sort down'));
    await press('Enter');
    expect([await names('s'), focused().ariaLabel]).to.eql(['Cy Bo Ada', 'Move step 3, Sort down']);
    await tabTo(control(S, 'Sort'));
    await press('Enter');
    expect(textOf(block(2))).to.contain('age Descending');
    await tabTo(control(S, 'Remove step 3'));
    await press('Enter');
    expect([types(), textOf(focused())]).to.eql(['dataset head', 'First rows']);
    board().undo();
    await settled();
    expect([types(), changes.at(-1).blocks]).to.eql(['dataset head sort', $(S).blocks]);
  });

  it('offers only what fits in a place', async () => {
    await stack([]);
    await click(control(S, 'Add block'));
    expect(offered()).to.eql(['Dataset', 'Upload a file']);
    await press('Escape');
    $(S).blocks = [start, { type: 'select', columns: ['age'] }, { type: 'table' }];
    await settled();
    await click(control(S, 'Add block'));
    expect(offered()).to.eql(['Chart', 'Table', 'Value box', 'Text']);
    await press('Escape');
    await click(control(S, 'Insert a block before step 3'));
    expect(offered()).to.include('Sort').and.not.include('Pivot wider').and.not.include('Dataset');
    await press('Escape');
    await click(control(S, 'Insert a block before step 2'));
    expect(offered()).to.include('Pivot wider').and.not.include('Chart');
    await press('Escape');
    expect(control(S, 'Move step 3, Table up').ariaDisabled).to.equal('true');
  });

  it('flags a field that an earlier change breaks, and says what later blocks wait for', async () => {
    await stack([
      start,
      { type: 'select', columns: ['name', 'age'] },
      { type: 'sort', by: ['age'] },
      { type: 'value' },
    ]);
    await click(control(S, 'Columns'));
    await click(control(S, 'age', '[role=listbox]'));
    expect(textOf(block(2).querySelector('.item [part=field]'))).to.match(/age.*no column "age"/);
    expect(textOf(block(3))).to.contain('Waits for step 3, Sort.');
    expect(problems()).to.match(/^s, step 3: Column: [^\n]*$/);
    await click(control(S, 'age', '[role=listbox]'));
    expect([problems(), all(S, '[part=view]')[0].value]).to.eql(['', 8]);
  });

  it('shows a mistake that only running finds at its block', async () => {
    await stack([start, { type: 'join', with: 'people', by: ['sex'] }, { type: 'head' }]);
    expect(textOf(block(1))).to.contain('would multiply rows');
    expect(textOf(block(2))).to.contain('Waits for step 2, Join.');
    await click(control(S, 'Allow many to many'));
    expect([problems(), sizes()[1]]).to.eql(['', '32 rows × 15 columns']);
  });

  it('builds conditions that suit the column, and drops what no longer applies', async () => {
    await stack([start, { type: 'filter', conditions: [{ variable: 'sex', values: ['F'] }] }]);
    await click(control(S, 'Column: sex'));
    await click(control(S, 'age', '[role=listbox]'));
    await click(control(S, 'Lower bound'));
    await type('6o');
    await press('Enter');
    expect(textOf(block(1))).to.contain('It takes a number, not "6o".');
    await click(control(S, 'Test'));
    await click(control(S, 'is above', '[role=listbox]'));
    await click(all(S, 'input[aria-label=Value]')[0]);
    await type('63');
    await press('Enter');
    expect([$(S).blocks[1].conditions, await names('s')]).to.eql([
      [{ variable: 'age', test: '>', value: 63 }],
      'Gus Hal',
    ]);
  });

  for (const [locale, typed, value, shown] of [
    ['en', '1,250.5', 1250.5, '1250.5'],
    ['en', '1.250', 1.25, '1.25'],
    ['de', '1.250', 1250, '1250'],
    ['de', '1,250', 1.25, '1,25'],
    ['de', '−0.5', -0.5, '-0,5'],
  ]) {
    it(`reads ${typed} as ${value} in the locale ${locale}`, async () => {
      await mount(`${trial}<block-stack name="s" lang="${locale}"></block-stack>`);
      $(S).blocks = [start, { type: 'filter', conditions: [{ variable: 'age', test: '>' }] }];
      await settled();
      const field = () => all(S, 'input.field').at(-1);
      await click(field());
      await type(typed);
      await press('Enter');
      expect([$(S).blocks[1].conditions[0].value, field().value]).to.eql([value, shown]);
    });
  }

  it('keeps the click that takes the focus from a field, and what was typed there', async () => {
    await stack([start, { type: 'compute', name: 'twice' }, { type: 'head', count: 1 }]);
    await click(all(S, 'textarea')[0]);
    await type('age * 2');
    const { x, y } = control(S, 'Remove step 3').getBoundingClientRect();
    await sendMouse({ type: 'move', position: [Math.round(x + 9), Math.round(y + 9)] });
    await sendMouse({ type: 'down' });
    await settled();
    await sendMouse({ type: 'up' });
    await settled();
    expect($(S).blocks.slice(1)).to.eql([{ type: 'compute', name: 'twice', expression: 'age * 2' }]);
  });

  it('says so where filters on it leave rows out', async () => {
    await stack([start]);
    board().filters.set({ from: 's', where: 'age > 60' });
    await settled();
    expect(textOf(S)).to.contain('Filters on this stack keep 3 of its 8 rows.');
  });

  it('shows each kind of output', async () => {
    await stack([
      start,
      { type: 'head', count: 3 },
      { type: 'chart', chart: 'pie', x: 'sex' },
      { type: 'table', columns: ['name'] },
      { type: 'value', stat: 'max', of: 'age' },
      { type: 'text', text: 'Mean {{ stat="mean" of="age" }} <b>' },
    ]);
    scrollTo(0, 300);
    await settled();
    const [chart, table, box, text] = all(S, '[part=view]');
    expect([chart.data.length, table.data.length, box.value, problems()]).to.eql([2, 3, 47, '']);
    expect(textOf(all(text.firstElementChild, '[part=figure]')[0].shadowRoot)).to.equal('40.67');
    expect(textOf(text.firstElementChild.shadowRoot)).to.contain('<b>');
  });

  it('takes a block with its own field, form and output, which waits for Apply', async () => {
    await stack([start, { type: 'older', years: 60 }]);
    expect(textOf(block(1))).to.contain('Unknown block “older”');
    const button = (text, onclick) => Object.assign(document.createElement('button'), { textContent: text, onclick });
    defineField('stepper', {
      read: Number,
      control: ({ value, set }) => button(`More than ${value}`, () => set(value + 5)),
    });
    defineBlock('older', {
      label: 'Older',
      costlyFrom: 0,
      fields: { years: { kind: 'stepper', label: 'Years' } },
      form: ({ field }) => ['Own form', field('years')],
      output: ({ result }) => `Own output of ${result.columns.length}`,
      run: ({ years }, input) => input.where({ variable: 'age', is: '>', value: years }),
    });
    await settled();
    expect(textOf(block(1))).to.match(/Own form.*Own output of 8/);
    for (const label of ['More than 60', 'More than 65']) await click(control(S, label));
    expect(await names('s')).to.equal('Flo Gus Hal');
    await click(control(S, 'Apply'));
    expect(await names('s')).to.equal('Hal');
  });

  for (const [length, before] of [
    [99_999, 8],
    [100_000, 100_000],
  ]) {
    it(`${before === 8 ? 'runs a change to a join at once' : 'holds a change to a join for Apply'} at ${length} rows`, async () => {
      await mount(`${trial}<data-source name="many"></data-source><block-stack name="s"></block-stack>`);
      $('data-source[name=many]').data = Array.from({ length }, (_, at) => ({ id: at + 1 }));
      $(S).blocks = [
        { type: 'dataset', from: 'many' },
        { type: 'join', with: 'people', by: ['id'] },
      ];
      await settled();
      await click(all(S, '[aria-label^=Keep]').at(-1));
      await click(all(S, '[role=option]')[1]);
      expect(await board().count('s')).to.equal(before);
      if (before !== 8) await click(control(S, 'Apply'));
      expect(await board().count('s')).to.equal(8);
    });
  }

  it('holds a change to a pivot for Apply at 100000 rows', async () => {
    await mount('<data-source name="many"></data-source><block-stack name="s"></block-stack>');
    $('data-source').data = Array.from({ length: 100_000 }, () => ({ id: 1, visit: 'first', low: 1, high: 2 }));
    $(S).blocks = [
      { type: 'dataset', from: 'many' },
      { type: 'wider', names: 'visit', values: 'low', by: ['id'], stat: 'sum' },
    ];
    await settled();
    await click(all(S, '[aria-label^="Values from"]').at(-1));
    await click(all(S, '[role=option]').find((option) => textOf(option).includes('high')));
    expect(await board().rows('s')).to.eql([{ id: 1, first: 100_000 }]);
    await click(control(S, 'Apply'));
    expect(await board().rows('s')).to.eql([{ id: 1, first: 200_000 }]);
  });

  it("leaves room for a folded block's summary on a phone", async () => {
    await mount(`${trial}<block-stack name="s" style="width: 328px"></block-stack>`);
    $(S).blocks = [
      { type: 'dataset', from: 'people' },
      { type: 'summarise', by: ['arm'], measures: [{ name: 'n', stat: 'count' }], folded: true },
    ];
    await settled();
    expect(all(S, '.fold .clip').at(-1).clientWidth).to.be.at.least(48);
  });

  it('says what is wrong with its declaration', async () => {
    await mount(
      `${trial}<block-stack name="people"></block-stack><block-stack name="b" blocks="[1]"></block-stack><block-stack></block-stack>`,
    );
    expect(problems()).to.match(/Two datasets are called "people"[^]*Block 1 of b needs a type[^]*needs a name/);
    expect(textOf(S)).to.contain('Two datasets');
  });
});

describe('<block-workspace>', () => {
  const stacks = [
    { name: 'a', blocks: [start] },
    { name: 'b', blocks: [{ type: 'stack', from: 'a' }] },
  ];
  const workspace = () =>
    mount(
      `${trial}<block-workspace stacks='${JSON.stringify(stacks)}'><block-stack name="own" blocks='[{"type":"stack","from":"b"}]'></block-stack></block-workspace>`,
    );

  it('maps what is made from what, and offers no cycle', async () => {
    await workspace();
    expect(all(W, '.node').map((node) => node.ariaLabel ?? textOf(node))).to.eql([
      'people',
      'a, made from people',
      'b, made from a',
      'own, made from b',
    ]);
    await click(control(W, 'b, made from a'));
    expect(focused().value).to.equal('b');
    await click(control(W, 'Dataset: people'));
    expect(offered(W)).to.eql(['people', 'events']);
    await press('Escape');
    await click(control(W, 'Stack: a'));
    expect(offered(W)).to.eql(['a']);
    expect(await $(W).code('js')).to.match(/own[^]*\ba\b[^]*\bb\b/);
  });

  it('renames and removes a stack, and refuses a name that is taken', async () => {
    await workspace();
    const rename = async (name) => {
      await click(control(W, 'Name of the stack'));
      await press('Control+a');
      await type(name);
      await press('Enter');
    };
    await rename('events');
    expect(textOf(W)).to.contain('That name is taken.');
    await rename('first');
    expect([$(W).stacks[1].blocks[0].from, await board().count('own')]).to.eql(['first', 8]);
    await click(control(W, 'Remove first'));
    expect(problems()).to.contain('b, step 1: Stack: There is no dataset "first"');
    board().undo();
    board().undo();
    await settled();
    expect([$(W).stacks, problems()]).to.eql([stacks, '']);
  });

  it("keeps a chart's selection when its stack is renamed", async () => {
    await workspace();
    $(W).stacks = [{ name: 'b', blocks: [start, { type: 'chart', x: 'sex' }] }];
    await settled();
    await click(control(all(W, '[part=view]')[0], 'M', '.panels'));
    await click(control(W, 'Name of the stack'));
    await type('x');
    await press('Enter');
    expect([await names(), Object.keys(board().saveState().selections)]).to.eql(['Bo Cy Ed Gus', ['bx chart 1']]);
  });

  it('restores a stack together with a filter on it', async () => {
    await workspace();
    const parts = { 'workspace 1': { version: 1, stacks: [...stacks, { name: 'c', blocks: [start] }] } };
    const { skipped } = await board().restoreState({
      version: 1,
      parts,
      filters: [{ id: 'f', from: 'c', variable: 'sex', values: ['M'] }],
    });
    expect([skipped, await board().count('c')]).to.eql([[], 4]);
  });
});
