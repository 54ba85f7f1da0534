import {
  $,
  all,
  click,
  control,
  expect,
  figures,
  focused,
  mount,
  press,
  problems,
  settled,
  source,
  tabTo,
  textOf,
  trial,
} from './helpers.js';

const partText = (host, name) => all(host, `[part=${name}]`).map(textOf).join('|');

describe("a card's caption", () => {
  it('states its conditions and weights, also under its own heading', async () => {
    await mount(`${trial}<view-defaults from="people" weight="kg" where='sex == "F"'>
      <viz-card id="bars" x="arm" heading="Arms"></viz-card>
      <viz-card id="points" type="scatter" x="age" y="kg"></viz-card>
      <viz-card id="trend" type="scatter" x="age" y="kg" trend></viz-card>
      <data-table></data-table></view-defaults>`);
    expect(['#bars', '#points', '#trend', 'data-table'].map((host) => partText(host, 'caption'))).to.eql([
      'sex: F · Weighted by kg',
      'sex: F',
      'sex: F · Trend weighted by kg',
      'sex: F',
    ]);
  });
});

describe("a card's warnings", () => {
  it('take one line under the chart, and unfold by mouse or keyboard', async () => {
    await mount(
      `${trial}<viz-card from="events" x="severity" stat="sum" of="people.age" style="width: 320px"></viz-card>`,
    );
    const [line] = all('viz-card', '[part=problem] summary');
    const [plot] = all('viz-card', '.panels');
    const [words] = line.querySelectorAll('span');
    const plotHeight = plot.offsetHeight;
    expect(textOf(line)).to.equal(problems());
    expect(line.offsetHeight).to.be.below(30);

    await click(line);
    expect([words.scrollWidth, plot.offsetHeight]).to.eql([words.clientWidth, plotHeight]);
    await press('Enter');
    expect(words.scrollWidth).to.be.above(words.clientWidth);
  });

  it("do not repeat a map's unmatched codes", async () => {
    await mount(`${source('d', [{ code: 'FR' }, { code: 'Atlantis' }])}<viz-card type="map" x="code"></viz-card>`);
    expect(problems()).to.contain('Atlantis');
    expect(textOf('viz-card').match(/Atlantis/g)).to.have.length(1);
  });
});

describe('a figure in a text', () => {
  it('can settle the base of a percent, and count an ancestor', async () => {
    await mount(`${trial}<markdown-text>
      {{ from="people" stat="percent" where="kg >= 70" include-missing="false" }}
      {{ from="people" stat="percent" where="kg >= 70" include-missing="true" }}
      {{ from="events" per="people" }}</markdown-text>`);
    const shown = all('markdown-text', '[part=figure]').map((figure) => textOf(figure.shadowRoot));
    expect([shown, problems()]).to.eql([['57.1%', '50%', '4'], '']);
  });
});

describe('an empty view', () => {
  const select = async (values) => {
    $('#sex').selection = [{ variable: 'sex', values }];
    await settled();
  };
  const SEX = '<viz-card id="sex" from="people" x="sex"></viz-card>';

  it('names the selection that emptied it, and clears it', async () => {
    await mount(`${trial}${SEX}<viz-card id="women" from="people" x="arm" where='sex == "F"'></viz-card>
      <data-table from="people" where='sex == "F"'></data-table>`);
    await select(['M']);
    expect(partText('data-table', 'empty')).to.contain('sex: M');
    await tabTo(control('#women', 'Remove selection: sex: M'));
    await press('Enter');
    expect(figures('#women')).to.eql([2, 1]);
    expect(focused()).to.equal(control('#women', 'More options'));
  });

  it('blames no selection or filter if it has no rows without them either', async () => {
    await mount(`${trial}${SEX}<data-filter from="people" variable="age" range="40, 70"></data-filter>
      <viz-card id="none" from="people" x="arm" where="age > 100"></viz-card>`);
    await select(['M']);
    expect(partText('#none', 'empty')).to.equal('No rows to show');
  });

  it('suggests loosening a filter that emptied it, and names no selection of other data', async () => {
    await mount(`${trial}${SEX}${source('other', [{ n: 1 }])}<data-filter from="other" variable="n" values="2"></data-filter>
      <viz-card id="other" from="other" x="n"></viz-card>`);
    await click(control('#sex', 'M', '.panels'));
    expect(partText('#other', 'empty')).to.equal('No rows to showLoosen a filter.');
  });
});

describe('a downloaded picture', () => {
  async function picture(size) {
    const svg = await (await $('#ages').toBlob('svg', size)).text();
    return new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement;
  }
  const BOARD = `${trial.replace('name="people"', 'name="people" set="Pilot"')}
    <data-filter from="people" variable="age" range="30, 70"></data-filter>
    <data-filter from="events" variable="day" range="0, 9" scopes="elsewhere"></data-filter>
    <viz-card id="sex" from="people" x="sex"></viz-card>
    <viz-card id="ages" from="people" x="arm" where="kg > 60" footer="Source: a survey"></viz-card>`;

  it('states the set, the filters, the selections, the caption and the footer', async () => {
    await mount(BOARD);
    $('#sex').selection = [{ variable: 'sex', values: ['F'] }];
    $('#ages').selection = [{ variable: 'arm', values: ['a'] }];
    const lines = [...(await picture()).querySelectorAll(':scope > text')].map(textOf);
    expect(lines.slice(1)).to.eql([
      'kg > 60',
      'Source: a survey',
      'Data: Pilot',
      'Filters: people, age: 30 to 70',
      'Selected in charts: sex: F',
      'Selected here: arm: a (kg > 60)',
    ]);
  });

  it('keeps its size and all of its texts where they do not fit', async () => {
    await mount(BOARD);
    $('#ages').footer = `${'A long footer. '.repeat(80)}The end.`;
    const svg = await picture({ width: 300, height: 200 });
    expect([svg.getAttribute('width'), svg.getAttribute('height')]).to.eql(['300', '200']);
    const texts = [...svg.querySelectorAll(':scope > text')];
    expect(texts.map(textOf).join(' ')).to.contain($('#ages').footer);
    expect(Math.min(...texts.map((line) => Number(line.getAttribute('y'))))).to.be.above(0);
  });
});
