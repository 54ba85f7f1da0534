import { $, all, board, click, expect, mount, names, problems, textOf, trial } from './helpers.js';

const SEVERE = [{ variable: 'severity', values: ['severe'] }];
const kept = async () => [await names(), await board().count('events')];

describe('what a selection keeps', () => {
  it("applies the chart's where with a click, and says so in the panel", async () => {
    await mount(
      `${trial}<viz-card from="events" x="severity" where="day < 5"></viz-card><filter-panel></filter-panel>`,
    );
    await click(all('viz-card', '[part~=mark]')[1]);
    expect([await kept(), $('viz-card').selection]).to.eql([['Ada', 1], SEVERE]);
    expect(textOf(all('filter-panel', '[part~=selection]')[0])).to.match(/severe.*day/);
  });

  it('takes selects from the defaults, and follows a change of it or of lift', async () => {
    await mount(
      `${trial}<view-defaults selects="people"><viz-card from="events" x="severity"></viz-card></view-defaults>`,
    );
    $('viz-card').selection = SEVERE;
    expect(await kept()).to.eql(['Ada Flo', 3]);
    $('view-defaults').removeAttribute('selects');
    expect(await kept()).to.eql(['Ada Flo', 2]);
    $('viz-card').setAttribute('lift', 'false');
    expect([await board().count('people'), await board().count('events')]).to.eql([8, 2]);
  });

  it('marks only the clicked row in a table with selects', async () => {
    await mount(`${trial}<data-table from="events" selects="people"></data-table>`);
    await click(all('data-table', '[part~=row]')[0]);
    expect([await kept(), all('data-table', '[aria-selected=true]').length]).to.eql([['Ada', 2], 1]);
  });

  for (const tag of ['data-filter', 'filter-input']) {
    it(`takes selects on <${tag}>, and says so on the card`, async () => {
      const filter = `<${tag} from="events" variable="severity" values="severe" selects="people"></${tag}>`;
      await mount(`${trial}${filter}<filter-panel></filter-panel>`);
      expect(await kept()).to.eql(['Ada Flo', 3]);
      expect(textOf(all('filter-panel', '[part~=filter]')[0])).to.contain('All rows of people with such a row');
    });
  }

  it('reports a selects that is no ancestor before anything is selected', async () => {
    await mount(`${trial}<viz-card from="people" x="sex" selects="events"></viz-card>`);
    expect(problems()).to.contain('selects must name an ancestor of people');
  });
});
