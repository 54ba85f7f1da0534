import assert from 'node:assert/strict';
import { test } from 'node:test';
import { boardOf, columnOf, messages } from '../helpers.js';

const t = [
  { id: 1, n: 2.5, s: 'Alpha', b: true, d: '2024-02-28', at: '2024-03-01T23:30:00Z', 'a b': 1 },
  { id: 2, n: -3, s: 'beta', b: false, d: '2024-03-31', at: '2024-03-02T00:00:00Z', 'a b': 2 },
  { id: 3, n: null, s: null, b: null, d: null, at: null, 'a b': 3 },
];

const KEPT = {
  'n > 0': [1],
  '!(n > 0)': [2],
  'n > 0 | id == 3': [1, 3],
  'not (n > 0 and id = 3)': [1, 2],
  'n != 2.5 && TRUE': [2],
  's %in% c("beta", "x")': [2],
  '!s %in% c("beta")': [1, 3],
  "s not in ('beta')": [1, 3],
  's %in% c("beta", NA)': [2, 3],
  'id %in% 2:3': [2, 3],
  'n in (-3)': [2],
  'is.na(n)': [3],
  'n is not null': [1, 2],
  'id between 1 and 2': [1, 2],
  '`a b` * 2 == 4': [2],
  b: [1],
  'b == FALSE': [2],
  'd >= "2024-03-01"': [2],
  'd == as.Date("2024-02-28")': [1],
  'd - as.Date("2024-02-01") > 30': [2],
  'at < "2024-03-02"': [1],
  'grepl("^b", s)': [2],
  '!grepl("^b", s)': [1, 3],
  'startsWith(tolower(s), "al")': [1],
};

for (const [where, ids] of Object.entries(KEPT)) {
  test(`${where} keeps rows ${ids}`, async () => {
    const board = boardOf({ t }, [], { filters: [{ from: 't', where }] });
    assert.equal(await messages(board), '');
    assert.deepEqual(await columnOf(board, 't', 'id'), ids);
  });
}

const COMPUTED = {
  '-2^2': [-4, -4, -4],
  '2^3^2 - 1 - 1': [510, 510, 510],
  'n %% 2': [0.5, 1, null],
  'n %/% 2': [1, -2, null],
  'round(n)': [2, -3, null],
  'round(0.15 * id, 1)': [0.1, 0.3, 0.4],
  'n / 0': [Infinity, -Infinity, null],
  'sqrt(n * 10)': [5, null, null],
  'ifelse(b, "y", "n")': ['y', 'n', null],
  'if_else(id > 1, NA, d)': ['2024-02-28', null, null],
  'coalesce(n, 0)': [2.5, -3, 0],
  'b + 1': [2, 1, null],
  'd + 2': ['2024-03-01', '2024-04-02', null],
  'as_date(at)': ['2024-03-01', '2024-03-02', null],
  'weekday(d) + month(d) / 10': [3.2, 7.3, null],
  'concat(substr(s, 2, 3), as_text(id))': ['lp1', 'et2', null],
  'pmax(n, 0, id)': [2.5, 2, null],
};

for (const [text, values] of Object.entries(COMPUTED)) {
  test(`${text} is computed`, async () => {
    const board = boardOf({ t });
    board.addTransform({ name: 'u', from: 't', compute: { x: text } });
    assert.deepEqual(await columnOf(board, 'u', 'x'), values);
  });
}

const MISTAKES = {
  'idd > 1': /no column "idd". Did you mean "id"\? \(at character 1\)/,
  'id > ': /Expected a column or a value, but the text ends. \(at character 6\)/,
  'id > "a"': /needs a number here, not "a". \(at character 4\)/,
  'id + 1': /must be true or false/,
  'rounf(id) > 1': /no function "rounf". Did you mean "round"/,
  '1 < id < 3': /Join two comparisons/,
  's == "a': /never closed. \(at character 6\)/,
  'n == NA': /Use is.na/,
  'd > "1 March"': /needs a date/,
  'id in (n)': /only constants/,
  'matches(s, "(")': /regular expression/,
  'constructor("alert(1)")()': /Expected an operator/,
  'constructor(id)': /no function "constructor"/,
  [`${'('.repeat(5000)}1`]: /nests deeper than 200/,
  [`id${' + 1'.repeat(5000)} > 0`]: /nests deeper than 200/,
  ['1'.repeat(100_001)]: /longer than 100,000/,
};

for (const [where, message] of Object.entries(MISTAKES)) {
  test(`${where.slice(0, 30)} is refused, and narrows nothing`, async () => {
    const board = boardOf({ t }, [], { filters: [{ id: 'f', from: 't', where }] });
    assert.match(await messages(board), message);
    assert.equal(await board.count('t'), 3);
  });
}
