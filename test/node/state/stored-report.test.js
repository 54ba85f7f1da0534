import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { ReportStore } from '../../../components/internal/export/report-store.ts';
import { renderReportPage } from '../../../src/export/report.ts';
import { Formats } from '../../../src/i18n/format.ts';
import { fakeSlot } from './fake-browser.js';

const STORED = fs.readFileSync(new URL('../../fixtures/report-v1.json', import.meta.url), 'utf8');
const [sample] = JSON.parse(STORED).entries;
const entry = (heading, size = 1) => ({ ...sample, heading, figure: { svg: 'x'.repeat(size) }, time: Date.now() });
const headings = (store) => store.entries.map(({ heading }) => heading).join();
const reloaded = (slot) => new ReportStore(slot, false);

test('a report of version 1 opens whole', () => {
  const page = renderReportPage('Report', 'en', reloaded(fakeSlot(STORED)).entries, new Formats('en'));
  assert.match(page, /Arms.*Study One.*Look at &.*data:image\/svg.*sex: F.*Ages.*N = 3.*46\.0.*Source: trial/s);
});

test('entries, their order and their notes survive a reload, and an empty report leaves nothing', () => {
  const slot = fakeSlot(STORED);
  const store = reloaded(slot);
  store.add(entry('New'));
  store.move('1-1', 1);
  store.move('2-2', -1);
  store.setNote('2-2', 'Older');
  assert.deepEqual([headings(reloaded(slot)), reloaded(slot).entries[0].note], ['Ages,Arms,New', 'Older']);
  for (const { id } of store.entries) store.remove(id);
  assert.equal(slot.json, null);
});

test('two tabs add to one report', () => {
  const slot = fakeSlot();
  const tabs = [reloaded(slot), reloaded(slot)];
  tabs[0].add(entry('First'));
  tabs[1].add(entry('Second'));
  assert.equal(headings(reloaded(slot)), 'First,Second');
});

for (const [limit, room, size] of [
  ['the storage', 9000, 5000],
  ['the report', Infinity, 2e6],
]) {
  test(`past the limit of ${limit}, the newest entry is named, and stored once there is room`, () => {
    const slot = fakeSlot(null, room);
    const store = reloaded(slot);
    store.add(entry('Old', size));
    store.add(entry('New', size));
    assert.deepEqual([headings(store), headings(reloaded(slot))], ['Old,New', 'Old']);
    assert.match(store.problem.message, /no room.*: New\./);
    store.remove(store.entries[0].id);
    assert.deepEqual([headings(reloaded(slot)), store.problem], ['New', undefined]);
  });
}

test('with blocked storage, the report works in memory and says so', () => {
  const refuse = () => {
    throw new DOMException('', 'SecurityError');
  };
  const store = reloaded({ read: refuse, write: refuse });
  store.add(entry('Only'));
  assert.equal(headings(store), 'Only');
  assert.match(store.problem.message, /blocked/);
});

const UNREADABLE = {
  'cut off': STORED.slice(0, 99),
  newer: '{"version":2,"entries":[]}',
  'markup as a depth': STORED.replace('"depth": 1', '"depth": "\\"><script>"'),
  'no date': STORED.replace('1709251200000', '1e99'),
};
for (const [fault, json] of Object.entries(UNREADABLE)) {
  test(`a stored report that cannot be read stays until it is discarded: ${fault}`, () => {
    const slot = fakeSlot(json);
    const store = reloaded(slot);
    store.add(entry('Mine'));
    assert.deepEqual([headings(store), slot.json], ['Mine', json]);
    store.problem.action.run();
    assert.deepEqual([headings(reloaded(slot)), store.problem], ['Mine', undefined]);
  });
}
