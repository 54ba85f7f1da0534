import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { crossdeck, printed, project, read } from './project.js';

const specOf = (heading, src = 'p.csv') => ({ version: 1, shell: { heading }, sources: [{ name: 'p', src }] });

function newProject() {
  const at = project({
    'p.csv': 'n\n1\n',
    'q.csv': 'n\n2\n',
    'first.json': specOf('First'),
    'second.json': specOf('Second', 'q.csv'),
  });
  const build = (spec, out, ...flags) => crossdeck('build', at(`${spec}.json`), '--out', at(out), ...flags);
  return { at, build };
}

test('build neither overwrites nor deletes an edited file, and says which and what to do', async () => {
  const { at, build } = newProject();
  await build('first', 'site');
  fs.appendFileSync(at('site/index.html'), '<p>Mine');
  fs.appendFileSync(at('site/data/p.csv'), '3\n');

  await assert.rejects(build('second', 'site'), /were edited.*\n.*index\.html\n.*p\.csv\n.*--force/);
  assert.match(read(at('site/index.html')), /First[^]*Mine$/);
  assert.deepEqual(fs.readdirSync(at('site/data')), ['p.csv']);

  fs.renameSync(at('site/index.html'), at('site/mine.html'));
  fs.rmSync(at('site/data/p.csv'));
  await build('second', 'site');
  assert.match(read(at('site/index.html')), /Second/);
});

test('--force discards edits, but never a file that no build wrote', async () => {
  const { at, build } = newProject();
  await build('first', 'site');
  fs.appendFileSync(at('site/data/p.csv'), '3\n');
  await build('second', 'site', '--force');
  assert.deepEqual(fs.readdirSync(at('site/data')), ['q.csv']);

  fs.writeFileSync(at('site/data/p.csv'), 'mine');
  await assert.rejects(build('first', 'site', '--force'), /p\.csv is not from an earlier build/);
  await assert.rejects(build('first', 'p.csv', '--single-file', '--force'), /no page that Crossdeck built/);
});

test('a single file is replaced only as long as it is unedited', async () => {
  const { at, build } = newProject();
  await build('first', 'page.html', '--single-file');
  await build('second', 'page.html', '--single-file');
  const built = read(at('page.html'));
  for (const edited of [built.replace('Second', 'My own'), `${built}<p>Mine`, built.replace(/<meta name="gen.*/, '')]) {
    fs.writeFileSync(at('page.html'), edited);
    await assert.rejects(build('first', 'page.html', '--single-file'), /were edited.*\n.*page\.html/);
    assert.equal(read(at('page.html')), edited);
  }
  await build('first', 'page.html', '--single-file', '--force');
  assert.match(read(at('page.html')), /<title>First/);
});

test("the first release's output, which has no checksums, is replaced, and a copy is kept", async () => {
  const page = '<!doctype html>\n<meta name="generator" content="Crossdeck">\n<p>Perhaps edited';
  const at = project({
    's.json': specOf('New'),
    'p.csv': 'n\n1\n',
    'page.html': page,
    'page.html.backup': 'mine',
    'site/.crossdeck-files': 'index.html\ndata/p.csv\ncrossdeck/chunks/old.js',
    'site/index.html': page,
    'site/data/p.csv': 'n\n1\n',
    'site/crossdeck/chunks/old.js': '',
  });
  const build = (out, ...flags) => crossdeck('build', at('s.json'), '--out', at(out), ...flags);
  await build('page.html', '--single-file');
  assert.deepEqual([read(at('page.html.backup')), read(at('page.html.backup-2'))], ['mine', page]);

  // A file that is newer than its build was edited.
  const { mtime } = fs.statSync(at('site/index.html'));
  fs.utimesSync(at('site/index.html'), mtime, new Date(Date.now() + 60_000));
  await assert.rejects(build('site'), /were edited.*\n.*index\.html\nTo keep/);
  fs.utimesSync(at('site/index.html'), mtime, mtime);

  await build('site');
  assert.match(printed.at(-2), /kept in .*site\.backup/);
  assert.equal(read(at('site.backup/index.html')), page);
  assert.match(read(at('site/index.html')), /<title>New/);
  await build('site');
  assert.ok(!fs.existsSync(at('site.backup-2')));
  assert.ok(!fs.existsSync(at('site/crossdeck/chunks/old.js')));
});

test('a build that failed at any write is repaired by the next, and edits are still noticed', async (context) => {
  const { writeFileSync } = fs;
  for (let failingWrite = 0; failingWrite < 7; failingWrite++) {
    const { at, build } = newProject();
    await build('first', 'site');
    let writes = 0;
    const mock = context.mock.method(fs, 'writeFileSync', (file, content, options) => {
      const fails = writes++ === failingWrite;
      writeFileSync(file, fails ? content.slice(0, 3) : content, options);
      if (fails) throw new Error('The disk is full');
    });
    await assert.rejects(build('second', 'site'), /disk is full/);
    mock.mock.restore();

    const page = read(at('site/index.html'));
    fs.appendFileSync(at('site/index.html'), 'Mine');
    await assert.rejects(build('first', 'site'), /were edited/);
    fs.writeFileSync(at('site/index.html'), page);
    await build('first', 'site');
    assert.deepEqual(fs.readdirSync(at('site/data')), ['p.csv']);
  }
});

test('explore does not write its spec through a link', async () => {
  const { at } = newProject();
  fs.symlinkSync(at('elsewhere.json'), at('link.json'));
  await assert.rejects(crossdeck('explore', at('p.csv'), '--spec', at('link.json')), /there already/);
});
