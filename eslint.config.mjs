import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

// A folder imports only from the layers before its own. Folders in one layer do not know each other.
const SOURCE_LAYERS = [
  ['expression', 'value'],
  ['match'],
  ['bind', 'infer'],
  ['report'],
  ['api'],
  ['compat', 'transform'],
  ['entries'],
];
const TRANSFORM_LAYERS = [
  ['source', 'emit'],
  ['modules'],
  ['calls'],
  ['strip', 'inline'],
  ['derive'],
  ['integrations'],
];

/** The folders that `folder` may not import from. */
function outOfReach(layers, folder) {
  const position = layers.findIndex((layer) => layer.includes(folder));
  return layers
    .slice(position)
    .flat()
    .filter((other) => other !== folder);
}

function forbidImports(folder, forbidden) {
  const pattern = {
    regex: `^(\\.\\.?/)+(${forbidden.join('|')})(/|\\.js$)`,
    message: 'Imports point one way: see docs/architecture.md.',
  };
  return {
    files: [`src/${folder}/**`],
    rules: { 'no-restricted-imports': ['error', { patterns: [pattern] }] },
  };
}

const layerRules = [
  ...SOURCE_LAYERS.flat()
    .filter((folder) => folder !== 'entries')
    .map((folder) => forbidImports(folder, [...outOfReach(SOURCE_LAYERS, folder), 'index'])),
  forbidImports('transform', [...outOfReach(SOURCE_LAYERS, 'transform'), 'index', 'integrations']),
  ...TRANSFORM_LAYERS.flat().map((folder) =>
    forbidImports(`transform/${folder}`, [
      ...outOfReach(SOURCE_LAYERS, 'transform'),
      ...outOfReach(TRANSFORM_LAYERS, folder),
      ...(folder === 'integrations' ? ['index'] : ['index', 'rewrite', 'rewrite-calls']),
    ]),
  ),
];

export default [
  { ignores: ['dist', '.build', 'coverage', '**/dist', '**/node_modules', '**/*.umd.cjs'] },
  // The build step wrote these.
  { ignores: ['tests/**/fixtures/*.{derived,warns,inlined}*'] },
  js.configs.recommended,
  ...typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { eqeqeq: 'error', 'no-eval': 'error', 'no-implied-eval': 'error', 'no-new-func': 'error' },
  },
  ...layerRules,
  {
    // One statement has one effect, and a boolean is a `boolean`.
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
    // These show the library at work, and it checks `arguments` against parameters that are never read.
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
