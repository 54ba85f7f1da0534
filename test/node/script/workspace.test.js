import assert from 'node:assert/strict';
import { test } from 'node:test';
import { ScriptError, workspace } from '../../../src/script/workspace.ts';

const run = (code, options) => workspace().run(code, options);
const lines = (made, names) => made.code(names).split('\n').slice(1, -1);

test('it keeps each statement with what it said, and never changes', async () => {
  const first = await run(
    "const rows = [{ a: 1 }];\nfunction grow() { console.warn('grown'); rows.push({ a: 2 }); }\nconsole.log('n', rows.length);",
  );
  const second = await first.run('grow(); rows[0].a = 7;');
  second.get('rows').pop();
  assert.deepEqual([first.get('rows'), second.get('rows')], [[{ a: 1 }], [{ a: 7 }, { a: 2 }]]);
  assert.deepEqual(
    second.statements.map(({ warnings, messages }) => [...warnings, ...messages].join()),
    ['', '', 'n 1', 'grown', ''],
  );
  await assert.rejects(second.run('rows = [];'), /Line 1 failed/);
  await assert.rejects(second.run('let rows;'), /declared already/);
});

test('an error names its statement, and what came before it stays whole', async () => {
  const failure = await run('const a = [1];\nconst b = 2;\n{ a.push(5); missing(); }\nconst c = 3;').catch(
    (cause) => cause,
  );
  assert.ok(failure instanceof ScriptError);
  assert.match(failure.message, /^Line 3 failed: missing is not defined\. In: \{ a\.push/);
  assert.deepEqual([failure.workspace.names, failure.workspace.get('a')], [['a', 'b'], [1]]);
  await assert.rejects(run('const a = ;'), /cannot be read.*In: const a = ;/);
});

for (const [about, statements, names, kept] of [
  ['assignments', ['let a = 1;', 'let b = 2;', 'a += 1;', 'const c = a;', 'a = b;'], ['c'], [0, 2, 3]],
  [
    'changes of a member',
    ['const a = {};', 'const b = 1;', 'a.x = b;', 'console.log(a);', 'delete a.y;'],
    ['a'],
    [0, 1, 2, 4],
  ],
  [
    'destructuring',
    ['const o = { a: 1 };', 'const d = 2;', 'const z = 0;', 'const { a, b = d } = o;'],
    ['b'],
    [0, 1, 3],
  ],
  [
    'not property names or parameters',
    ['const x = 1;', 'const y = 2;', 'const f = (x) => ({ y: x }).y;', 'const r = f(3);'],
    ['r'],
    [2, 3],
  ],
  [
    'what a function reads when it is called',
    ['let k = 1;', 'const f = () => k;', 'k = 2;', 'const r = f();', 'k = 3;'],
    ['r'],
    [0, 1, 2, 3],
  ],
  ['a function below its use', ['const r = f();', 'const z = 1;', 'function f() { return 1; }'], ['r'], [0, 2]],
  [
    'loops and callbacks',
    [
      'const a = [{}];',
      'const b = [{}];',
      'for (const row of a) row.x = 1;',
      'a.forEach((row) => row.y++);',
      'b.forEach((row) => row.y++);',
    ],
    ['a'],
    [0, 2, 3],
  ],
  [
    'a function that changes its argument',
    ['const a = {};', 'const set = (o) => (o.x = 1);', 'const see = (o) => o.x;', 'set(a);', 'see(a);'],
    ['a'],
    [0, 1, 3],
  ],
  ['shared values', ['const a = [{}];', 'const b = a.filter(Boolean);', 'b[0].x = 1;', 'b.push(1);'], ['a'], [0, 1, 2]],
  [
    'imports and comments',
    ["import { sep } from 'node:path';", 'const a = 1;', 'Math.abs(1); // @linksto b a', 'Math.abs(2);'],
    ['a'],
    [0, 1, 2],
  ],
]) {
  test(`the code for a name follows ${about}`, async () => {
    const made = await run(statements.join('\n'));
    assert.deepEqual(
      lines(made, names),
      kept.map((index) => statements[index]),
    );
    assert.deepEqual((await run(made.code(names))).get(names[0]), made.get(names[0]));
  });
}

test('linksTo ties a whole block to a name', async () => {
  const made = await (await run('Math.abs(1);\nMath.abs(2);', { linksTo: ['a'] })).run('const a = 1;\nconst b = 2;');
  assert.deepEqual([lines(made, ['a']).length, lines(made, ['b']).length], [3, 1]);
});

test('workspaces join where their shared history agrees', async () => {
  const base = await run('let a = 1;');
  const joined = await (await base.run('const b = a + 1;')).join(await base.run('const c = a + 2;'));
  assert.deepEqual([lines(joined), joined.get('c')], [['let a = 1;', 'const b = a + 1;', 'const c = a + 2;'], 3]);
  assert.ok((await joined.verify()).isVerified);
  await assert.rejects((await base.run('a = 5;')).join(await base.run('const c = a;')), /disagree about "a"/);
  await assert.rejects(
    (await run('const r = Math.random();')).join(await run('const r = Math.random();')),
    /disagree about "r"/,
  );
});

test('only code that gives its results again is verified, and other code says so', async () => {
  const made = await (await workspace().with({ n: 2 })).run('const a = Array(n).fill(new Date(0));');
  assert.match(made.code(), /^\/\/ This code was not verified/);
  assert.equal((await made.verify()).code(), 'const n = 2;\nconst a = Array(n).fill(new Date(0));\n');
  await assert.rejects((await made.run('const r = Math.random();')).verify(), /same results again: r\./);
  await assert.rejects((await made.with({ f: () => 1 })).verify(), /no code gives f/);
});

test('a secret works in the code, and is masked in all that is written', async () => {
  const made = await (
    await workspace().with({ token: 's3"cr/et' }, { secret: true })
  ).run("const n = token.length; console.log('as', encodeURIComponent(token));");
  const failure = await made.run('throw new Error(token);').catch(({ message }) => message);
  assert.equal(made.get('n'), 8);
  assert.doesNotMatch(made.code() + JSON.stringify(made.statements) + failure, /s3/);
  assert.match(made.code(['n']), /const token = "•••";/);
});
