import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

// A folder of src imports only from those after it.
const LAYERS = [
  'cli',
  'advice',
  'explain',
  'report',
  'papers',
  'run',
  'results',
  'plan',
  'spec',
  'live-table',
  'engines',
  'kinds',
  'indexes',
  'columns',
  'input',
  'storage',
  'sampling',
  'collections',
];
const TESTS = ['**/*.test.ts', '**/*.test-kit.ts'];

const RUN_INTERNALS = {
  regex: '/run/(checkpoint|logs|worker)',
  message: 'Only the pipeline resumes, logs and starts builds: call runPlans.',
};

const importsRunOneWay = LAYERS.map((layer, place) => {
  const above = LAYERS.slice(0, place).map((upper) => ({
    // A test may run a whole spec, through a kit from any layer.
    regex: `^(\\.\\./)+${upper}/(?!.*\\.test-kit)`,
    message: `${layer} lies below ${upper}: see docs/architecture.md.`,
  }));
  const rules = (patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });
  return [
    { files: [`src/${layer}/**/*.ts`], rules: rules(above) },
    { files: [`src/${layer}/**/*.ts`], ignores: TESTS, rules: rules([...above, RUN_INTERNALS]) },
  ];
});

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
