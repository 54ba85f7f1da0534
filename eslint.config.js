import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { layers } from './scripts/lint/layers.js';
import { noCycles } from './scripts/lint/no-cycles.js';

const SOURCE = ['src/**', 'components/**', 'extensions/**'];

/** Ways to save a line that cost the reader time. */
const TRICKS = [
  {
    selector: 'VariableDeclarator[id.type="ArrayPattern"] > ArrayExpression.init',
    message: 'Declare each variable in a statement of its own.',
  },
  {
    selector: 'VariableDeclarator[id.type="ArrayPattern"] > TSAsExpression.init > ArrayExpression',
    message: 'Declare each variable in a statement of its own.',
  },
  {
    selector: 'AssignmentExpression[left.type="ArrayPattern"] > ArrayExpression.right',
    message: 'Assign each variable in a statement of its own.',
  },
  {
    selector: 'SequenceExpression',
    message: 'Write statements in place of a comma expression.',
  },
  {
    selector:
      'ObjectExpression > SpreadElement > ObjectExpression, :matches(ArrayExpression, CallExpression) > SpreadElement > ArrayExpression',
    message: 'Write the entries in place, without spreading a literal.',
  },
  {
    selector: ':not(ExpressionStatement, ForStatement, ArrowFunctionExpression) > AssignmentExpression',
    message: 'Assign in a statement of its own, and then use the variable.',
  },
  {
    selector: 'ReturnStatement > UnaryExpression[operator="void"]',
    message: 'Call the function, and then return.',
  },
];

const forbidImports = (regex, message) => ['error', { patterns: [{ regex, message }] }];

export default typescript.config(
  { ignores: ['dist', 'storybook-static', 'examples/*/data', 'bench/data'] },
  js.configs.recommended,
  { files: ['**/*.ts'], extends: [typescript.configs.strict] },
  { files: ['**/*.js', '*.mjs'], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ['test/browser/**'], languageOptions: { globals: globals.mocha } },
  {
    rules: {
      'no-restricted-syntax': ['error', ...TRICKS],
      'one-var': ['error', 'never'],
      'object-shorthand': ['error', 'properties'],
      'no-useless-rename': 'error',
      curly: ['error', 'multi-line'],
    },
  },
  {
    files: SOURCE,
    plugins: { local: { rules: { layers, 'no-cycles': noCycles } } },
    rules: {
      'local/no-cycles': 'error',
      'no-eval': 'error',
      'no-new-func': 'error',
      'no-nested-ternary': 'error',
      'max-lines-per-function': ['error', { max: 60, skipBlankLines: true, skipComments: true }],
      eqeqeq: ['error', 'smart'],
    },
  },
  { files: ['src/**', 'components/**'], rules: { 'local/layers': 'error' } },
  {
    files: ['src/**'],
    rules: {
      'no-restricted-globals': ['error', 'window', 'document', 'navigator', 'location', 'HTMLElement'],
      'no-restricted-imports': forbidImports('^@?lit', 'src has no DOM, and so no Lit.'),
    },
  },
  {
    files: ['components/**'],
    rules: { 'no-restricted-imports': forbidImports('unsafe-(html|svg)', 'An element never turns text into markup.') },
  },
  {
    files: ['extensions/**'],
    rules: {
      'no-restricted-imports': forbidImports(
        '^(?!\\./[\\w.-]+$|\\.\\./\\.\\./components/extend\\.ts$|lit$|lit/(?!.*unsafe))',
        'An extension uses only its own files, Lit, and the public API in components/extend.ts.',
      ),
      'no-restricted-syntax': [
        'error',
        ...TRICKS,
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
);
