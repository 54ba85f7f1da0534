import {
  $,
  all,
  board,
  click,
  control,
  expect,
  frames,
  mount,
  names,
  press,
  problems,
  settled,
  source,
  tabTo,
  textOf,
  trial,
  type,
} from './helpers.js';

const TABLE = 'data-table';
const cells = (selector = '[part=row]') => all(TABLE, selector).map((row) => textOf(row.firstElementChild));

describe('data-table', () => {
  const table = (more = '') => mount(`${trial}<data-table from="people" columns="name, age, kg"></data-table>${more}`);

  it('sorts up, down and not at all, with missing values last', async () => {
    await table();
    const seen = [];
    for (let clicks = 0; clicks < 3; clicks++) {
      await click(control(TABLE, 'kg'));
      seen.push(cells().join(' '));
    }
    expect(seen).to.eql(['Hal Ada Di Flo Gus Bo Ed Cy', 'Ed Bo Gus Flo Di Ada Hal Cy', 'Ada Bo Cy Di Ed Flo Gus Hal']);
  });

  it('searches, and lets columns be chosen', async () => {
    await table();
    await click(control(TABLE, 'Search'));
    await type('D');
    expect(cells()).to.eql(['Ada', 'Di', 'Ed']);
    await type(' 52');
    await click(control(TABLE, 'Columns'));
    await click(control(TABLE, 'kg', '.options'));
    expect($(TABLE).data).to.eql([{ name: 'Di', age: 52 }]);
  });

  it('selects rows by mouse and by keyboard, and keeps showing them all', async () => {
    await table();
    await click(all(TABLE, '[part=row]')[1]);
    await click(all(TABLE, '[part=row]')[3], 'Shift');
    expect([$(TABLE).selection, await board().count('events')]).to.eql([[{ variable: 'id', values: [2, 3, 4] }], 3]);
    await tabTo(all(TABLE, '[role=grid]')[0]);
    await press('ArrowUp', 'Space', 'End', 'Space');
    expect([await names(), cells('[aria-selected=true]').join(' '), cells().length]).to.eql([
      'Bo Di Hal',
      'Bo Di Hal',
      8,
    ]);
  });

  it('is filtered and highlighted by a chart', async () => {
    await table('<viz-card from="events" x="severity"></viz-card>');
    await click(control('viz-card', 'severe'));
    expect(cells()).to.eql(['Ada', 'Flo']);
    $('viz-card').link = 'highlight';
    await settled();
    expect([cells().length, cells('.highlight')]).to.eql([8, ['Ada', 'Flo']]);
  });

  it('scrolls to the last of a million rows, and draws only a few', async () => {
    await mount('<data-source name="t" primary-key="n"></data-source><data-table order-by="-n"></data-table>');
    $('data-source').data = { n: Float64Array.from({ length: 1e6 }, (_, index) => index) };
    await settled();
    expect(cells()[0]).to.equal('999999');
    const [grid] = all(TABLE, '[role=grid]');
    grid.scrollTop = 1e9;
    await frames();
    await settled();
    expect([cells().at(-1), cells().length < 60]).to.eql(['0', true]);
    expect(all(TABLE, '[part=row]').at(-1).getBoundingClientRect().bottom).to.be.closeTo(
      grid.getBoundingClientRect().bottom,
      3,
    );
  });

  it('downloads the kept rows, with formulas as text and negative numbers as numbers', async () => {
    await mount(
      `${source('t', { '=t': ['=1+1', '-x', '@a "b"', 'NA', 'gone'], n: [-1.5, null, 3, 4, 5] })}<data-table where="is.na(n) | n < 5"></data-table>`,
    );
    expect((await (await $(TABLE).toBlob()).text()).split('\r\n')).to.eql([
      `"'=t","n"`,
      `"'=1+1",-1.5`,
      `"'-x",`,
      `"'@a ""b""",3`,
      '"NA",4',
      '',
    ]);
  });
});

describe('summary-table', () => {
  const lines = () => all('summary-table', 'tr').map((row) => [...row.cells].map(textOf).join('|'));

  it('gives numbers their spread and categories their percents, by group', async () => {
    await mount(`${trial}<summary-table from="people" variables="kg, arm" by="sex"></summary-table>`);
    expect(lines()).to.eql([
      '|F N = 4|M N = 4|Total N = 8',
      'kg',
      'n|4|3|7',
      'Mean (SD)|63.9 (5.27)|83.0 (7.94)|72.1 (11.78)',
      'Median|63.9|80.0|70.0',
      'Min – Max|58.0 to 70.0|77.0 to 92.0|58.0 to 92.0',
      'arm',
      'n|3|4|7',
      'a|2 (66.7%)|1 (25.0%)|3 (42.9%)',
      'b|1 (33.3%)|2 (50.0%)|3 (42.9%)',
      'c|0|1 (25.0%)|1 (14.3%)',
    ]);
    expect($('summary-table').data[0]).to.include({ variable: 'kg', group: 'F', n: 4, mean: 63.9375 });
  });

  it("counts each subject once, nested, out of the parent's N", async () => {
    await mount(`${trial}<data-transform name="e" from="events" compute='time = ifelse(day < 2, "early", "late")'></data-transform>
      <summary-table from="e" variables="severity, time" by="people.sex" subjects="people" nested total="false"></summary-table>`);
    expect(lines()).to.eql([
      '|F N = 4|M N = 4',
      'With at least one|3 (75.0%)|1 (25.0%)',
      'mild|2 (50.0%)|1 (25.0%)',
      'early|1 (25.0%)|0',
      'late|1 (25.0%)|1 (25.0%)',
      'severe|2 (50.0%)|0',
      'late|2 (50.0%)|0',
    ]);
  });

  it('narrows N by conditions on the subjects, and not by those on their rows', async () => {
    await mount(`${trial}<data-filter from="events" variable="day" range="1,"></data-filter>
      <summary-table from="events" variables="severity" subjects="people" where='people.age < 60 & severity == "severe"'></summary-table>`);
    expect(lines().slice(0, 2)).to.eql(['|Total N = 5', 'With at least one|1 (20.0%)']);
    $('summary-table').by = 'severity';
    await settled();
    expect(problems()).to.contain('by must be a column of people');
  });
});
