import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

// A folder of src imports only from those after it.
const LAYERS = [
  'cli',
  'advice',
  'report',
  'papers',
  'experiment',
  'families',
  'structures',
  'input',
  'storage',
];
const TESTS = ['**/*.test.ts', '**/*.test-kit.ts'];

const importsRunOneWay = LAYERS.slice(1).map((layer, above) => ({
  files: [`src/${layer}/**/*.ts`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: LAYERS.slice(0, above + 1).map((upper) => ({
          regex: `^(\\.\\./)+${upper}/`,
          message: `${layer} lies below ${upper}: see docs/architecture.md.`,
        })),
      },
    ],
  },
}));

export default defineConfig(
  { ignores: ['dist', 'results'] },
  js.configs.recommended,
  { languageOptions: { globals: { console: 'readonly', process: 'readonly', URL: 'readonly' } } },
  { files: TESTS, extends: [typescript.configs.recommended] },
  {
    files: ['src/**/*.ts'],
    ignores: TESTS,
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  importsRunOneWay,
);
