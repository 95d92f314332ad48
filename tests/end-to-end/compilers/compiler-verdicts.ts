// Generated calls, each with the compiler's verdict and that of its derived check.
import fc from 'fast-check';
import ts from 'typescript';
import {
  docAnnotation,
  JSDOC_PRELUDE,
  OTHER_FILES,
  TYPESCRIPT_PRELUDE,
  typeScriptAnnotation,
  VALUES,
} from '../../support/generators/annotations.js';
import {
  CLASS_VALUES,
  classAnnotation,
  docClassAnnotation,
  JAVASCRIPT_CLASSES,
  TYPESCRIPT_CLASSES,
} from '../../support/generators/classes.js';
import { loadDerived, refusalOf } from '../../support/derived.js';

const LANGUAGES = {
  TypeScript: {
    filename: 'calls.ts',
    config: 'tsconfig.json',
    prelude: TYPESCRIPT_PRELUDE,
    annotation: typeScriptAnnotation,
    forms: [
      (name, type) => `export function ${name}(value: ${type}) {}`,
      (name, type) => `export const ${name} = (value?: ${type}) => {};`,
      (name, type) => `export function ${name}<T extends ${type}>(value: T) {}`,
      (name, type) => `export function ${name}(...values: (${type})[]) {}`,
      (name, type) =>
        `export namespace In${name} { export type Shadowed = boolean } export namespace In${name}.Inner { export function f(value: ${type}) {} } const ${name} = In${name}.Inner.f;`,
      (name, type) => `export const ${name} = ((value) => {}) satisfies (value: ${type}) => void;`,
    ],
  },
  JSDoc: {
    filename: 'calls.js',
    config: 'jsconfig.json',
    prelude: JSDOC_PRELUDE,
    annotation: docAnnotation,
    forms: [
      (name, type) => `/** @param {${type}} value */ export function ${name}(value) {}`,
      (name, type) => `/** @param {${type}} [value] */ export const ${name} = (value) => {};`,
      (name, type) => `/** @template {${type}} T @param {T} value */ export function ${name}(value) {}`,
      (name, type) => `/** @param {...(${type})} values */ export function ${name}(...values) {}`,
      (name, type) =>
        `function make${name}() {\n/** @typedef {string} Shadowed */\n/** @param {${type}} value */\nfunction f(value) {} return f; } const ${name} = make${name}();`,
      (name, type) => `export function ${name}(/** @type {${type}} */ value) {}`,
    ],
  },
};

/**
 * A derived check must accept values for every possible `T`, so it accepts far more than the compiler does in one call.
 */
LANGUAGES['mapped type parameters'] = {
  ...LANGUAGES.TypeScript,
  forms: [
    (name, type) => `export function ${name}<T extends ${type}>(value: { [K in keyof T]: boolean }) {}`,
    ...['Flat', 'Partial', 'Required', 'Readonly', 'Patch'].map(
      (mapped) => (name, type) =>
        `function of${name}<T extends ${type}>(value: ${mapped}<T>) {} const ${name} = of${name}<${type}>;`,
    ),
  ],
};

LANGUAGES['TypeScript classes'] = {
  ...LANGUAGES.TypeScript,
  prelude: TYPESCRIPT_PRELUDE + TYPESCRIPT_CLASSES,
  annotation: classAnnotation,
  commonValues: CLASS_VALUES,
};

LANGUAGES['JSDoc classes'] = {
  ...LANGUAGES.JSDoc,
  prelude: JSDOC_PRELUDE + JAVASCRIPT_CLASSES,
  annotation: docClassAnnotation,
  commonValues: CLASS_VALUES,
};

/** The compiler's first error on each line, with its whole explanation. */
function errorsByLine(path, others, strictness) {
  const options = {
    ...strictness,
    checkJs: true,
    noEmit: true,
    types: [],
    lib: ['lib.es2022.d.ts'],
    target: ts.ScriptTarget.ES2022,
    noErrorTruncation: true,
  };
  const program = ts.createProgram([path, ...others], options);
  const file = program.getSourceFile(path);
  const errors = [
    ...program.getSyntacticDiagnostics(file),
    ...program.getSemanticDiagnostics(file),
  ].reverse();
  return new Map(
    errors.map(({ start, messageText }) => [
      file.getLineAndCharacterOfPosition(start).line,
      ts.flattenDiagnosticMessageText(messageText, '\n'),
    ]),
  );
}

/** `write` puts the files in a folder, and gives a function for their paths. */
export function generateVerdicts({ language, strictness, count, seed }, write) {
  const { filename, config, prelude, annotation, forms, commonValues = VALUES } = LANGUAGES[language];
  const lines = `${prelude}export const calls = new Map();`.split('\n');
  // Values are passed both as literals and in variables, since the compiler refuses excess keys only in a literal.
  // `[]` is always a literal, because the compiler cannot infer the type of a variable that starts as `[]`.
  const canHold = (value) => value !== '[]';
  lines.push(...commonValues.map((value, index) => `const held${index} = ${value};`));
  const calls = [];
  fc.sample(annotation, { numRuns: count, seed }).forEach(({ text, values }, index) => {
    const declaration = forms[index % forms.length](`f${index}`, text);
    const declared = declaration.split('\n').map((line) => lines.push(line) - 1);
    const given = commonValues.map((value, position) => ({
      value,
      source: (index + position) % 2 || !canHold(value) ? value : `held${position}`,
    }));
    // The calls go in a function of their own, which makes the compiler's control flow analysis faster.
    lines.push('(() => {');
    for (const { value, source } of [...values.map((each) => ({ value: each, source: each })), ...given]) {
      calls.push({ declaration, declared, line: lines.length, type: text, value, isHeld: source !== value });
      lines.push(`calls.set(${lines.length}, () => { f${index}(${source}); });`);
    }
    lines.push('})();');
  });

  const source = lines.join('\n');
  const path = write({
    ...OTHER_FILES,
    [filename]: source,
    [config]: JSON.stringify({ compilerOptions: strictness }),
  });
  const errors = errorsByLine(path(filename), Object.keys(OTHER_FILES).map(path), strictness);
  const { exports, notes } = loadDerived(source, path(filename), { functions: 'all' });
  const noted = new Set(notes.map(({ line }) => line - 1));
  return calls
    .filter(({ declared }) => !declared.some((line) => errors.has(line)))
    .map(({ declared, line, ...call }) => ({
      ...call,
      compilerError: errors.get(line),
      refusal: refusalOf(exports.calls.get(line)),
      hasNote: declared.some((each) => noted.has(each)),
    }));
}

const RECORD = /Record<|\[key:|Object\.<|Json|Omit<|Indexed/;
const ALL_OPTIONAL = /\?:|\?\(|Loose|Partial<|Patch</;

/**
 * The rules in docs/derived-types.md that let a wrong call pass with no note. Each tests whether it explains a call.
 */
export const DOCUMENTED_RULES = {
  'further keys pass': ({ compilerError }) => /may only specify known properties/.test(compilerError),
  'an object needs none of its optional keys': ({ type, value }) =>
    ALL_OPTIONAL.test(type) && /[({/]|Point/.test(value),
  'any other object is a record': ({ type, value }) =>
    RECORD.test(type) && /new |\/a\/|Promise|Point|undefined|\[\]/.test(value),
  'a string has numeric keys': ({ type, value }) =>
    /(Record<|Object\.<|\[key: )number/.test(type) && value.includes("'"),
  'a key may be absent where it may be undefined': ({ type, value, compilerError }, isLoose) =>
    isLoose ?
      /[({[/]|Point|null|undefined/.test(value)
    : /any|unknown|undefined|\*|Maybe|void|[oO]bject/.test(type) &&
      /missing|not assignable to parameter/.test(compilerError),
  'a function, a promise or an iterable is only checked to be one': ({ type, value }) =>
    /Promise<|Iterable<|ArrayLike</.test(type) ||
    (/=>|function|Callable|typeof Point/.test(type) && /=>|function|Point/.test(value)),
  'an enum takes any number, or its values': ({ type, value }) =>
    /Color|Way|Lift|Mode|Painted/.test(type) && /\d|'up'|'write'/.test(value),
  'a check sees the value, and not the wider type of its variable': ({ value, isHeld }) =>
    (isHeld && /[[{]/.test(value)) || value.includes('Object.assign'),
  'an accessor is not read': ({ type }) => type.includes('Sized'),
  'an instance passes at once': ({ type, value }) => type.includes('Cell') && /new \w*Cell/.test(value),
  'a stand-in needs no private member': ({ type, compilerError }) =>
    /Secret|Guarded/.test(type) && /#key|token|renew/.test(compilerError),
  'a boxed primitive passes': ({ value }) => /new (String|Number|Boolean)/.test(value),
  'a template covers only its own keys': ({ type, value }) => type.includes('[key: `') && value.includes('{'),
  'a hole passes': ({ value }) => value.includes('new Array'),
};
