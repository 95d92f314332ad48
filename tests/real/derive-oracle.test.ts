// TypeScript itself says which calls an annotation allows.
import fc from 'fast-check';
import ts from 'typescript';
import { expect, test } from 'vitest';
import {
  docAnnotation,
  JSDOC_PRELUDE,
  TYPESCRIPT_PRELUDE,
  typeScriptAnnotation,
  VALUES,
} from '../support/annotations.js';
import { loadDerived, refusalOf } from '../support/derived.js';
import { createProject } from '../support/project.js';

const TYPES = Math.ceil(fc.readConfigureGlobal().numRuns / 8);

const LANGUAGES = {
  TypeScript: {
    filename: 'calls.ts',
    prelude: TYPESCRIPT_PRELUDE,
    annotation: typeScriptAnnotation,
    forms: [
      (name, type) => `export function ${name}(value: ${type}) {}`,
      (name, type) => `export const ${name} = (value?: ${type}) => {};`,
      (name, type) => `export function ${name}<T extends ${type}>(value: T) {}`,
      (name, type) => `export function ${name}(...values: (${type})[]) {}`,
    ],
  },
  JSDoc: {
    filename: 'calls.js',
    prelude: JSDOC_PRELUDE,
    annotation: docAnnotation,
    forms: [
      (name, type) => `/** @param {${type}} value */ export function ${name}(value) {}`,
      (name, type) => `/** @param {${type}} [value] */ export const ${name} = (value) => {};`,
      (name, type) => `/** @template {${type}} T @param {T} value */ export function ${name}(value) {}`,
      (name, type) => `/** @param {...(${type})} values */ export function ${name}(...values) {}`,
    ],
  },
};

function linesWithErrors(path) {
  const options = {
    strict: true,
    checkJs: true,
    noEmit: true,
    types: [],
    lib: ['lib.es2022.d.ts'],
    target: ts.ScriptTarget.ES2022,
  };
  const program = ts.createProgram([path], options);
  const file = program.getSourceFile(path);
  const errors = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)];
  return new Set(errors.map(({ start }) => file.getLineAndCharacterOfPosition(start).line));
}

test.each(Object.entries(LANGUAGES))(
  '%s: every call that the compiler accepts passes',
  (language, { filename, prelude, annotation, forms }) => {
    const lines = `${prelude}export const calls = new Map();`.split('\n');
    // An object literal with a further key is refused, and the same in a variable is not.
    lines.push(...VALUES.map((value, index) => `const held${index} = ${value};`));
    const calls = [];
    fc.sample(annotation, TYPES).forEach(({ text, values }, index) => {
      const declaration = lines.push(forms[index % forms.length](`f${index}`, text)) - 1;
      const given = VALUES.map((value, position) => ({
        value,
        source: (index + position) % 2 ? value : `held${position}`,
      }));
      // In a function of their own, they cost the compiler's flow analysis less.
      lines.push('(() => {');
      for (const { value, source } of [...values.map((each) => ({ value: each, source: each })), ...given]) {
        calls.push({ declaration, line: lines.length, value });
        lines.push(`calls.set(${lines.length}, () => { f${index}(${source}); });`);
      }
      lines.push('})();');
    });

    const source = lines.join('\n');
    const errors = linesWithErrors(createProject({ [filename]: source }, []).path(filename));
    const { exports } = loadDerived(source, filename);
    const verdicts = calls
      .filter(({ declaration }) => !errors.has(declaration))
      .map((call) => ({
        ...call,
        isAllowed: !errors.has(call.line),
        refusal: refusalOf(exports.calls.get(call.line)),
      }));
    const allowed = verdicts.filter(({ isAllowed }) => isAllowed);
    const refused = verdicts.filter(({ isAllowed }) => !isAllowed);
    const caught = refused.filter(({ refusal }) => refusal).length;
    console.log(
      `${language}: ${allowed.length} calls accepted; of ${refused.length} refused, ${caught} caught.`,
    );

    const falseRefusals = allowed.filter(({ refusal }) => refusal);
    expect(
      falseRefusals.map(
        ({ declaration, value, refusal }) => `${lines[declaration]} with ${value}: ${refusal}`,
      ),
    ).toEqual([]);
    expect(allowed.length).toBeGreaterThan(TYPES * 5);
    expect(caught / refused.length).toBeGreaterThan(0.7);
  },
);
