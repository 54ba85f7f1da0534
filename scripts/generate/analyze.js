import fs from 'node:fs';
import path from 'node:path';
import { create, ts } from '@custom-elements-manifest/analyzer';
import { litPlugin } from '@custom-elements-manifest/analyzer/src/features/framework-plugins/lit/lit.js';
import { root } from '../run.js';

const BASES = [
  'base/board-element',
  'base/declaration',
  'base/derived-element',
  'base/source-element',
  'base/view-element',
  'base/single-value-element',
  'card/card-options',
  'card/chart-options',
];

/** The manifest of the elements, with only what a page can use. */
export function analyze() {
  const folders = fs
    .readdirSync(path.join(root, 'components'))
    .filter((name) => /^[a-z]+-[a-z-]+$/.test(name))
    .sort();
  const extensions = fs
    .readdirSync(path.join(root, 'extensions'), { recursive: true })
    .map((file) => `extensions/${file.replaceAll(path.sep, '/')}`)
    .filter((file) => file.endsWith('.component.ts'))
    .sort();
  const files = [
    ...BASES.map((name) => `components/internal/${name}.ts`),
    'components/internal/blocks/stacks-element.ts',
    ...folders.map((tag) => `components/${tag}/${tag}.component.ts`),
    ...extensions,
  ];
  const sources = files.map((file) =>
    ts.createSourceFile(file, fs.readFileSync(path.join(root, file), 'utf8'), ts.ScriptTarget.Latest, true),
  );
  const { schemaVersion, modules } = create({ modules: sources, plugins: litPlugin() });
  const isPublic = ({ name, privacy = 'public', static: isStatic, description }) =>
    privacy === 'public' && !isStatic && !name.startsWith('#') && description;
  const own = (entry) => ({ ...entry, inheritedFrom: undefined });
  const elements = modules.flatMap(({ declarations }) => declarations.filter(({ tagName }) => tagName));
  return {
    schemaVersion,
    modules: elements.map((element) => {
      const { name, tagName } = element;
      const members = element.members.filter(isPublic).map(own);
      const attributes = element.attributes
        ?.filter(({ fieldName }) => members.some((member) => member.name === fieldName))
        .map(own);
      const extension = extensions.find((file) => file.endsWith(`/${tagName}.component.ts`));
      const module = extension
        ? `dist/lib/${path.posix.dirname(extension)}/index.js`
        : `dist/lib/components/${tagName}/${tagName}.js`;
      return {
        kind: 'javascript-module',
        path: module,
        declarations: [{ ...element, superclass: undefined, members, attributes, events: element.events?.map(own) }],
        exports: [
          { kind: 'js', name, declaration: { name, module } },
          { kind: 'custom-element-definition', name: tagName, declaration: { name, module } },
        ],
      };
    }),
  };
}

export const elementsOf = (manifest) => manifest.modules.flatMap(({ declarations }) => declarations);

/** The properties that a page can set. */
export const inputsOf = ({ members }) => members.filter(({ kind, readonly }) => kind === 'field' && !readonly);
