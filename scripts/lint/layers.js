import path from 'node:path';
import { root } from '../run.js';

/**
 * The folders, from the bottom up. A folder may import only those in the rows above its own, so there can be no cycle
 * between folders. docs/architecture.md says what each is for.
 */
export const LAYERS = [
  ['src/util'],
  ['src/table'],
  ['src/expr', 'src/read', 'src/script'],
  ['src/plan'],
  ['src/print', 'src/reactive'],
  ['src/engines', 'src/state', 'src/i18n'],
  ['src/connectors'],
  ['src/board', 'src/charts'],
  ['src/derive', 'src/views', 'src/export'],
  ['src/api', 'src/blocks', 'src/extend'],
  ['src/dashboard'],
  ['src/cli'],
  ['components/internal/styles', 'components/internal/saved-state'],
  ['components/internal/base'],
  ['components/internal/controls'],
  ['components/internal/export', 'components/internal/filters'],
  ['components/internal/card', 'components/internal/markdown'],
  // The elements, components/extend, and components/internal/blocks, whose output blocks are made of elements.
  ['components'],
];

/** The folder of `LAYERS` that holds a file, with its row. */
function layerOf(file) {
  const name = path.relative(root, file).replaceAll(path.sep, '/');
  for (const [row, folders] of LAYERS.entries()) {
    const folder = folders.find((each) => name.startsWith(`${each}/`));
    if (folder) return { name, folder, row };
  }
  return { name };
}

/** An element's folder is named after its tag, which has a hyphen. */
const elementOf = (name) => /^components\/([a-z]+-[a-z-]+)\//.exec(name)?.[1];

function isAllowed(from, to) {
  if (from.folder === 'components' && to.name === 'src/core.ts') return true;
  if (from.folder !== to.folder) return to.row < from.row;
  // An element imports no other element, so that each can be loaded alone.
  const element = elementOf(from.name);
  return !element || !elementOf(to.name) || element === elementOf(to.name);
}

/** An ESLint rule: imports, dynamic ones and those of types too, follow `LAYERS`. */
export const layers = {
  create(context) {
    const from = layerOf(context.filename);
    if (!from.folder) {
      // The entries at the top of src may import any folder.
      if (!/^src\/.*\//.test(from.name)) return {};
      return { Program: (node) => context.report({ node, message: 'Add this folder to scripts/lint/layers.js.' }) };
    }
    const check = ({ source }) => {
      if (!source?.value?.startsWith('.')) return;
      const to = layerOf(path.resolve(path.dirname(context.filename), source.value));
      // The script tag loads the extensions' elements on demand too.
      if (from.name.endsWith('/on-demand.ts') || isAllowed(from, to)) return;
      context.report({ node: source, message: `This file may not import ${to.name}. See scripts/lint/layers.js.` });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
};
