import { $, board, expect, mount, people, settled, source, textOf } from './helpers.js';

const data = source('people', people);
const messages = () => board().problems.map(({ level, message }) => `${level} ${message}`);

describe('options that have no effect', () => {
  it('warns of those on the element, until they are removed, and never of defaults', async () => {
    await mount(`${data}<view-defaults geo="us" bins="3"><viz-card id="c" x="arm" trend></viz-card></view-defaults>`);
    expect(messages()).to.have.length(1);
    expect(messages()[0]).to.contain('warning <viz-card id="c">: trend has no effect on a bar chart');
    expect(textOf('#c')).to.contain('trend has no effect');
    expect($('#c').data).to.have.length(3);

    Object.assign($('#c'), { type: 'scatter', x: 'age', y: 'kg' });
    await settled();
    expect(messages()).to.eql([]);
  });

  it('knows the types of the columns', async () => {
    await mount(`${data}<viz-card x="arm" period="year"></viz-card><viz-card x="joined" period="year"></viz-card>`);
    expect(messages().join()).to.match(/^warning <viz-card>: period has no effect unless x holds dates[^<]*$/);
  });

  it('warns on tables, value boxes and the board', async () => {
    await mount(
      `${data}<data-table weight="kg"></data-table><summary-table variables="age" link="none"></summary-table>
      <value-box x="age" of="age"></value-box>`,
      'timezone="UTC"',
    );
    expect(messages().map((message) => /<.*>: \S+/.exec(message)[0])).to.have.members([
      '<data-table>: weight',
      '<summary-table>: link',
      '<value-box>: x',
      '<data-board>: There',
    ]);
  });

  it('follows misspelt attributes as they come and go', async () => {
    await mount(`${data}<viz-card id="c" x="arm" colour="sex" data-colour="a" class="b"></viz-card>`);
    expect(messages()).to.eql(['warning <viz-card id="c">: There is no attribute "colour". Did you mean "color"?']);
    $('#c').removeAttribute('colour');
    await settled();
    expect(messages()).to.eql([]);
    $('data-source').setAttribute('primarykey', 'id');
    await settled();
    expect(messages().join()).to.contain('Did you mean "primary-key"?');
  });
});
