import fs from 'node:fs';
import path from 'node:path';
import { create, ts } from '@custom-elements-manifest/analyzer';
import { litPlugin } from '@custom-elements-manifest/analyzer/src/features/framework-plugins/lit/lit.js';
import { root } from '../run.js';
import { ELEMENTS } from '../../components/elements.ts';
import { componentFile } from './element-imports.js';

const read = (file) => fs.readFileSync(path.join(root, file), 'utf8');

/** The files with the abstract classes that elements inherit properties from. */
function baseClassFiles() {
  const names = fs.readdirSync(path.join(root, 'components/internal'), { recursive: true });
  return names
    .map((name) => `components/internal/${name.replaceAll(path.sep, '/')}`)
    .filter((file) => file.endsWith('.ts') && /^export abstract class /m.test(read(file)))
    .sort();
}

/** The manifest of the elements, with only what a page can use. */
export function analyze() {
  const files = [...baseClassFiles(), ...ELEMENTS.map(componentFile).sort()];
  const sources = files.map((file) => ts.createSourceFile(file, read(file), ts.ScriptTarget.Latest, true));
  const { schemaVersion, modules } = create({ modules: sources, plugins: litPlugin() });
  const isPublic = ({ name, privacy = 'public', static: isStatic, description }) =>
    privacy === 'public' && !isStatic && !name.startsWith('#') && description;
  const withoutOrigin = (entry) => ({ ...entry, inheritedFrom: undefined });
  const elements = modules.flatMap(({ declarations }) => declarations.filter(({ tagName }) => tagName));
  return {
    schemaVersion,
    modules: elements.map((element) => {
      const { name, tagName } = element;
      const members = element.members.filter(isPublic).map(withoutOrigin);
      const attributes = element.attributes
        ?.filter(({ fieldName }) => members.some((member) => member.name === fieldName))
        .map(withoutOrigin);
      const { entry, isExtension } = ELEMENTS.find(({ tag }) => tag === tagName);
      const module = isExtension
        ? `dist/lib/extensions/${entry}/index.js`
        : `dist/lib/components/${tagName}/${tagName}.js`;
      return {
        kind: 'javascript-module',
        path: module,
        declarations: [
          { ...element, superclass: undefined, members, attributes, events: element.events?.map(withoutOrigin) },
        ],
        exports: [
          { kind: 'js', name, declaration: { name, module } },
          { kind: 'custom-element-definition', name: tagName, declaration: { name, module } },
        ],
      };
    }),
  };
}
