import {
  BoardController,
  cardStyles,
  defineChartType,
  defineFilterCard,
  defineModule,
  defineReader,
  html,
  LitElement,
  subscribe,
} from '../../components/extend.ts';
import '../../extensions/assays/index.ts';
import '../../extensions/scatter-3d/index.ts';
import {
  $,
  all,
  board,
  click,
  control,
  drag,
  expect,
  frames,
  heard,
  mount,
  names,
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

const count = (query) => query.summarise([], [{ name: 'n', stat: 'count' }]);
const women = async () => {
  board().filters.set({ from: 'people', variable: 'sex', values: ['F'] });
  return settled();
};

describe('the controller', () => {
  let asked = 0;
  customElements.define(
    'test-count',
    class extends LitElement {
      static properties = { from: {} };
      static styles = cardStyles;
      link = new BoardController(this, {
        ask: (reader) => {
          asked++;
          return { kept: count(reader.rows(this.from)), all: count(reader.rows(this.from).unfiltered()) };
        },
        selects: () => ({ from: this.from }),
      });
      render() {
        return this.link.card(
          { heading: 'Count' },
          ({ kept, all: whole }) => `${kept.value('n', 0)} of ${whole.value('n', 0)}`,
        );
      }
    },
  );

  it('follows the filters, its scope and its properties, and then rests', async () => {
    await mount(
      `${trial}<data-scope name="own"><data-filter from="people" where="age > 50"></data-filter><test-count from="people"></test-count></data-scope>`,
    );
    expect(textOf('test-count')).to.equal('Count 5 of 8');
    await women();
    $('test-count').from = 'events';
    await settled();
    expect(textOf('test-count')).to.equal('Count 3 of 6');
    $('test-count').from = 'evnts';
    await settled();
    const before = asked;
    await settled();
    expect([problems(), $('test-count').link.status, asked]).to.eql([
      'There is no dataset "evnts". Did you mean "events"?',
      'error',
      before,
    ]);
  });

  it('selects, saves, exports, survives a move, and leaves nothing behind', async () => {
    await mount(`${trial}<div></div><test-count id="c" from="events"></test-count>`);
    const element = $('#c');
    const changes = heard('selection-change');
    element.link.selection = [{ variable: 'severity', values: ['severe'] }];
    element.link.save({ open: true });
    $('div').append(element);
    await settled();
    expect([await names(), changes.length, board().saveState().parts]).to.eql([
      'Ada Flo',
      1,
      { 'module c': { saved: { open: true } } },
    ]);
    expect(textOf('#c')).to.contain('6 of 6');
    expect(await element.link.code('sql')).to.contain('kept');
    element.remove();
    await settled();
    expect(await board().count('people')).to.equal(8);
  });

  it('is had without Lit, by subscribe', async () => {
    await mount(`${trial}<p></p>`);
    const link = subscribe(
      $('p'),
      { ask: (reader) => reader.view({ from: 'events', columns: { who: 'people.name' } }).distinct() },
      ({ value }) => {
        $('p').textContent = value?.values('who').join() ?? '';
      },
    );
    await women();
    expect($('p').textContent).to.equal('Ada,Di,Flo');
    link.stop();
    board().filters.clear();
    await settled();
    expect($('p').textContent).to.equal('Ada,Di,Flo');
  });
});

describe('modules', () => {
  it('say all that they lack, and one that throws harms no other', async () => {
    const fail = () => {
      throw new Error('Broken.');
    };
    defineModule({
      id: 'needy',
      title: 'Needy',
      needs: { people: { agee: 'any', sex: 'number' }, labs: [] },
      render: () => 'never',
    });
    defineModule({ id: 'asks', title: 'Asks', ask: fail, render: () => 'never' });
    defineModule({ id: 'draws', title: 'Draws', render: fail });
    const tags = ['needy', 'asks', 'draws', 'late'].map((name) => `<board-module name="${name}"></board-module>`);
    await mount(`${trial}${tags.join('')}<value-box from="people"></value-box>`);
    expect(problems()).to.contain('There is no module "late"');
    defineModule({
      id: 'late',
      title: 'Late',
      ask: (reader) => count(reader.rows('people')),
      render: (table) => html`<b>${table.value('n', 0)}</b>`,
      styles: 'b { color: rgb(1, 2, 3) }',
    });
    await women();
    expect(problems().split('\n')).to.eql([
      'Needy needs the column "agee" in people. Did you mean "age"? It also needs sex in people to hold number, not text. It also needs the dataset "labs". Choose from people, events.',
      'Broken.',
      'Draws could not be drawn. Broken.',
    ]);
    expect([textOf('[name=late]'), $('value-box').value, getComputedStyle(all('[name=late]', 'b')[0]).color]).to.eql([
      'Late 4',
      4,
      'rgb(1, 2, 3)',
    ]);
  });

  it("send a value, which brings the receiver's page to the front and is saved", async () => {
    const button = (to, module) =>
      html`<button @click=${() => module.send(to, { id: 7 }, { open: true })}>To ${to}</button>`;
    defineModule({
      id: 'sender',
      title: 'Sender',
      render: (_, module) => ['taker', 'nobody'].map((to) => button(to, module)),
    });
    defineModule({ id: 'taker', title: 'Taker', render: (_, { received }) => `Got ${received?.id}` });
    await mount(
      `<app-shell><app-page name="a"><board-module name="sender"></board-module></app-page><app-page name="b"><board-module name="taker"></board-module></app-page></app-shell>`,
    );
    await click(control('[name=sender]', 'To nobody'));
    expect(problems()).to.contain('There is no module "nobody" to send to');
    await click(control('[name=sender]', 'To taker'));
    expect([textOf('[name=taker]'), $('[name=taker]').checkVisibility(), problems()]).to.eql(['Taker Got 7', true, '']);
    expect(board().saveState().parts['module taker']).to.eql({ received: { id: 7 } });
    history.replaceState(null, '', location.pathname + location.search);
  });
});

describe('extensions of the kit', () => {
  it('add a chart type, whose marks select', async () => {
    await mount(`${trial}<viz-card type="tally" from="people" x="sex"></viz-card>`);
    defineChartType('tally', {
      needs: ['x'],
      ask: ({ view }) => view.summarise(['x'], [{ name: 'n', stat: 'count' }]),
      draw: (data) => ({
        heading: 'Tally',
        x: { title: '', labels: data.values('x') },
        y: { title: '', domain: [0, 4] },
        layers: [
          {
            kind: 'bars',
            marks: data.rows().map(({ x, n }, at) => ({ label: x, x0: at, x1: at + 1, y0: 0, y1: n, select: { x } })),
          },
          { kind: 'lines', marks: [{ label: 'Line', xs: [0.5, 1.5], ys: [1, 1] }] },
        ],
      }),
    });
    await settled();
    await click(control('viz-card', 'M', '.panels'));
    expect([await names(), problems(), $('viz-card').data.length]).to.eql(['Bo Cy Ed Gus', '', 2]);
    $('viz-card').weight = 'kg';
    await settled();
    expect(problems()).to.equal('A tally chart takes no weight.');
  });

  it('add a filter card', async () => {
    defineFilterCard('buttons', {
      fits: ({ name }) => name === 'smokes',
      render: ({ counts, set }) =>
        counts.map(
          ({ value, count: rows }) =>
            html`<button @click=${() => set({ values: [value] })}>Only ${value} ${rows}</button>`,
        ),
    });
    await mount(`${trial}<data-filter from="people" variable="smokes"></data-filter><filter-panel></filter-panel>`);
    await click(control('filter-panel', 'Only false 3'));
    expect(await names()).to.equal('Bo Ed Gus');
  });

  it('add a reader, even after a source has failed for the lack of it', async () => {
    await mount('<data-source name="t"></data-source>');
    $('data-source').data = new Uint8Array([1, 2, 3, 4]);
    await settled();
    expect(problems()).to.contain('unknown kind');
    defineReader('broken', { detects: () => null.fails, read: () => [] });
    defineReader('bytes', {
      detects: (start) => start.startsWith('\x01\x02'),
      read: (bytes) => ({ byte: [...bytes.slice(2)] }),
    });
    await settled();
    expect([await board().rows('t'), problems()]).to.eql([[{ byte: 3 }, { byte: 4 }], '']);
  });
});

describe('assays', () => {
  const cells = [1, 1, 2, 2].map((id, at) => ({ cell: `c${at}`, id, type: 'TTTB'[at] }));
  const genes = ['CD3', 'CD19', 'XIST'].map((gene, at) => ({ gene, coding: at < 2 }));
  const assay = `${trial}${source('cells', cells, 'primary-key="cell"')}${source('genes', genes, 'primary-key="gene"')}
    <data-link parent="people" child="cells"></data-link>
    <data-source name="rna" kind="matrix" options='{"rows": "genes", "columns": "cells"}'><script type="text/plain">
      %%MatrixMarket matrix coordinate integer general
      3 4 4
      1 1 2
      1 3 4
      2 4 5
      3 1 1
    </script></data-source>`;

  it('has a feature picked by search and used like a column, among those that the filters keep', async () => {
    await mount(
      `${assay}<feature-picker name="g" from="rna"></feature-picker><value-box stat="sum" of="@g"></value-box>`,
    );
    const [picks] = all('feature-picker', 'picks-selector');
    expect([$('value-box').value, problems()]).to.eql([6, '']);
    await click(all(picks, 'button').at(-1));
    await type('xis');
    await press('Enter');
    expect($('value-box').value).to.equal(1);
    board().filters.set({ from: 'genes', variable: 'coding', values: [true] });
    await women();
    expect([picks.choices.variables, $('value-box').value]).to.eql([['CD3', 'CD19'], 2]);
    $('feature-picker').selected = 'XIST';
    await settled();
    expect([picks.selected.variables, $('value-box').value]).to.eql([[], null]);
  });

  it('says in its card that a source is no matrix, and recovers', async () => {
    await mount(`${assay}<feature-picker name="g" label="Gene" from="cells"></feature-picker>`);
    const [problem] = all('feature-picker', '[part=card] [part=problem]');
    expect(problem.textContent).to.contain('cells is no matrix');
    expect(problem.parentElement.clientHeight).to.be.at.least(problem.offsetHeight);
    expect(all('feature-picker', '[part=heading]')[0].textContent).to.equal('Gene');
    $('feature-picker').from = 'rna';
    await settled();
    expect([all('feature-picker', 'picks-selector').length, problems()]).to.eql([1, '']);
  });

  it('draws bubbles of the mean and the percent above 0, and nests the panel', async () => {
    await mount(
      `${assay}<filter-panel></filter-panel><viz-card type="bubbles" from="rna" x="cells.type" y="CD3, CD19"></viz-card>`,
    );
    expect($('viz-card').data.map(({ x, y, mean, percent }) => [x, y, mean, Math.round(percent)])).to.eql([
      ['B', 'CD3', 0, 0],
      ['T', 'CD3', 2, 67],
      ['B', 'CD19', 5, 100],
      ['T', 'CD19', 0, 0],
    ]);
    const sections = all('filter-panel', '[part=dataset]');
    expect(sections.map((each) => `${each.ariaLabel}${each.style.getPropertyValue('--_depth')}`)).to.eql([
      'people0',
      'cells1',
      'rna2',
      'genes3',
      'events0',
    ]);
    await click(control('viz-card', 'CD19, B'));
    expect(await names()).to.equal('Bo');
  });
});

describe('<scatter-3d>', () => {
  const S = 'scatter-3d';
  const plot = () =>
    mount(`${trial}<picks-selector name="z" datasets="people" variables="kg, age, name"></picks-selector>
      <scatter-3d x="id" y="age" z="@z" color="sex"></scatter-3d><viz-card from="people" x="arm" link="highlight"></viz-card>`);
  const picture = () => all(S, 'canvas')[0].toDataURL();

  it('turns by mouse and by keys, and follows picks', async () => {
    await plot();
    const [canvas] = all(S, 'canvas');
    const first = picture();
    expect([$(S).data.length, textOf(all(S, '[part=footer]')[0])]).to.eql([7, 'Points: 7 of 8 rows']);
    await drag(placeIn(canvas, 0.4), placeIn(canvas, 0.6));
    expect(picture()).not.to.equal(first);
    board().undo();
    await settled();
    expect(picture()).to.equal(first);
    await tabTo(canvas);
    await press('ArrowLeft');
    expect(picture()).not.to.equal(first);
    $('picks-selector').select({ variables: ['name'] });
    await settled();
    expect(textOf(S)).to.contain('name holds text, and z needs numbers');
  });

  it('is drawn again when the page changes its theme', async () => {
    await plot();
    for (const style of ['color-scheme: dark', 'color-scheme: dark; --cd-text: red']) {
      const before = picture();
      $('data-board').style.cssText = style;
      await frames(6);
      expect(picture(), style).not.to.equal(before);
    }
  });

  it('highlights and is highlighted', async () => {
    await plot();
    const first = picture();
    await click(control('viz-card', 'a'));
    expect([
      $(S)
        .data.filter(({ highlighted }) => highlighted)
        .map(({ x }) => x),
      picture() === first,
    ]).to.eql([[1, 2, 6], false]);
    await click(control(S, 'F'));
    expect($('viz-card').data.map(({ highlighted }) => highlighted)).to.eql([2, 1, 0]);
  });
});
