import assert from 'node:assert/strict';
import { test } from 'node:test';
import { ifLoaded, lazy, load, missingCode, whenLoaded } from '../../../src/reactive/lazy.ts';
import { attempt, problemsOf, unwrap } from '../../../src/reactive/outcome.ts';
import { retryNow } from '../../../src/util/retry.ts';

/** A fetch that fails a number of times, as a browser's `import()` does, and then gives 42. */
function flaky(failures, ErrorClass = TypeError) {
  const fetch = async () => {
    if (fetch.calls++ < failures) throw new ErrorClass('It failed.');
    return 42;
  };
  fetch.calls = 0;
  return fetch;
}

test('a chunk that failed is fetched again only on a retry', async () => {
  const fetch = flaky(1);
  const get = lazy(fetch);
  await assert.rejects(whenLoaded(get), /A part of Crossdeck could not be loaded/);
  assert.deepEqual([ifLoaded(get), fetch.calls, missingCode.get().size], [undefined, 1, 1]);

  retryNow();
  assert.equal(attempt(get).status, 'pending');
  assert.deepEqual([await whenLoaded(get), fetch.calls, missingCode.get().size], [42, 2, 0]);
});

test('an action that needs a failed chunk tries it once more', async () => {
  const fetch = flaky(2);
  const get = lazy(fetch);
  await assert.rejects(whenLoaded(get));
  await assert.rejects(whenLoaded(get));
  assert.deepEqual([await whenLoaded(get), fetch.calls], [42, 3]);
});

test('a file that a page has named keeps its own message, and can be retried', async () => {
  const fetch = flaky(1, Error);
  const get = () => load('a map', fetch);
  await assert.rejects(whenLoaded(get));
  const passedOn = attempt(() => unwrap(attempt(get)));
  assert.deepEqual(problemsOf(passedOn), [{ level: 'error', message: 'It failed.', canRetry: true }]);
  assert.equal(missingCode.get().size, 0);

  retryNow();
  assert.equal(await whenLoaded(get), 42);
});
