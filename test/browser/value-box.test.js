import { $, board, expect, mount, problems, settled, textOf, trial } from './helpers.js';

const valueOf = async (attributes) => {
  await mount(`${trial}<value-box from="people" ${attributes}></value-box>`);
  return $('value-box').value;
};

describe('value-box', () => {
  const CASES = {
    '': 8,
    'of="kg" stat="count"': 7,
    'of="arm" stat="distinct"': 3,
    'of="kg" stat="sum"': 504.75,
    'of="age" stat="mean"': 54.875,
    'of="age" stat="median"': 55,
    'of="joined" stat="min"': '2024-01-05',
    'of="kg" stat="max"': 92,
    'of="id" stat="sd"': Math.sqrt(6),
    'of="smokes" stat="mean"': 4 / 7,
    'stat="percent" where="age > 60"': 37.5,
    'stat="percent" where="kg > 70" of="kg"': 100 * (249 / 504.75),
    'stat="percent" where=\'events.severity == "mild"\'': 100 * (4 / 6),
    'weight="id"': 36,
    'stat="mean" of="age" where="age > 99"': null,
    'stat="sum" of="age" where="age > 99"': 0,
    'value="12.5"': 12.5,
  };
  for (const [attributes, want] of Object.entries(CASES)) {
    it(`gives ${want} for ${attributes || 'no attributes'}`, async () => {
      const got = await valueOf(attributes);
      if (typeof want === 'number') expect(got).to.be.closeTo(want, 1e-12);
      else expect(got).to.equal(want);
    });
  }

  it('gives the total while filtered, and the highlighted share', async () => {
    await mount(
      `${trial}<value-box from="people" label="People"></value-box><viz-card from="events" x="severity" link="highlight"></viz-card>`,
    );
    board().filters.set({ from: 'people', variable: 'sex', values: ['F'] });
    await settled();
    expect(textOf('value-box')).to.equal('People 4 of 8 (50%)');
    $('viz-card').selection = [{ variable: 'severity', values: ['severe'] }];
    await settled();
    expect(textOf('value-box')).to.equal('People 4 2 highlighted (50%)');
  });

  it('writes by format and locale', async () => {
    await mount('<value-box value="1234.5" format=",.2f €" locale="de"></value-box>');
    expect(textOf('value-box')).to.equal('1.234,50 €');
  });

  it('explains what it cannot work out', async () => {
    const said = {
      'stat="mean"': 'needs of',
      'stat="mean" of="sex"': 'sex holds text',
      'stat="avg"': 'stat cannot be "avg"',
      'format="wide"': 'format cannot be',
    };
    for (const [attributes, message] of Object.entries(said)) {
      expect(await valueOf(attributes)).to.equal(null);
      expect([textOf('value-box'), problems()].every((each) => each.includes(message))).to.equal(true, message);
    }
  });
});
