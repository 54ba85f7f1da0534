import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parseCondition } from '../../../src/expr/check.ts';
import { chartBoard, linesOf } from '../charts/chart-of.js';

const valueLabels = { 1: 'Disagree', 4: 'Agree', 5: 'Strongly agree', 8: 'No answer', 9: 'No answer' };
const parse = (source) =>
  parseCondition(source, (name) => ({ name, type: 'number', valueLabels: name === 'q1' ? valueLabels : undefined }));

test('a label stands for its code', () => {
  for (const [withLabels, withCodes] of [
    ['q1 == "Agree"', 'q1 == 4'],
    ['"Agree" != q1', '4 != q1'],
    ['q1 >= "Agree"', 'q1 >= 4'],
    ['q1 between "Disagree" and "Agree"', 'q1 between 1 and 4'],
    ['q1 %in% c("Agree", "Strongly agree", NA)', 'q1 %in% c(4, 5, NA)'],
    ['q1 not in ("No answer", "3")', 'q1 not in (8, 9, 3)'],
  ]) {
    assert.deepEqual(parse(withLabels), parse(withCodes));
  }
});

test('a text that names no single code is an error', () => {
  assert.throws(() => parse('q1 == "Agre"'), /q1 has no value label "Agre". Did you mean "Agree"\?/);
  assert.throws(() => parse('q1 %in% c("Agree", "Maybe")'), /no value label "Maybe". Choose from Disagree, Agree/);
  assert.throws(() => parse('q1 == "No answer"'), /label of 8 and 9/);
  assert.throws(() => parse('age == "Agree"'), /needs a number/);
  assert.throws(() => parse('q1 + "Agree" > 1'), /needs a number/);
});

test('a filter can name a label', async () => {
  const rows = [1, 4, 4, 5].map((q1) => ({ q1 }));
  const { chart, filter } = chartBoard(rows, { valueLabels: { q1: valueLabels } });
  filter({ id: 'agrees', where: 'q1 == "Agree"' });
  assert.deepEqual(linesOf(await chart({ x: 'q1' }), 'x', 'value'), ['4 2']);
});
