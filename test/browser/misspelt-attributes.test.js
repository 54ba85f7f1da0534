import '../../extensions/timeline/index.ts';
import { $, all, expect, mount, problems, settled, textOf, trial } from './helpers.js';

describe('a misspelt attribute', () => {
  it('is reported on tabs and icons, until they are removed', async () => {
    await mount(`${trial}<tab-group><tab-panel lable="One"></tab-panel></tab-group>
      <named-icon nane="ph:users"></named-icon><page-break bord="b"></page-break>`);
    expect(problems()).to.contain('<page-break>: There is no attribute "bord"');
    expect(problems().split('\n')).to.include.members([
      '<tab-panel>: There is no attribute "lable". Did you mean "label"?',
      '<named-icon>: There is no attribute "nane". Did you mean "name"?',
    ]);
    for (const tag of ['tab-group', 'named-icon', 'page-break']) $(tag).remove();
    await settled();
    expect(problems()).to.equal('');
  });

  it("is shown on an extension's card, also for its children, and listed once with its tag", async () => {
    await mount(`${trial}<event-timeline from="people" subject="id" start="joined" headng="Days">
      <event-series from="events" start-day="day" detial="severity"></event-series></event-timeline>`);
    const notes = () => all('event-timeline', '[part=problem]').map(textOf);
    const ofTimeline = 'There is no attribute "headng". Did you mean "heading"?';
    const ofSeries = '<event-series>: There is no attribute "detial". Did you mean "detail"?';
    expect(notes()).to.eql([ofTimeline, ofSeries]);
    expect(problems().split('\n')).to.have.members([`<event-timeline>: ${ofTimeline}`, ofSeries]);

    $('event-series').removeAttribute('detial');
    await settled();
    expect(notes()).to.eql([ofTimeline]);
  });
});
