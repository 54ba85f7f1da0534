import assert from 'node:assert/strict';
import { test } from 'node:test';
import { collection } from '../../../src/dashboard/collection.ts';

test('a collection gives an item only the defaults that it can use', () => {
  const { content } = collection({ stat: 'percent', weight: 'w', colorOrder: 'a, b' })
    .chart({ x: 'g', color: 'h' })
    .chart({ type: 'scatter', x: 'a', y: 'b', bins: 3 })
    .add('table').parts;
  assert.deepEqual(content, [
    { kind: 'chart', stat: 'percent', weight: 'w', colorOrder: 'a, b', x: 'g', color: 'h' },
    { kind: 'chart', type: 'scatter', x: 'a', y: 'b', bins: 3 },
    { kind: 'table' },
  ]);
});
