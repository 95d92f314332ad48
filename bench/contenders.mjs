// How each contender writes a checked function. `define` returns source, so that every function is written out
// as a user would write it: with fresh literals at each call, and a call site of its own.
import assert from 'node:assert/strict';
import { transform } from 'typeof-args/transform';
import { compileWithTypia } from './typia.mjs';

const list = (types) => `[${types.join(', ')}]`;
const checked = (name, check) => `function ${name}(a, b, c) { ${check}; return a; }`;
const PARAMETERS = ['a', 'b', 'c'];

/** A schema built once, and applied to each argument. */
const bySchemas = (compile, check) => (name, types) =>
  types.map((type, index) => `const ${name}_${index} = ${compile(type)};\n`).join('') +
  checked(name, types.map((_, index) => check(`${name}_${index}`, PARAMETERS[index])).join('; '));

const same = (type) => type;

const OURS = "import typeofArguments, { arrayOf, bindArguments, optional, shape, typed } from 'typeof-args';";

// type-check goes by `Object.prototype.toString`, so it needs a custom type for a class of the program.
const TYPE_CHECK = `import { parsedTypeCheck, parseType, typeCheck } from 'type-check';
const CUSTOM = { customTypes: { Point: { validate: (value) => value instanceof Point } } };`;

// With the message in a function of its own, a check is smaller, and a tenth faster.
const HAND_MESSAGE =
  "const messageFor = (index, value) => 'Invalid argument [' + index + ']: ' + typeof value;\nconst errorFor = (index, value) => new TypeError(messageFor(index, value));";

function byHand(name, types, callback) {
  const checks = types.map((test, index) => {
    const value = PARAMETERS[index];
    const fail =
      callback ?
        `return refuse({ message: messageFor(${index}, ${value}) })`
      : `throw errorFor(${index}, ${value})`;
    return `if (!(${test.replaceAll('$', value)})) ${fail}`;
  });
  return checked(name, checks.join('; '));
}

const byArguments = (name, types, callback) =>
  checked(name, `typeofArguments(arguments, ${list(types)}${callback ? ', refuse' : ''})`);

/** A type that ends in `?` is for an optional parameter. */
function signatureOf(name, types) {
  const parameters = types.map((type, index) => `slot${index}${type.replace(/^(.*?)(\??)$/, '$2: $1')}`);
  return `'${name}(${parameters.join(', ')})'`;
}

const bySignature = (name, types, callback) =>
  checked(name, `typeofArguments(arguments, ${signatureOf(name, types)}${callback ? ', refuse' : ''})`);

const byWrapper = (name, types, callback) =>
  `const ${name} = typed(${list(types)}, (a, b, c) => a${callback ? ', { onError: refuse }' : ''});`;

function byJsDoc(name, types) {
  const tags = types.map((type, index) => ` * @param {${type}} ${PARAMETERS[index]}\n`);
  return `/**\n${tags.join('')} */\nexport function ${name}(a, b, c) { return a; }`;
}

const byInsist = (name, types, _, shifts) =>
  shifts ?
    `function ${name}() { return insist.args(arguments, ${types.join(', ')})[0]; }`
  : checked(name, `insist.args(arguments, ${types.join(', ')})`);

const byZod = (compile) => (name, types, callback) =>
  bySchemas(compile, (schema, value) =>
    callback ?
      `{ const result = ${schema}.safeParse(${value}); if (!result.success) return refuse(result.error.issues[0]); }`
    : `${schema}.parse(${value})`,
  )(name, types);

const byBuildStep = (mode) => (source) => {
  const { code, notes } = transform(source, { mode, filename: 'program.mjs' });
  assert.deepEqual(notes, []);
  return code;
};

/**
 * `dialect` picks the column of `types.mjs`. A contender sits out a workload with a type that it lacks. One
 * that `usesEval` runs a second time, with code generation forbidden.
 */
export const CONTENDERS = {
  'hand-written': { dialect: 'hand', imports: HAND_MESSAGE, define: byHand, reports: true },
  'ours: call': { dialect: 'ours', imports: OURS, define: byArguments, reports: true },
  'ours: mini': {
    dialect: 'original',
    imports: "import typeofArguments from 'typeof-args/mini';",
    define: byArguments,
    reports: true,
  },
  'ours: signature': {
    dialect: 'signature',
    imports: OURS,
    define: bySignature,
    reports: true,
  },
  'ours: typed': {
    dialect: 'ours',
    imports: OURS,
    define: byWrapper,
    reports: true,
  },
  'ours: inlined': {
    dialect: 'ours',
    imports: OURS,
    define: byArguments,
    reports: true,
    compile: byBuildStep('inline'),
  },
  'ours: inlined signature': {
    dialect: 'signature',
    imports: OURS,
    define: bySignature,
    reports: true,
    compile: byBuildStep('inline'),
  },
  'ours: inlined typed': {
    dialect: 'ours',
    imports: OURS,
    define: byWrapper,
    reports: true,
    compile: byBuildStep('inline'),
  },
  'ours: derived': { dialect: 'jsdoc', define: byJsDoc, compile: byBuildStep('derive') },
  'ours: bindArguments': {
    dialect: 'ours',
    imports: OURS,
    define: (name, types) => {
      const slots = types.map((type, index) => `slot${index}: ${type}`).join(', ');
      return `function ${name}() { return bindArguments(arguments, { ${slots} }).slot0; }`;
    },
    shifts: 'only',
  },
  'ours: bind signature': {
    dialect: 'signature',
    imports: OURS,
    define: (name, types) =>
      `function ${name}() { return bindArguments(arguments, ${signatureOf(name, types)}).slot0; }`,
    shifts: 'only',
  },
  'ours: /insist': {
    dialect: 'insist',
    imports: "import insist from 'typeof-args/insist';",
    define: byInsist,
    shifts: true,
  },
  'typeof-arguments': {
    dialect: 'original',
    imports: "import typeofArguments from 'typeof-arguments';",
    define: byArguments,
    reports: true,
  },
  'insist-types': {
    dialect: 'insist',
    imports: "import insist from 'insist-types';",
    define: byInsist,
    shifts: true,
  },
  aproba: {
    dialect: 'aproba',
    imports: "import validate from 'aproba';",
    define(name, types) {
      const signatures = types.reduce(
        (starts, letters) => starts.flatMap((start) => [...letters].map((letter) => start + letter)),
        [''],
      );
      return checked(name, `validate('${signatures.join('|')}', arguments)`);
    },
  },
  'type-check': {
    dialect: 'typeCheck',
    imports: TYPE_CHECK,
    define: (name, types) =>
      checked(
        name,
        types
          .map(
            (type, index) => `if (!typeCheck('${type}', ${PARAMETERS[index]}, CUSTOM)) throw new TypeError()`,
          )
          .join('; '),
      ),
  },
  'type-check parsed': {
    dialect: 'typeCheck',
    imports: TYPE_CHECK,
    define: bySchemas(
      (type) => `parseType('${type}')`,
      (parsed, value) => `if (!parsedTypeCheck(${parsed}, ${value}, CUSTOM)) throw new TypeError()`,
    ),
  },
  ow: {
    dialect: 'ow',
    imports: "import ow from 'ow';",
    define: bySchemas(same, (predicate, value) => `ow(${value}, '${value}', ${predicate})`),
  },
  zod: {
    dialect: 'zod',
    imports: "import * as z from 'zod';",
    define: byZod(same),
    reports: true,
    usesEval: true,
  },
  'zod compiled': {
    dialect: 'zod',
    imports: "import * as z from 'zod';",
    define: byZod((type) => `z.compile(${type})`),
    reports: true,
    usesEval: true,
  },
  valibot: {
    dialect: 'valibot',
    imports: "import * as v from 'valibot';",
    define: (name, types, callback) =>
      bySchemas(same, (schema, value) =>
        callback ?
          `{ const result = v.safeParse(${schema}, ${value}); if (!result.success) return refuse(result.issues[0]); }`
        : `v.assert(${schema}, ${value})`,
      )(name, types),
    reports: true,
  },
  'TypeBox compiled': {
    dialect: 'typebox',
    imports:
      "import { Type } from '@sinclair/typebox';\nimport { TypeCompiler } from '@sinclair/typebox/compiler';",
    define: (name, types, callback) =>
      bySchemas(
        (type) => `TypeCompiler.Compile(${type})`,
        (schema, value) =>
          `if (!${schema}.Check(${value})) ${callback ? `return refuse(${schema}.Errors(${value}).First())` : 'throw new TypeError()'}`,
      )(name, types),
    reports: true,
    usesEval: true,
  },
  'arktype allows': {
    dialect: 'arktype',
    imports: "import { type } from 'arktype';",
    define: (name, types, callback) =>
      bySchemas(
        (type) => `type(${type})`,
        (schema, value) =>
          `if (!${schema}.allows(${value})) ${callback ? `return refuse(${schema}(${value}).issues[0])` : 'throw new TypeError()'}`,
      )(name, types),
    reports: true,
    usesEval: true,
  },
  'arktype type.fn': {
    dialect: 'arktype',
    imports: "import { type } from 'arktype';",
    define: (name, types) => `const ${name} = type.fn(${types.join(', ')})((a, b, c) => a);`,
    usesEval: true,
  },
  typia: {
    dialect: 'typia',
    imports: "import typia from 'typia';",
    define: bySchemas(
      (type) => `typia.createAssertGuard<${type}>()`,
      (guard, value) => `${guard}(${value})`,
    ),
    compile: compileWithTypia,
  },
};
