import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fromWallTime, parseTime, toWallTime } from '../../../src/table/time.ts';

const utc = (text) => Date.parse(`${text}Z`);

test('a datetime with no zone is UTC, and an offset is honoured', () => {
  assert.equal(parseTime('2024-03-01 08:00'), utc('2024-03-01T08:00:00'));
  assert.equal(parseTime('2024-03-01T08:00:00.5+05:30'), utc('2024-03-01T02:30:00.500'));
  assert.equal(parseTime('2024-03-01 08:00:00 UTC'), utc('2024-03-01T08:00:00'));
  assert.equal(parseTime('0050-01-01'), utc('0050-01-01T00:00:00'));
});

test('days and times that do not exist are no dates', () => {
  for (const text of ['2023-02-29', '2024-13-01', '2024-00-10', '2024-01-01T24:00', '2024-03']) {
    assert.ok(Number.isNaN(parseTime(text)), text);
  }
});

test('wall times follow daylight saving', () => {
  assert.equal(fromWallTime(utc('2024-03-31T00:00:00'), 'Europe/Berlin'), utc('2024-03-30T23:00:00'));
  assert.equal(fromWallTime(utc('2024-04-01T00:00:00'), 'Europe/Berlin'), utc('2024-03-31T22:00:00'));
  assert.equal(toWallTime(utc('2024-07-01T00:00:00'), 'Asia/Kolkata'), utc('2024-07-01T05:30:00'));
});

test('a day whose midnight is skipped starts at the jump', () => {
  assert.equal(fromWallTime(utc('2018-11-04T00:00:00'), 'America/Sao_Paulo'), utc('2018-11-04T03:00:00'));
});
