import assert from 'node:assert/strict';
import { test } from 'node:test';
import { boardOf, messages } from '../helpers.js';

const SUBJECTS = 'USUBJID,ARM\nS1,Drug\nS2,Placebo';
const EVENTS = 'USUBJID,AESEQ\nS1,1\nS1,2\nS2,1';
const cdisc = (tables, links, details) => boardOf(tables, links, { keys: 'cdisc', details });

test('DM is the parent where there is no ADSL', async () => {
  const board = cdisc({ dm: SUBJECTS, ae: EVENTS });
  board.filters.set({ from: 'dm', variable: 'ARM', values: ['Placebo'] });
  assert.deepEqual([await board.count('ae'), await messages(board)], [1, '']);

  const both = cdisc({ dm: SUBJECTS, adsl: SUBJECTS, ae: EVENTS });
  both.filters.set({ from: 'adsl', variable: 'ARM', values: ['Placebo'] });
  assert.deepEqual([await both.count('dm'), await both.count('ae')], [1, 1]);
});

test('keys="cdisc" says why it links nothing, until a link is declared', async () => {
  const tables = { subjects: SUBJECTS, ae: EVENTS };
  assert.match(await messages(cdisc(tables)), /links nothing, because no source is called ADSL or DM.*<data-link>/);
  assert.match(await messages(cdisc({ adsl: 'ID\n1', ae: EVENTS })), /because adsl has no USUBJID/);
  assert.match(await messages(cdisc({ adsl: SUBJECTS, ae: 'ID\n1' })), /because only adsl has USUBJID/);
  assert.equal(await messages(cdisc(tables, [['subjects', 'ae', 'USUBJID']])), '');
  assert.equal(await messages(boardOf(tables)), '');
});

test('one source, or one that has no data yet, raises no warning', async () => {
  assert.equal(await messages(cdisc({ ae: EVENTS })), '');
  assert.equal(await messages(cdisc({ adsl: undefined, ae: EVENTS, cm: EVENTS })), '');
});

test('keys="cdisc" says that it passes over a key that repeats, until primary-key is set', async () => {
  const tables = { adsl: SUBJECTS, adlb: 'USUBJID,PARAMCD,AVISIT,ASEQ\nS1,ALT,Baseline,1\nS1,ALT,Baseline,2' };
  assert.match(await messages(cdisc(tables)), /adlb no primary key.*1 key repeated.*AVISIT = Baseline.*primary-key/);
  assert.equal(await messages(cdisc(tables, [], { adlb: { primaryKey: ['USUBJID', 'ASEQ'] } })), '');
});
