import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';
import imports from './scripts/import-rules.mjs';

export default [
  { ignores: ['coverage', '**/.build', '**/dist', '**/node_modules', '**/*.umd.cjs'] },
  // The build step wrote these.
  { ignores: ['tests/**/fixtures/*.{derived,warns,inlined}*'] },
  js.configs.recommended,
  ...typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { eqeqeq: 'error', 'no-eval': 'error', 'no-implied-eval': 'error', 'no-new-func': 'error' },
  },
  {
    files: ['src/**'],
    plugins: { imports },
    rules: { 'imports/layers': 'error', 'imports/no-circle': 'error' },
  },
  {
    // For readability: one side effect per statement, and no implicit coercion such as `!!value`.
    files: ['src/**'],
    rules: {
      curly: ['error', 'multi-line'],
      'no-implicit-coercion': 'error',
      'no-nested-ternary': 'error',
      'no-restricted-syntax': [
        'error',
        {
          selector:
            ':not(ExpressionStatement, ForStatement) > :matches(AssignmentExpression, UpdateExpression)',
          message: 'Give this effect a statement of its own.',
        },
        { selector: 'SequenceExpression', message: 'Give each effect a statement of its own.' },
      ],
    },
  },
  {
    // Functions here pass `arguments` to the library, so they often have parameters that are never read.
    files: ['tests/**', 'bench/**', 'examples/**'],
    rules: {
      'prefer-rest-params': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { args: 'none' }],
    },
  },
  {
    files: ['examples/playground/*.js'],
    languageOptions: { sourceType: 'script', globals: globals.browser },
  },
  { files: ['**/*.cjs', 'declarations/**'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
];
