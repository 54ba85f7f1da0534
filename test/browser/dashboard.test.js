import { configure } from '../../components/index.ts';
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
  heard,
  mount,
  names,
  people,
  press,
  problems,
  settled,
  tabTo,
  textOf,
  trial,
  type,
} from './helpers.js';

const link = (name) => all('app-shell', '[part=navigation] a').find((each) => textOf(each) === name);
const shown = (selector) => $(selector).checkVisibility();
const figureIn = (selector) => textOf(all(selector, '[part=figure]')[0].shadowRoot);

describe('app-shell', () => {
  const start = location.href;
  afterEach(() => history.replaceState(null, '', start));
  const pages = `${trial}<app-shell heading="Trial">
    <app-page name="all" label="All" from="people"><value-box id="all"></value-box></app-page>
    <app-page name="old" label="Old" group="Groups" from="people" where="age > 60" weight="id"><value-box id="old"></value-box>
      <page-break></page-break>
      <tab-group><tab-panel label="A"></tab-panel><tab-panel label="B"><viz-card x="sex" heading="Needle"></viz-card></tab-panel></tab-group>
    </app-page></app-shell>`;

  it('opens a page from a menu by keyboard, gives it an address, and tells the host', async () => {
    await mount(pages);
    const events = heard('page-change');
    await tabTo(all('app-shell', 'summary')[0]);
    await press('Enter', 'Tab', 'Enter');
    expect([shown('#all'), shown('#old'), location.hash, events]).to.eql([
      false,
      true,
      '#/old',
      [{ page: 'old', label: 'Old' }],
    ]);
    expect(all('app-shell', '.crumbs li').map(textOf)).to.eql(['All', 'Groups', 'Old']);
    await click(link('All'));
    expect(shown('#all')).to.equal(true);
  });

  it('keeps the condition and the weight of a page to that page', async () => {
    await mount(pages);
    board().filters.clear();
    await settled();
    expect([$('#all').value, $('#old').value]).to.eql([8, 6 + 7 + 8]);
  });

  it('finds a heading behind a page, a break and a tab, and brings it to the front', async () => {
    await mount(pages);
    await click(control('app-shell', 'Search'));
    await type('needle');
    await press('Enter');
    await frames(3);
    await settled();
    expect([focused(), figures('viz-card')]).to.eql([$('viz-card'), [14, 7]]);
  });

  it('sets a page of the end side apart in a bar, and in line with the others in a sidebar', async () => {
    await mount(`<app-shell style="width: 1000px">
      <app-page name="a" label="A"></app-page><app-page name="z" label="Z" side="end"></app-page></app-shell>`);
    await frames();
    const apart = () => link('Z').getBoundingClientRect().left - link('A').getBoundingClientRect().left;
    expect(apart()).to.be.above(500);
    $('app-shell').navigation = 'sidebar';
    await frames();
    expect(apart()).to.equal(0);
  });

  it('says where an address names no page, or two pages share a name', async () => {
    history.replaceState(null, '', '#/lost');
    await mount('<app-shell><app-page name="a"></app-page><app-page name="a"></app-page></app-shell>');
    expect(textOf('app-shell')).to.contain('There is no page "lost"');
    expect(problems()).to.contain('Two pages are called "a"');
  });

  it('has a theme whose values the page can override', async () => {
    await mount('<app-shell theme="academic"></app-shell>', 'style="--cd-accent: red"');
    const value = (name) => getComputedStyle($('app-shell')).getPropertyValue(name);
    expect([value('--cd-radius'), value('--cd-accent')]).to.eql(['2px', 'red']);
  });
});

describe('tab-group', () => {
  const tabs = `${trial}<tab-group labels='{"who": "People"}'>
    <tab-panel path="who/sex"><viz-card id="sex" from="people" x="sex"></viz-card></tab-panel>
    <tab-panel path="events"><viz-card id="events" from="events" x="severity"></viz-card></tab-panel>
    <tab-panel path="who/arm" label="Arms"><viz-card id="arm" from="people" x="arm"></viz-card></tab-panel></tab-group>`;

  it('nests by paths in the order given, and draws a tab when it is first opened', async () => {
    await mount(tabs);
    expect(all('tab-group', '[role=tablist]').map((list) => [...list.children].map(textOf))).to.eql([
      ['People', 'events'],
      ['sex', 'Arms'],
    ]);
    expect([figures('#sex'), figures('#arm')]).to.eql([[4, 4], []]);
    await click(control('tab-group', 'Arms'));
    expect(figures('#arm')).to.eql([3, 3, 1]);
  });

  it('moves with the arrows, and remembers the inner tab', async () => {
    await mount(tabs);
    await click(control('tab-group', 'Arms'));
    const events = heard('tab-change');
    // WebKit's driver sends Shift+Tab as an unknown key.
    await (navigator.vendor.startsWith('Apple') ? click(control('tab-group', 'People')) : press('Shift+Tab'));
    await press('ArrowRight', 'ArrowRight');
    expect(events).to.eql([{ path: 'events' }, { path: 'who/arm' }]);
  });

  it('keeps the selection of a hidden tab', async () => {
    await mount(tabs);
    await click(control('#sex', 'F'));
    await click(control('tab-group', 'events'));
    expect(figures('#events')).to.eql([3, 2]);
  });
});

describe('markdown-text', () => {
  it('has figures that follow the filters', async () => {
    await mount(
      `${trial}<markdown-text>The mean is {{ from="people" stat="mean" of="age" format=".1f" }}.</markdown-text>`,
    );
    expect(figureIn('markdown-text')).to.equal('54.9');
    board().filters.set({ from: 'people', variable: 'sex', values: ['F'] });
    await settled();
    expect(figureIn('markdown-text')).to.equal('56.0');
  });

  it('shows HTML as text, and drops links that run code', async () => {
    await mount('<markdown-text></markdown-text>');
    $('markdown-text').text =
      '<img src=x onerror=alert(1)>\n\n[a](java&#115;cript:alert(1)) [b](https://example.org) <b>c</b>\n\n> [!TIP]\n> Look';
    await settled();
    expect(all('markdown-text', 'img, b')).to.eql([]);
    expect(all('markdown-text', 'a').map(({ href }) => href)).to.eql(['', 'https://example.org/']);
    expect(textOf(all('markdown-text', '[part=callout]')[0])).to.match(/Tip\s*Look/);
  });

  it('names a wrong column in place, and refuses a text that nests too deep', async () => {
    await mount(
      `${trial}<markdown-text>{{ from="people" stat="sum" of="aeg" }}</markdown-text><markdown-text text="${'> '.repeat(5000)}x"></markdown-text>`,
    );
    expect(figureIn('markdown-text')).to.contain('Did you mean "age"');
    expect(problems()).to.contain('nests deeper');
  });
});

describe('filter-input', () => {
  it('is one filter, which a panel shows too', async () => {
    await mount(`${trial}<filter-input from="people" variable="arm"></filter-input><filter-panel></filter-panel>`);
    await tabTo(control('filter-input', 'arm'));
    await press('Enter');
    await click(control('filter-input', 'a', '.checks'));
    expect(await names()).to.equal('Cy Di Ed Gus Hal');
    expect(control('filter-panel', 'a', '.checks').checked).to.equal(false);
  });

  it('has radio buttons and a slider', async () => {
    await mount(`${trial}<filter-input id="sex" from="people" variable="sex" control="radios" values="F"></filter-input>
      <filter-input id="age" from="people" variable="age" control="slider" range="41, 69"></filter-input>`);
    expect(await names()).to.equal('Di Flo');
    await click(control('#sex', 'M'));
    await tabTo(all('#age', '[role=slider]')[0]);
    await press('ArrowRight');
    expect(await names()).to.equal('Cy Ed Gus');
  });

  it('refuses a slider over text', async () => {
    await mount(`${trial}<filter-input from="people" variable="sex" control="slider"></filter-input>`);
    expect(textOf('filter-input')).to.contain('a slider needs numbers or dates');
  });
});

describe('layout and content', () => {
  it('puts one large card beside small ones, and folds them where it is narrow', async () => {
    await mount('<card-grid layout="focus"><div id="a">a</div><div id="b">b</div><div id="c">c</div></card-grid>');
    const boxes = () => ['#a', '#b', '#c'].map((id) => $(id).getBoundingClientRect());
    const [a, b, c] = boxes();
    expect([Math.round(a.width / b.width), a.top, a.bottom]).to.eql([2, b.top, c.bottom]);
    $('card-grid').style.width = '360px';
    expect(boxes().map(({ width }) => width)).to.eql([360, 360, 360]);
  });

  it('covers its content for as long as a source loads', async () => {
    await mount('<data-source name="people"></data-source><loading-overlay><value-box></value-box></loading-overlay>');
    let finish;
    $('data-source').loader = () => new Promise((resolve) => (finish = resolve));
    await frames(3);
    expect(all('loading-overlay', '[part=overlay]')).to.have.length(1);
    finish(people);
    await settled();
    await frames();
    expect([all('loading-overlay', '[part=overlay]'), $('value-box').value]).to.eql([[], 8]);
  });

  it('draws an icon once its set is registered', async () => {
    await mount('<named-icon name="own:dot"></named-icon>');
    expect(all('named-icon', '[part=icon]')[0].title).to.contain('needs the set "own"');
    configure({ icons: [{ prefix: 'own', icons: { dot: { body: '<circle r="4" fill="currentColor"/>' } } }] });
    await settled();
    expect(getComputedStyle(all('named-icon', '[part=icon]')[0]).maskImage).to.contain('circle');
    configure({ icons: undefined });
  });
});
