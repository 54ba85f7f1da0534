import { SNAPSHOTS } from '../fixtures/stored-v1.js';
import {
  $,
  all,
  board,
  click,
  control,
  drag,
  expect,
  mount,
  names,
  page,
  placeIn,
  press,
  problems,
  settled,
  tabTo,
  textOf,
  trial,
  type,
} from './helpers.js';

const MENU = 'snapshot-menu';
const EVERYONE = 'Ada Bo Cy Di Ed Flo Gus Hal';
const views = `${trial}<snapshot-menu></snapshot-menu><viz-card id="sex" from="people" x="sex"></viz-card><viz-card id="age" type="histogram" from="people" x="age"></viz-card>`;
const keyOf = (kind) => `crossdeck ${kind} ${location.pathname}`;
const chooseMen = () => click(all('#sex', '[part=mark]')[1]);
const { setItem } = Storage.prototype;

afterEach(() => {
  Storage.prototype.setItem = setItem;
  localStorage.clear();
});

describe('undo', () => {
  it('takes a drag as one step, by buttons and by keys', async () => {
    await mount(views);
    await chooseMen();
    const [plot] = all('#age', '.crossdeck-plot');
    await drag(placeIn(plot, 0.1), placeIn(plot, 0.5));
    const brushed = await names();
    expect(brushed).not.to.equal('Bo Cy Ed Gus');
    await click(control(MENU, 'Undo'));
    expect(await names()).to.equal('Bo Cy Ed Gus');
    await press('Control+z');
    expect([await names(), control(MENU, 'Undo').ariaDisabled]).to.eql([EVERYONE, 'true']);
    await press('Control+y');
    await click(control(MENU, 'Redo'));
    expect(await names()).to.equal(brushed);
  });
});

describe('snapshot-menu', () => {
  it('saves, renames, restores and deletes by keyboard', async () => {
    await mount(views);
    await chooseMen();
    const use = async (name) => {
      await tabTo(control(MENU, name));
      return press('Enter');
    };
    // Tabbing on from the chart would leave the page for the browser's own controls.
    $('data-board').parentElement.focus();
    await use('Snapshots');
    await type('<b>Men</b>');
    await press('Enter');
    await use('Rename <b>Men</b>');
    await type('Males');
    await press('Enter');
    await use('Reset to the start');
    expect(await names()).to.equal(EVERYONE);
    await use('Snapshots');
    await use('Males');
    expect(await names()).to.equal('Bo Cy Ed Gus');
    await use('Snapshots');
    await use('Remove Males');
    expect(textOf(MENU)).to.include('None saved yet');
  });

  it('opens snapshots of version 1', async () => {
    localStorage.setItem(keyOf('snapshots'), SNAPSHOTS);
    await mount(views);
    await click(control(MENU, 'Snapshots'));
    await click(control(MENU, 'Arm b'));
    expect(await names()).to.equal('Cy Di Gus');
  });

  it('leaves snapshots of a newer version as they are', async () => {
    localStorage.setItem(keyOf('snapshots'), '{"version":2}');
    await mount(views);
    await click(control(MENU, 'Snapshots'));
    await type('Mine');
    await press('Enter');
    expect(textOf(MENU)).to.include('newer Crossdeck').and.include('Mine');
    expect(localStorage.getItem(keyOf('snapshots'))).to.equal('{"version":2}');
  });
});

describe('persist="local"', () => {
  it('gives a new board the state, and keeps two boards apart', async () => {
    const two = `<data-board persist="local">${views}</data-board><data-board id="other" persist="local">${trial}</data-board>`;
    await page(two);
    await chooseMen();
    await page(two);
    expect([await names(), await $('#other').board.count('people'), board().canUndo]).to.eql([
      'Bo Cy Ed Gus',
      8,
      false,
    ]);
  });

  it('leaves a stored state that it refuses untouched', async () => {
    localStorage.setItem(keyOf('state'), '{"version":2}');
    await mount(views, 'persist="local"');
    await chooseMen();
    expect(problems()).to.include('newer Crossdeck');
    expect([await names(), localStorage.getItem(keyOf('state'))]).to.eql(['Bo Cy Ed Gus', '{"version":2}']);
  });

  it('reports full storage, and goes on', async () => {
    await mount(views, 'persist="local"');
    Storage.prototype.setItem = () => {
      throw new DOMException('', 'QuotaExceededError');
    };
    await chooseMen();
    await settled();
    expect(problems()).to.include('storage is full');
    expect(await names()).to.equal('Bo Cy Ed Gus');
  });
});
