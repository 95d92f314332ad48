// The mode that makes checks from a file's annotations.
import type { Project } from '../calls/project.js';
import { canonicalPath } from '../calls/relative-imports.js';
import type { DeriveOptions, Note } from '../options.js';
import { demandSource, type FindMap, type Rewritten, untouched } from '../rewritten.js';
import { isTypeScriptFile, SOURCE_FILE } from '../source/parse.js';
import { createLocator } from '../source/positions.js';
import { SourceFile } from '../source/source-file.js';
import { mapOf } from '../source/source-maps.js';
import { Importer } from './declarations/importer.js';
import { Module } from './declarations/module.js';
import { readDocSlots } from './functions/doc-slots.js';
import { exportedFunctions } from './functions/exported.js';
import { type FunctionNode, functionsIn } from './functions/find-functions.js';
import { functionName } from './functions/function-name.js';
import type { Finding } from './functions/slot.js';
import { overloadsOf, readTypeScriptSlots } from './functions/typescript-slots.js';
import { matchCompiled } from './functions/compiled.js';
import { ArgumentAccess } from './output/argument-access.js';
import { CheckWriter } from './output/check-writer.js';
import { firstStatement } from './output/insert.js';
import { isDerivedCheck } from './output/reentry.js';
import type { Loading } from './output/library-access.js';
import { planFunction } from './output/plan.js';

export interface DeriveSettings extends DeriveOptions, Loading {
  project: Project;
}

/** A quick look at the text, which spares most files the parser. */
function mayHaveAnnotations(code: string, filename: string): boolean {
  if (/\.d\.([^./\\]+\.)?[cm]?ts$/.test(filename)) return false;
  return (
    !SOURCE_FILE.test(filename) || isTypeScriptFile(filename) || /@(param|arg|argument|type)\b/.test(code)
  );
}

function isUnchecked(fn: FunctionNode, module: Module): boolean {
  return [fn, ...overloadsOf(fn, module)].some((declaration) =>
    module.comments.hasTag(declaration, 'unchecked'),
  );
}

/** The names that the added code cannot do without. */
function findHiddenName({ scopes, program }: SourceFile): string | undefined {
  const isModule = program.sourceType === 'module';
  return ['globalThis', ...(isModule ? [] : ['require'])].find((name) => scopes.lookUp(name, program));
}

function toNotes(findings: Finding[], code: string): Pick<Rewritten, 'notes' | 'warnings'> {
  const locate = createLocator(code);
  const sorted = [...findings].sort((first, second) => first.start - second.start);
  const toNote = ({ start, reason }: Finding): Note => ({ ...locate(start), reason });
  return { notes: sorted.map(toNote), warnings: sorted.filter(({ isFault }) => isFault).map(toNote) };
}

/**
 * Where another tool has compiled the types away, `written` is the TypeScript that `code` was made from. The notes
 * are then on that.
 */
export function derive(
  code: string,
  filename: string | undefined,
  settings: DeriveSettings,
  findMap?: FindMap,
  written = code,
): Rewritten {
  demandSource(code);
  const name = filename ?? 'source';
  if (!mayHaveAnnotations(written, name)) return untouched(code);
  const { project, functions = 'exported', onError = 'throw' } = settings;
  const module = new Module(
    new SourceFile(written, name),
    filename === undefined ? undefined : canonicalPath(filename),
  );
  const target = written === code ? module : new Module(new SourceFile(code, `${name}.jsx`), undefined);
  const counterparts = written === code ? undefined : matchCompiled(module.file, target.file);
  const exported = functions === 'exported' ? exportedFunctions(module) : undefined;
  const importer = new Importer(project, module);
  const writer = new CheckWriter(target, onError, settings);
  const hidden = findHiddenName(target.file);

  const findings: Finding[] = [];
  const counts = { changed: 0, kept: 0 };
  for (const fn of functionsIn(module.file)) {
    if (exported?.has(fn) === false || isUnchecked(fn, module)) continue;
    const counterpart = counterparts ? counterparts.get(fn) : fn;
    if (counterpart && isDerivedCheck(firstStatement(counterpart))) continue;

    let obstacle = hidden && `The file declares a ${hidden} of its own.`;
    if (!counterpart) obstacle = 'Its function was not found in the compiled code.';
    const access = new ArgumentAccess(
      counterpart ?? fn,
      counterpart ? target.file : module.file,
      writer.helpers,
    );
    const annotated = (module.isTypeScript ? readTypeScriptSlots : readDocSlots)(fn, module);
    const plan = planFunction({ name: functionName(fn), annotated, access, obstacle }, importer);
    if (plan.signature) writer.write(access, plan.signature, plan.checked);
    counts.changed += plan.checked.length;
    counts.kept += plan.kept;
    findings.push(...plan.findings);
  }

  const outcome = { ...counts, ...toNotes(findings, written), dependencies: [...importer.dependencies] };
  if (counts.changed === 0) return { code, map: null, ...outcome };
  writer.finish();
  const { text } = writer.editor;
  return { code: text.toString(), map: mapOf(text, name, findMap?.()), ...outcome };
}
