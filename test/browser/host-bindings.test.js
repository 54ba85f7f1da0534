import { $, all, board, click, control, expect, figures, heard, mount, people } from './helpers.js';
import { problems, settled, source, textOf } from './helpers.js';

const PEOPLE = source('people', people);
const WOMEN = [{ variable: 'sex', values: ['F'] }];
const womenCount = people.filter(({ sex }) => sex === 'F').length;

describe('a hyphenated attribute', () => {
  it('is a property too, of every element', async () => {
    const { modules } = await (await fetch('/custom-elements.json')).json();
    const defined = modules
      .map(({ declarations }) => declarations[0])
      .filter((each) => customElements.get(each.tagName));
    expect(defined.length).to.be.above(30);
    for (const { tagName, attributes = [] } of defined) {
      for (const { name, fieldName } of attributes.filter((attribute) => attribute.name.includes('-'))) {
        const element = document.createElement(tagName);
        element[name] = 'text';
        expect(element.getAttribute(name), `${tagName} ${name}`).to.equal('text');
        element[name] = false;
        expect([element[fieldName], element.hasAttribute(name)], `${tagName} ${name}`).to.deep.equal([false, false]);
      }
    }
  });
});

describe('a host that sets the old value again', () => {
  const FILTER = '<data-filter id="f" from="people" variable="sex" values="F"></data-filter>';
  const change = async (fields) => {
    board().filters.set({ ...board().filters.list()[0], ...fields });
    await settled();
  };

  it("declines inside the event, and leaves the viewer's other changes", async () => {
    await mount(PEOPLE + FILTER);
    $('#f').addEventListener('filter-change', ({ target }) => (target.values = 'F'));
    await change({ values: ['M'], keepMissing: true });
    expect(board().filters.list()[0]).to.deep.include({ values: ['F'], keepMissing: true });
    board().filters.remove('f');
    await settled();
    expect(await board().count('people')).to.equal(womenCount);
  });

  it('declines a change of page, and of blocks', async () => {
    const blocks = [{ type: 'dataset', from: 'people' }];
    await mount(`${PEOPLE}<block-stack name="s" blocks='${JSON.stringify(blocks)}'></block-stack>
      <app-shell routing="false" page="a"><app-page name="a"></app-page><app-page name="b"></app-page></app-shell>`);
    const stack = $('block-stack');
    const declared = stack.blocks;
    stack.addEventListener('blocks-change', () => (stack.blocks = blocks));
    $('app-shell').addEventListener('page-change', ({ target }) => (target.page = 'a'));
    const changes = [heard('blocks-change'), heard('page-change')];

    await click(control(stack, 'Remove'));
    await click(all('app-shell', 'nav a').find((link) => textOf(link) === 'b'));
    expect(changes.map(({ length }) => length > 0)).to.deep.equal([true, true]);
    expect([stack.blocks, $('app-shell').page]).to.deep.equal([declared, 'a']);
  });

  it("leaves the viewer's change at any other time", async () => {
    await mount(PEOPLE + FILTER);
    await change({ values: ['M'] });
    $('#f').values = ['F'];
    await settled();
    expect(board().filters.list()[0].values).to.deep.equal(['M']);
  });
});

describe('an element that is detached and attached again', () => {
  async function detach(element, meanwhile = () => {}) {
    const { parentElement } = element;
    element.remove();
    await new Promise(requestAnimationFrame);
    await meanwhile();
    parentElement.append(element);
    await settled();
  }

  it('filters nothing while it is away, and comes back with its selection', async () => {
    await mount(`${PEOPLE}<viz-card x="sex"></viz-card>`);
    $('viz-card').selection = WOMEN;
    await detach($('viz-card'), async () => expect(await board().count('people')).to.equal(people.length));
    expect(await board().count('people')).to.equal(womenCount);
  });

  it('takes the selection that the host has given it meanwhile', async () => {
    await mount(`${PEOPLE}<viz-card x="sex"></viz-card>`);
    const card = $('viz-card');
    card.selection = WOMEN;
    await detach(card, () => (card.selection = []));
    expect(card.selection).to.deep.equal([]);
  });
});

describe('a tag that a server has rendered', () => {
  it('holds back the views, with no problem, until it is hydrated', async () => {
    await mount(`${PEOPLE}<data-filter defer-hydration="server"></data-filter><viz-card x="sex"></viz-card>`);
    const changes = heard('board-problem');
    expect([figures('viz-card'), problems()]).to.deep.equal([[], '']);
    expect($('data-filter').shadowRoot.querySelector('.problem')).to.equal(null);

    Object.assign($('data-filter'), { from: 'people', where: 'sex == "F"' }).removeAttribute('defer-hydration');
    await settled();
    expect([figures('viz-card').filter(Boolean), changes]).to.deep.equal([[womenCount], []]);
  });

  it('lets the views go on when it is removed', async () => {
    await mount(`${PEOPLE}<data-filter defer-hydration="server"></data-filter><value-box></value-box>`);
    $('data-filter').remove();
    await settled();
    expect($('value-box').value).to.equal(people.length);
  });
});
