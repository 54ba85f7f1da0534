import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { root } from '../../scripts/run.js';

const pages = ['README.md', 'CONTRIBUTING.md', ...fs.readdirSync(`${root}/docs`).map((name) => `docs/${name}`)];
const withoutCode = (file) => fs.readFileSync(file, 'utf8').replace(/^```[^]*?^```/gm, '');

/** The anchors that GitHub gives to a page's headings. */
function anchorsOf(file) {
  const headings = withoutCode(file).match(/(?<=^#+ ).*/gm);
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

test('every link in the docs leads to a file and a heading that exist', () => {
  const broken = [];
  for (const page of pages.filter((name) => name.endsWith('.md'))) {
    const file = path.join(root, page);
    for (const [link, name, anchor] of withoutCode(file).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)) {
      const target = name ? path.resolve(path.dirname(file), name) : file;
      const exists = fs.existsSync(target) && (!anchor || anchorsOf(target).includes(anchor));
      if (!exists) broken.push(`${page}: ${link}`);
    }
  }
  assert.deepEqual(broken, []);
});
