// typia writes its checks as TypeScript compiles, so a program that uses it goes through the compiler.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import ts from 'typescript';
import { transform } from 'typia/lib/transform';

const FILE = join(import.meta.dirname, 'typia-program.mts');
const COMPILER_OPTIONS = { strict: true, target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.NodeNext };
// By default typia accepts any value for a function type. The other contenders check it, so typia must too.
const TYPIA_OPTIONS = { functional: true };

/** The JavaScript that TypeScript and typia make of `source`. */
export function compileWithTypia(source) {
  const host = ts.createCompilerHost(COMPILER_OPTIONS);
  host.readFile = (path) => (path === FILE ? source : ts.sys.readFile(path));
  const program = ts.createProgram([FILE], COMPILER_OPTIONS, host);
  const addDiagnostic = (diagnostic) => assert.fail(String(diagnostic.messageText));
  let output;
  program.emit(program.getSourceFile(FILE), (_, text) => (output = text), undefined, false, {
    before: [transform(program, TYPIA_OPTIONS, { addDiagnostic })],
  });
  return output;
}

/** Starts each top-level function with a `typia.assertGuard` for each of its parameters. */
export function withTypiaGuards(source) {
  const file = ts.createSourceFile(FILE, source, ts.ScriptTarget.Latest, true);
  const guardOf = ({ name, type, questionToken }) =>
    `typia.assertGuard<${questionToken ? `(${type.getText()}) | undefined` : type.getText()}>(${name.getText()});`;
  const guarded = file.statements
    .filter((statement) => ts.isFunctionDeclaration(statement) && statement.body)
    .reduceRight((text, { body, parameters }) => {
      const start = body.getStart() + '{'.length;
      return text.slice(0, start) + parameters.map(guardOf).join('') + text.slice(start);
    }, source);
  return `import typia from 'typia';\n${guarded}`;
}
