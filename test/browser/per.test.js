import { $, all, click, expect, figures, hover, mount, problems, textOf, trial } from './helpers.js';

const partOf = (selector, part) => textOf(all($(selector), `[part~=${part}]`)[0]);

describe('per', () => {
  it('keeps N when a bar of events is clicked, and states it', async () => {
    await mount(`${trial}<viz-card id="events" from="events" x="severity"></viz-card>
      <viz-card id="incidence" from="events" per="people" x="people.sex" stat="percent"></viz-card>
      <value-box from="events" per="people" stat="percent"></value-box>`);
    expect(figures('#incidence')).to.eql([75, 25]);
    expect(partOf('value-box', 'context')).to.equal('4 of 8');

    await click(all($('#events'), '[part~=mark]')[1]);
    expect(figures('#incidence')).to.eql([50]);
    expect(partOf('value-box', 'context')).to.equal('2 of 8 · 50% overall');
    await hover(all($('#incidence'), '[part~=mark]')[0]);
    expect(partOf('#incidence', 'tooltip')).to.contain('2 of 4');
    expect(problems()).to.equal('');
  });

  it("shows a value box's warning beside its value, until per settles it", async () => {
    await mount(`${trial}<value-box from="events" of="people.age"></value-box>`);
    expect(partOf('value-box', 'value')).to.equal('276');
    expect(partOf('value-box', 'problem')).to.contain('gives 190');

    $('value-box').per = 'people';
    await $('data-board').board.settled();
    expect($('value-box').value).to.equal(190);
    expect(all($('value-box'), '[part~=problem]')).to.have.length(0);
  });

  it('states the condition of a value box, and does not call it unfiltered', async () => {
    await mount(`${trial}<value-box from="people" where="age > 60"></value-box>`);
    expect(partOf('value-box', 'caption')).to.equal('age > 60');
    expect(partOf('value-box', 'context')).to.equal('');
  });

  it('leaves default responses to the boxes that they fit', async () => {
    await mount(`${trial}<view-defaults from="people" of="sex" responses="F">
      <value-box id="share"></value-box>
      <value-box id="sum" of="age"></value-box>
      <value-box id="distinct" stat="distinct"></value-box>
    </view-defaults>`);
    expect(['#share', '#sum', '#distinct'].map((id) => $(id).value)).to.eql([50, 439, 2]);
    expect(problems()).to.equal('');
  });

  it('leaves the rows of a data table alone', async () => {
    await mount(
      `${trial}<view-defaults per="people"><data-table from="events" columns="severity"></data-table></view-defaults>`,
    );
    expect(textOf('data-table')).to.contain('6 rows');
    expect(problems()).to.equal('');
  });

  it('works in running text, where a warning marks the value', async () => {
    await mount(
      `${trial}<markdown-text>{{ from="events" per="people" }} and {{ from="events" of="people.age" }}</markdown-text>`,
    );
    const [people, ages] = all($('markdown-text'), '[part~=figure]');
    expect(textOf(people.shadowRoot)).to.equal('4');
    expect(ages.shadowRoot.querySelector('abbr').title).to.contain('gives 190');
  });
});
