import { defineModule } from '../../components/extend.ts';
import '../../extensions/timeline/index.ts';
import {
  $,
  all,
  board,
  click,
  control,
  drag,
  expect,
  frames,
  hover,
  mount,
  placeIn,
  press,
  problems,
  settled,
  source,
  tabTo,
  textOf,
} from './helpers.js';

const T = 'event-timeline';
const rowsOf = (names, ...rows) =>
  rows.map((row) => Object.fromEntries(names.split(' ').map((name, at) => [name, row[at] ?? null])));
const subjects = rowsOf('id start end', ['A', '2024-03-01', '2024-03-30'], ['B', '2024-01-10'], ['C']);
const events = rowsOf(
  'id start end system term serious',
  ['A', '2024-02-29', '2024-03-01', 'Gut', 'Nausea', 'N'],
  ['A', '2024-03-10', null, 'Skin', 'Rash', 'Y'],
  ['B', null, '2024-01-12', 'Gut', 'Vomiting', 'N'],
  ['B', '2024-01-05', '2024-01-06', 'Skin', 'Itch', 'N'],
  ['C', '2024-02-02', '2024-02-03', 'Gut', 'Nausea', 'Y'],
);
const doses = rowsOf(
  'id start end drug dose unit',
  ['A', '2024-03-21', '2024-03-30', 'X', 15, 'mg'],
  ['A', '2024-03-01', '2024-03-10', 'X', 10, 'mg'],
  ['A', '2024-03-11', '2024-03-20', 'X', 20, 'mg'],
  ['A', '2024-03-12', '2024-03-12', 'Y', 99, 'mg'],
  ['B', '2024-01-10', '2024-01-19', 'X', 5, 'mg'],
  ['B', '2024-01-20', '2024-01-29', 'X', 1, 'g'],
);
const EVENTS =
  '<event-series label="Events" from="events" start="start" end="end" detail="term" filters="serious, system, term"></event-series>';
const DOSES =
  '<event-series label="Doses" from="doses" start="start" end="end" detail="drug" dose="dose" unit="unit"></event-series>';

function timeline(series = EVENTS, { attributes = '', beside = '', on = '', ...own } = {}) {
  const tables = { subjects, events, doses, ...own };
  const sources = Object.entries(tables).map(
    ([name, data]) =>
      source(name, data) +
      (name === 'subjects' ? '' : `<data-link parent="subjects" child="${name}" by="id"></data-link>`),
  );
  return mount(
    `${sources.join('')}<event-timeline from="subjects" subject="id" start="start" end="end" ${attributes}>${series}</event-timeline>${beside}`,
    on,
  );
}
const fields = (...names) => $(T).data.map((row) => names.map((name) => row[name]));
const note = () => textOf(all(T, '[part=footer]')[0]);
const order = () => all(T, '[part=row] > .clip').map(textOf).join('');
const ticks = () => all(T, '.ticks span').map(textOf);
const tip = () => textOf(all(T, '[part=tooltip]')[0]);
async function choose(label, option) {
  await click(control(T, `${label}:`));
  await click(control(T, option, '.popup'));
  if (all(T, '.popup').length) await press('Escape');
}

describe('<event-timeline>', () => {
  it('counts study days with no day 0, and gives an open end no date', async () => {
    await timeline();
    expect(fields('subject', 'series', 'startDay', 'endDay', 'end')).to.eql([
      ['A', 'Events', -1, 1, '2024-03-01'],
      ['A', 'Events', 10, null, null],
      ['B', 'Events', null, 3, '2024-01-12'],
      ['B', 'Events', -5, -4, '2024-01-06'],
      ['C', 'Events', null, null, '2024-02-03'],
    ]);
    expect(ticks()).to.include('1').and.not.include('0');
    expect(['.mark.open-end', '.mark.open-start', '.treatment.open-end'].map((each) => all(T, each).length)).to.eql([
      1, 1, 1,
    ]);
    await hover(all(T, '.mark.open-end')[0]);
    expect(tip()).to.match(/Events: Rash.*Start ?Mar 10, 2024, day 10 ?End ?Not recorded/);
    expect(note()).to.equal(
      'Subjects: 3 · Events: 5 · Subjects with no treatment start: 1 · Events with no place on this axis: 1',
    );
    await choose('Axis', 'Date');
    expect([all(T, '[part=mark]').length, ticks().join()]).to.satisfy(
      ([count, labels]) => count === 5 && /Feb/.test(labels),
    );
  });

  it("takes a time as its day in the board's zone, and supplied days over dates", async () => {
    const times = rowsOf(
      'id at day',
      ['A', '2024-03-01T03:00:00Z'],
      ['A', '2024-03-02T12:00:00Z', 7],
      ['A', '2024-03-03T12:00:00Z', 0],
      ['C', null, 4],
      ['Z', null, 1],
    );
    await timeline('<event-series from="events" start="at" start-day="day"></event-series>', {
      events: times,
      on: 'time-zone="America/New_York"',
    });
    expect(fields('startDay').flat()).to.eql([-1, 7, 3, 4]);
    expect(note()).to.contain('Events of no known subject: 1').and.contain('Days given as 0, and ignored: 1');
  });

  it('marks dose changes in date order, within a drug and a unit, whatever is filtered out', async () => {
    await timeline(DOSES);
    expect(fields('change').flat()).to.eql(['decrease', null, 'increase', null, null, null]);
    expect(all(T, '.dose b').map(textOf)).to.include.members(['10 mg X', '20 mg X', '99 mg Y', '1 g']);
    board().filters.set({ from: 'doses', where: 'dose != 20' });
    await settled();
    expect([fields('dose', 'change')[0], all(T, '.mark .decrease').length]).to.eql([[15, 'decrease'], 1]);
  });

  it('marks no dose change at the edge of a zoom, and shows an interval that runs backwards as a mistake', async () => {
    await timeline(DOSES + EVENTS, {
      events: rowsOf('id start end system term serious', ['A', '2024-03-16', '2024-03-14', 'a', 'b', 'c']),
    });
    board()
      .part('module event-timeline 1')
      .set({ saved: { zoom: { days: [12, 18] } } });
    await settled();
    expect(['.dose.cut', '.mark .increase', '.mark.reversed'].map((each) => all(T, each).length)).to.eql([2, 0, 1]);
  });

  it('filters events in a cascade, and only here', async () => {
    await timeline(EVENTS + DOSES);
    await click(control(T, 'Doses'));
    await choose('term', 'Rash');
    expect(fields('detail').flat()).to.eql(['Rash']);
    await choose('system', 'Gut');
    expect(fields('detail').flat()).to.eql(['Nausea', 'Vomiting', 'Nausea']);
    await choose('serious', 'Y');
    await click(control(T, 'term:'));
    expect([all(T, '.popup [role=option]').map(textOf), await board().count('events')]).to.eql([['Nausea'], 5]);
  });

  it('sorts, and zooms by a drag, which can be undone', async () => {
    await timeline();
    await choose('Order', 'Earliest');
    expect(order()).to.equal('BAC');
    const before = ticks();
    const rows = all(T, '.grid')[0];
    await drag(placeIn(rows, 0.6, 0.5), placeIn(rows, 0.8, 0.5));
    expect([ticks().every((day) => day > 10), $(T).selection]).to.eql([true, []]);
    expect(note()).to.contain('Outside this span: 3');
    board().undo();
    await settled();
    expect(ticks()).to.eql(before);
  });

  it('selects a subject, and opens a module with it, by mouse or keys', async () => {
    defineModule({ id: 'who', title: 'Who', render: (_, { received }) => `Subject ${received}` });
    await timeline(EVENTS, {
      attributes: 'opens="who"',
      beside: '<details><summary>More</summary><board-module name="who"></board-module></details>',
    });
    await click(all(T, '[part=row]')[0]);
    expect([await board().count('events'), order(), $('details').open]).to.eql([2, 'ABC', true]);
    expect(textOf('board-module')).to.contain('Subject A');
    // Back past the summary. Focus that ran off the page's end would stay in Firefox's own controls, for all later tests.
    await press('Shift+Tab', 'Shift+Tab', 'ArrowDown', 'ArrowRight', 'ArrowRight');
    expect(tip()).to.contain('Itch');
    await press('Shift+Enter');
    expect($(T).selection).to.eql([{ variable: 'id', values: ['A', 'B'] }]);
    await press('Enter');
    expect(textOf('board-module')).to.contain('Subject B');
  });

  it('keeps its heading on one line on a phone, clear of its tools', async () => {
    await timeline(EVENTS, { attributes: 'heading="Subject timelines" style="width: 320px"' });
    const [heading] = all(T, '[part=heading]');
    const text = document.createRange();
    text.selectNodeContents(heading);
    expect([...text.getClientRects()].filter(({ width }) => width).length).to.equal(1);
    expect(all(T, 'header .tool')[0].getBoundingClientRect().top).to.be.at.least(text.getBoundingClientRect().bottom);
  });

  it('draws only the rows in sight, of 10,000', async () => {
    const many = Array.from({ length: 10_000 }, (_, id) => ({ id, start: '2024-01-01', end: '2024-03-01' }));
    await timeline('<event-series from="events" start="start"></event-series>', {
      subjects: many,
      events: many,
      doses: many,
    });
    expect([$(T).data.length, all(T, '[part=row]').length < 40]).to.eql([10_000, true]);
    await tabTo(all(T, '.rows')[0]);
    await press('End');
    await frames();
    expect(textOf(all(T, '[part=row]').at(-1))).to.equal('9999');
  });

  it('follows its series, and has its empty and error states', async () => {
    await timeline();
    $('event-series').start = 'term';
    await settled();
    expect(problems()).to.contain('term holds text, and a timeline needs dates');
    $('event-series').remove();
    board().filters.set({ from: 'subjects', variable: 'id', values: [] });
    await settled();
    expect([problems(), all(T, '[part=empty]').length]).to.eql(['', 1]);
    await timeline('', { subjects: [...subjects, subjects[0]] });
    expect(textOf(T)).to.contain('Several rows of subjects have the id A');
  });
});
