import assert from 'node:assert/strict';
import { test } from 'node:test';
import { select } from '../../../src/expr/selector.ts';

const items = Object.entries({
  id: 'number',
  age: 'number',
  arm: 'text',
  ALT: 'number',
  seen: 'date',
  ok: 'boolean',
  'Mass (g)': 'number',
}).map(([name, type]) => ({ name, type }));
const chosen = (selector) =>
  select(selector, { items, notFoundPrefix: 't has no column', incomplete: () => new Set(['age']) })
    .map(({ name }) => name)
    .join();

const CASES = [
  ['arm, id', 'arm,id'],
  ['Mass (g), id', 'Mass (g),id'],
  ['`Mass (g)` | id', 'Mass (g),id'],
  ['2', 'age'],
  ['3:1', 'arm,age,id'],
  ['age:ALT, -arm', 'age,ALT'],
  ['-id, -where(numeric)', 'arm,seen,ok'],
  ['!where(numeric | text)', 'seen,ok'],
  ['starts_with("a") & !where(text)', 'age,ALT'],
  ['ends_with("m", "d") | contains("(")', 'id,arm,Mass (g)'],
  ['matches("^.{2}$")', 'id,ok'],
  ['any_of(c("ok", "nope"))', 'ok'],
  ['everything(), -c(id, 3:7)', 'age'],
  ['where(categorical), where(date)', 'arm,ok,seen'],
  ['where(has_missing)', 'age'],
  [['ok', 1], 'ok,id'],
  [({ type }) => type === 'date', 'seen'],
];

for (const [selector, want] of CASES) test(`${selector} chooses ${want}`, () => assert.equal(chosen(selector), want));

test('a mistake names its cause', () => {
  assert.throws(() => chosen('aeg'), /t has no column "aeg". Did you mean "age"/);
  assert.throws(() => chosen('all_of("nope")'), /no column "nope"/);
  assert.throws(() => chosen('9'), /position 9. There are 7/);
  assert.throws(() => chosen('where(numerc)'), /Did you mean "numeric"/);
  assert.throws(() => chosen('start_with("a")'), /Did you mean "starts_with"/);
  assert.throws(() => chosen(`${'('.repeat(9000)}id`), /nests deeper/);
});
