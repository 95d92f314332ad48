// The mode that makes checks from a file's annotations.
import { compilerConfigOf, strictnessOf } from '../modules/compiler-config.js';
import { canonicalPath } from '../modules/files.js';
import type { Project } from '../modules/project.js';
import type { DeriveOptions, Note } from '../options.js';
import { demandSource, type FindMap, type Rewritten, untouched } from '../rewritten.js';
import { isDeclarationFile, isTypeScriptFile, SOURCE_FILE } from '../source/parse.js';
import { createLocator } from '../source/positions.js';
import { mapOf } from '../source/source-maps.js';
import { type FunctionPlan, planFunction } from './checks/function-plan.js';
import { Planner } from './checks/planner.js';
import { Finder } from './declarations/finder.js';
import { Importer } from './declarations/importer.js';
import { Module, parseModule } from './declarations/module.js';
import { readAnnotated } from './functions/annotated.js';
import { ArgumentAccess } from './functions/argument-access.js';
import { matchCompiled } from './functions/compiled.js';
import { engineCallOf } from './functions/engine-calls.js';
import { type Callable, callablesIn, isAccessor } from './functions/find-functions.js';
import { functionName } from './functions/function-name.js';
import { notesOnStrayComments, selectFunctions } from './functions/selection.js';
import type { OffsetNote } from './functions/slot.js';
import { whyFixed } from './output/accessor-fields.js';
import { CheckWriter } from './output/check-writer.js';
import { createCheckFinder } from './output/earlier-checks.js';
import type { SpecifierFor } from './output/linker.js';
import { MAX_INSTANTIATIONS } from './types/declared-types.js';
import { type Environment, Resolver } from './types/resolver.js';

export interface DeriveSettings extends DeriveOptions {
  project: Project;
  /** In a bundler, generated code that does not name the user's classes goes into modules which all files share. */
  specifierFor?: SpecifierFor;
}

/** A quick look at the text, which spares most files the parser. */
function mayHaveAnnotations(code: string, filename: string): boolean {
  if (isDeclarationFile(filename)) return false;
  return (
    !SOURCE_FILE.test(filename) ||
    isTypeScriptFile(filename) ||
    /@(param|arg|argument|type|satisfies)\b/.test(code)
  );
}

function toNotes(notes: OffsetNote[], code: string): Pick<Rewritten, 'notes' | 'warnings'> {
  const locate = notes.length > 0 ? createLocator(code) : undefined;
  const sorted = [...notes].sort((first, second) => first.start - second.start);
  const toNote = ({ start, text }: OffsetNote): Note => ({ ...locate!(start), reason: text });
  return { notes: sorted.map(toNote), warnings: sorted.filter(({ isMistake }) => isMistake).map(toNote) };
}

/** One file. `target` gets the checks that the annotations of `module` make. */
class Derivation {
  readonly notes: OffsetNote[];
  readonly counts = { changed: 0, kept: 0 };
  readonly importer: Importer;
  readonly writer: CheckWriter;
  readonly #environment: Environment;
  readonly #planner: Planner;

  constructor(
    readonly module: Module,
    readonly target: Module,
    { project, functions = 'exported', onError = 'throw', strict }: DeriveSettings,
  ) {
    const config = compilerConfigOf(module.path, project);
    const { strictNullChecks, noImplicitAny } = strict === undefined ? config : strictnessOf(strict);
    this.importer = new Importer(project, module, config);
    this.writer = new CheckWriter(target, onError);
    this.#environment = {
      finder: new Finder(this.importer),
      instances: new Map(),
      instantiationsLeft: 0,
      strictNullChecks,
      noImplicitAny,
    };
    this.#planner = new Planner(strictNullChecks);

    const callables = callablesIn(module.file);
    const counterparts = target === module ? undefined : matchCompiled(module.file, target.file);
    const selection = selectFunctions(module, functions);
    const hasChecks = createCheckFinder(target);
    this.notes = notesOnStrayComments(module, callables);
    for (const fn of callables.filter(selection.isWanted)) {
      const counterpart = counterparts ? counterparts.get(fn) : fn;
      if (!counterpart || isAccessor(counterpart) || !hasChecks(counterpart)) {
        this.#add(fn, counterpart, selection.whyPassedOver(fn));
      }
    }
    if (config.problem && strict === undefined && this.counts.changed + this.counts.kept > 0) {
      const text = `${config.path} cannot be read, so types are read as without "strict". ${config.problem}`;
      this.notes.push({ start: 0, text, isMistake: true });
    }
  }

  #obstacleTo(counterpart: Callable | undefined): string | undefined {
    if (!counterpart) return 'Its function was not found in the compiled code.';
    if (this.target.scopes.top.set.has('globalThis')) return 'The file declares a globalThis of its own.';
    return isAccessor(counterpart) ? whyFixed(counterpart) : undefined;
  }

  #plan(fn: Callable, access: ArgumentAccess | undefined, obstacle: string | undefined): FunctionPlan {
    const name = functionName(fn);
    this.#environment.instantiationsLeft = MAX_INSTANTIATIONS;
    const annotated = readAnnotated(fn, Resolver.at(this.module, `${name} argument`, this.#environment));
    return planFunction(
      { name, annotated, access, obstacle, engineCall: engineCallOf(fn, this.#environment.finder) },
      this.#planner,
    );
  }

  #add(fn: Callable, counterpart: Callable | undefined, whyPassedOver: string | undefined): void {
    const access =
      counterpart && !isAccessor(counterpart) ? new ArgumentAccess(counterpart, this.target) : undefined;
    const plan = this.#plan(fn, access, whyPassedOver ?? this.#obstacleTo(counterpart));
    if (whyPassedOver) {
      if (plan.kept > 0) {
        this.notes.push({
          start: fn.start,
          text: `${plan.name ? `${plan.name}()` : 'This function'} is not checked. ${whyPassedOver}`,
        });
      }
      return;
    }
    this.counts.changed += plan.changed;
    this.counts.kept += plan.kept;
    for (const note of plan.notes) this.notes.push(note);
    if (plan.changed === 0) return;
    if (access) this.writer.writeFunction(plan, access);
    else if (counterpart && isAccessor(counterpart)) this.writer.writeAccessor(plan, counterpart);
  }
}

function deriveFile(
  code: string,
  filename: string | undefined,
  settings: DeriveSettings,
  findMap: FindMap | undefined,
  written: string,
): Rewritten {
  const name = filename ?? 'source';
  const module = parseModule(written, name, filename && canonicalPath(filename), settings.project);
  const target = written === code ? module : parseModule(code, `${name}.jsx`);
  const { counts, notes, importer, writer } = new Derivation(module, target, settings);
  const outcome = {
    ...counts,
    ...toNotes(notes, written),
    dependencies: [...importer.config.paths, ...importer.dependencies],
  };
  if (counts.changed === 0) return { code, map: null, ...outcome };
  const sharedModules = writer.finish(settings.specifierFor);
  const { text } = writer.editor;
  return { code: text.toString(), map: mapOf(text, name, findMap?.()), ...outcome, sharedModules };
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
  if (!mayHaveAnnotations(written, filename ?? 'source')) return untouched(code);
  try {
    return deriveFile(code, filename, settings, findMap, written);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return untouched(code, [
      { line: 1, column: 1, reason: 'The file is nested too deeply to be read, and gets no checks.' },
    ]);
  }
}
