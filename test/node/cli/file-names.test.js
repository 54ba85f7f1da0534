import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { crossdeck, printed, project, read } from './project.js';

const NAMES = ['my chart', 'größe', 'a#b', 'what?', '100%', 'a%20b', 'r&amp;d+'];
const filesNamed = (path, content) => Object.fromEntries(NAMES.map((name) => [path(name), content(name)]));

/** What a server answers for each `src` of its page. */
async function linkedFiles(context, ...args) {
  const served = await crossdeck(...args, '--port', '0');
  context.after(served.close);
  const get = (url) => fetch(new URL(url, served.url));
  assert.equal((await get('%E0%A4%A')).status, 404);

  const page = await (await get('')).text();
  const urls = Array.from(page.matchAll(/ src="([^"]*)"/g), ([, url]) => url.replaceAll('&amp;', '&'));
  return Promise.all(urls.map(async (url) => (await get(url)).text()));
}

test('dev serves extensions, data and images, whatever their names', async (context) => {
  const files = {
    ...filesNamed(
      (name) => `modules/${name}.js`,
      (name) => `// ${name}`,
    ),
    ...filesNamed(
      (name) => `${name}.csv`,
      (name) => `name\n${name}`,
    ),
    ...filesNamed(
      (name) => `${name}.svg`,
      (name) => `<svg>${name}</svg>`,
    ),
  };
  const sources = NAMES.map((name, index) => ({ name: `t${index}`, src: `${name}.csv` }));
  const content = NAMES.map((name) => ({ kind: 'image', src: `${name}.svg`, alt: name }));
  const at = project({ ...files, 'my spec?.json': { version: 1, sources, content } });
  const answers = await linkedFiles(context, 'dev', at('my spec?.json'));
  assert.doesNotMatch(printed.join('\n'), /failed/);
  assert.deepEqual(answers.sort(), ['// entry', ...Object.values(files)].sort());
});

test('explore serves data files, whatever their names', async (context) => {
  const files = filesNamed(
    (name) => `${name}.csv`,
    (name) => `name\n${name}`,
  );
  const at = project(files);
  const answers = await linkedFiles(context, 'explore', ...Object.keys(files).map((name) => at(name)));
  assert.deepEqual(answers.sort(), ['// entry', ...Object.values(files)].sort());
});

test('a single file resolves an import whose path is escaped', async () => {
  const at = project({
    's.json': { version: 1 },
    'modules/main.js': "import './lib/my%20part%231.js';",
    'modules/lib/my part#1.js': '',
  });
  await crossdeck('build', at('s.json'), '--out', at('page.html'), '--single-file');
  const { imports } = JSON.parse(/type="importmap">(.*?)<\/script>/.exec(read(at('page.html')))[1]);
  const [, specifier] = /import ["'](.*)["']/.exec(atob(imports['site/modules/main.js'].split(',')[1]));
  assert.ok(specifier in imports, specifier);
});

async function builtText(text, files = {}, kind = 'text') {
  const at = project({ ...files, 's.json': { version: 1, content: [{ kind, text }] } });
  await crossdeck('build', at('s.json'), '--out', at('site'));
  const [, markup] = /<(?:markdown-text|mark)>([^]*)<\/(?:markdown-text|mark)>/.exec(read(at('site/index.html')));
  const built = markup
    .replaceAll('&lt;', '<')
    .replaceAll('&gt;', '>')
    .replaceAll('&quot;', '"')
    .replaceAll('&amp;', '&');
  return { built, media: fs.existsSync(at('site/media')) ? fs.readdirSync(at('site/media')) : [] };
}

test('what only looks like an image or an icon is left as it is', async () => {
  for (const text of [
    'Write `![a](b.png)` or `:no:icon:`.',
    'So:\n\n```md\n![a](b.png)\n```\n\n    ![a](b.png)',
    '- item\n  ~~~\n  ![a](b.png)\n  ~~~',
    '\\![a](b.png) and [a link](b.png) and ![remote](https://example.org/a\\_b.png)',
  ]) {
    assert.deepEqual(await builtText(text), { built: text, media: [] });
  }
  assert.equal((await builtText('![a](b.png)', {}, 'badge')).built, '![a](b.png)');
});

test('every form of image is copied, and the same words in code are not changed', async () => {
  const files = { 'b.png': '', 'my pic.png': '', 'a(1).png': '', 'r&d.png': '', '50%#.png': '', 'c.svg': '' };
  for (const [text, expected] of [
    ['`![a](b.png)` ![a](b.png "Title") `![a](b.png)`', '`![a](b.png)` ![a](media/b.png "Title") `![a](b.png)`'],
    ['![a](<my pic.png>) ![b](my%20pic.png)', '![a](<media/my_pic.png>) ![b](media/my_pic.png)'],
    ['![a [b]](a(1).png) ![a](a\\(1\\).png)', '![a [b]](media/a_1_.png) ![a](media/a_1_.png)'],
    ['![a](r&amp;d.png) ![a](50%#.png)', '![a](media/r_d.png) ![a](media/50__.png)'],
    ['![a](c.svg?v=2#top)', '![a](media/c.svg#top)'],
    ['![a][r] ![r]\n\n[r]: b.png', '![a][r] ![r]\n\n[r]: media/b.png'],
    ['x\n> - [![a](b.png)](b.png)', 'x\n> - [![a](media/b.png)](b.png)'],
    ['| a |\n| - |\n| ![a](b.png) |', '| a |\n| - |\n| ![a](media/b.png) |'],
  ]) {
    const { built, media } = await builtText(text, files);
    assert.equal(built, expected);
    assert.deepEqual(media.sort(), [...new Set(expected.match(/(?<=media\/)[\w.]+/g))].sort());
  }
  await assert.rejects(builtText('![a](lost.png)'), /There is no file .*lost\.png/);
});
