import { createRequire } from 'node:module';
import { compileFunction } from 'node:vm';
import { transformSync } from 'esbuild';
import ts from 'typescript';
import { derive as deriveWith } from '../../src/build/derive/derive.js';
import { Project } from '../../src/build/modules/project.js';
import library from '../../src/entries/main-callable.js';
import { transform } from '../../src/entries/transform.js';
import { createProject } from './project.js';

const require = createRequire(import.meta.url);

export const derive = (source, filename, options) =>
  transform(source, { mode: 'derive', filename, ...options });

/** Runs CommonJS, and gives its exports. */
export function load(code, filename = 'derived.cjs') {
  const module = { exports: {} };
  const find = (name) => (name === 'typeof-args' ? library : require(name));
  compileFunction(code, ['exports', 'module', 'require'], { filename })(module.exports, module, find);
  return module.exports;
}

export function toCommonJs(code, fileName = 'a.ts') {
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
  return ts.transpileModule(code, { fileName, compilerOptions }).outputText;
}

/** Compiles with esbuild, which is much faster than `toCommonJs`. Use it where the compiler does not matter. */
export const withoutTypes = (code) =>
  transformSync(code, { loader: 'ts', format: 'cjs', target: 'es2022' }).code;

/** The result of `derive`, with the exports of its code. */
export function loadDerived(source, filename, options) {
  const result = derive(source, filename, options);
  return {
    ...result,
    exports: load(filename.endsWith('.cjs') ? result.code : withoutTypes(result.code)),
  };
}

/** The result of `derive` on the first of these files, in a folder of its own, with the exports of its code. */
export function loadFirst(files, options) {
  const [[name, source]] = Object.entries(files);
  return loadDerived(source, createProject(files, []).path(name), options);
}

/** The message of our error, or `undefined` for a call that passes. */
export function refusalOf(call) {
  try {
    call();
    return undefined;
  } catch (error) {
    if (error.code !== 'ERR_INVALID_ARG_TYPE') throw error;
    return error.message;
  }
}

/** Derives in the form that test runners and `register` get, which adds nothing that a coverage tool would count. */
export const deriveCoverageSafe = (source, filename, options) =>
  deriveWith(source, filename, { ...options, isCoverageSafe: true, project: new Project() });

export const FORMS = [
  ['a build', derive],
  ['tests', deriveCoverageSafe],
];
