import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { noCycles } from './scripts/no-cycles.js';

const upToPlan = ['table', 'expr', 'plan'];

/** Each folder of `src`, with the folders that it may import. All may import `lazy`. */
const arrows = {
  lazy: [],
  table: [],
  text: [],
  read: ['table'],
  expr: ['table'],
  plan: ['table', 'expr'],
  print: upToPlan,
  engines: [...upToPlan, 'print'],
  connectors: [...upToPlan, 'print', 'engines', 'read'],
  state: upToPlan,
  charts: [...upToPlan, 'text'],
  board: [...upToPlan, 'read', 'print', 'engines', 'state', 'export', 'connectors'],
  export: [...upToPlan, 'read', 'print', 'charts', 'board', 'text'],
  query: [...upToPlan, 'state', 'board'],
  blocks: [...upToPlan, 'read', 'state', 'board', 'query', 'text'],
  extend: [...upToPlan, 'read', 'state', 'charts', 'board', 'query'],
  script: ['table'],
  dashboard: [...upToPlan, 'read', 'charts', 'board', 'text', 'extend'],
  cli: [...upToPlan, 'read', 'charts', 'board', 'text', 'dashboard', 'extend', 'blocks'],
};

const forbid = (regex, message) => ({ 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] });

const layers = Object.entries(arrows).map(([folder, allowed]) => {
  const barred = Object.keys(arrows).filter(
    (other) => other !== folder && other !== 'lazy' && !allowed.includes(other),
  );
  return {
    files: [`src/${folder}/**`],
    rules: forbid(
      `^(\\.\\./)+(${[...barred, 'components'].join('|')})/|^(\\.\\./)+core\\.ts$|^@?lit`,
      `src/${folder} may import only: ${allowed.join(', ') || 'itself'}.`,
    ),
  };
});

export default typescript.config(
  { ignores: ['dist', 'storybook-static', 'examples/*/data', 'bench/data'] },
  js.configs.recommended,
  { files: ['**/*.ts'], extends: [typescript.configs.strict] },
  { files: ['**/*.js', '*.mjs'], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ['test/browser/**'], languageOptions: { globals: globals.mocha } },
  {
    files: ['src/**', 'components/**', 'extensions/**'],
    plugins: { local: { rules: { 'no-cycles': noCycles } } },
    rules: { 'local/no-cycles': 'error', 'no-eval': 'error', 'no-new-func': 'error', eqeqeq: ['error', 'smart'] },
  },
  {
    files: ['src/**'],
    rules: { 'no-restricted-globals': ['error', 'window', 'document', 'navigator', 'location', 'HTMLElement'] },
  },
  ...layers,
  {
    files: ['components/*/**'],
    rules: forbid(
      '^\\.\\./[a-z]+-[a-z-]+/|unsafe-(html|svg)',
      'An element imports only src and components/shared, and never turns text into markup.',
    ),
  },
  {
    files: ['extensions/**'],
    rules: {
      ...forbid(
        '^(?!\\./[\\w.-]+$|\\.\\./\\.\\./components/extend\\.ts$|lit$|lit/(?!.*unsafe))',
        'An extension uses only its own files, Lit, and the public API in components/extend.ts.',
      ),
      'no-restricted-syntax': [
        'error',
        {
          selector: 'ImportExpression',
          message: 'An extension imports statically, so that its imports can be checked.',
        },
        {
          selector: 'TemplateElement[value.raw=/--_/], Literal[value=/--_/]',
          message: 'Use the public --kit-* colours.',
        },
      ],
    },
  },
  {
    // The output blocks are the kit's own views.
    files: ['components/blocks/outputs.ts'],
    rules: forbid('unsafe-(html|svg)', 'An element never turns text into markup.'),
  },
);
