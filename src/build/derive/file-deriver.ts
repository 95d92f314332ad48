// Runs derive's phases on each function of one file.
import { compilerConfigOf, strictnessOf } from '../modules/compiler-config.js';
import type { AuditedParameter, FindMap } from '../options/results.js';
import { lazily } from '../source/lazily.js';
import type { Node } from '../source/syntax.js';
import { isInBaseline } from './baseline-lookup.js';
import { auditedParameters } from './checks/argument-plan.js';
import {
  type FunctionCode,
  type FunctionPlan,
  type FunctionToPlan,
  planFunction,
} from './checks/function-plan.js';
import { Planner } from './checks/planner.js';
import type { ModuleNode } from './declarations/declaration.js';
import { DeclarationFinder } from './declarations/finder.js';
import { ModuleReader } from './declarations/module-reader.js';
import type { Module } from './declarations/module.js';
import type { DeriveSettings } from './settings.js';
import { createCheckFinder, hasMarks } from './earlier-checks/find-checks.js';
import { type ErrorLink, linkErrorModule } from './error-module/link.js';
import { readAnnotations } from './functions/annotations.js';
import { ArgumentAccess } from './functions/argument-access.js';
import { matchCompiled } from './functions/compiled.js';
import { describePlace, readDeclaredParameters } from './functions/declared-parameters.js';
import {
  type CheckableNode,
  checkableNodesIn,
  type FunctionNode,
  isAccessor,
} from './functions/find-functions.js';
import { functionName } from './functions/function-name.js';
import { notesOnUnattachedComments, selectFunctions, whyUnchecked } from './functions/selection.js';
import { speciesCallOf } from './functions/species-calls.js';
import type { OffsetNote } from './functions/typed-parameter.js';
import type { Guard } from './guards/guard.js';
import { GuardFinder } from './guards/later-guards.js';
import { lastOpeningGuard } from './guards/opening-guards.js';
import { outputOptions } from './output-options.js';
import { whyNotConvertible } from './output/accessor-fields.js';
import { CheckWriter } from './output/check-writer.js';
import { markOwnCalls } from './output/marked-calls.js';
import { portableCodeIn, RUNS_ELSEWHERE } from './own-calls/portable-functions.js';
import { EMPTY_VALUE, startsEmpty } from './public/own-values.js';
import type { PackageApi } from './public/package-api.js';
import type { PublicFile } from './public/public-file.js';
import type { DeclaredFunction } from './public/pairing.js';
import type { PublicFunction } from './public/public-functions.js';
import { allowInstantiations } from './types/declared-types.js';
import { type TypeEnvironment, TypeResolver } from './types/resolver.js';

const NOT_IN_COMPILED = 'Its function was not found in the compiled code.';

/** Whether the author chose a type that allows any arguments, in which case no note is due. */
const takesAnything = ({ module, node }: ModuleNode): boolean =>
  /^(any|unknown|Function)$/.test(module.code.slice(node.start, node.end));

/**
 * `module` is the file as its author wrote it, and `target` is the code that gets the checks. They differ only if
 * another tool has compiled the file. The types come from `module`, or with `public`, from the package's declarations.
 */
export class FileDeriver {
  readonly notes: OffsetNote[] = [];
  /** The parameters that get a check. Filled only under an audit. */
  readonly parameters: AuditedParameter[] = [];
  readonly counts = { changed: 0, kept: 0 };
  /** Whether an earlier run left checks, or marks on the package's own calls, that could not be removed. */
  hasFixedChecks = false;
  /** Whether a function with typed parameters could not be found in the compiled code. */
  hasLostFunctions = false;
  readonly moduleReader: ModuleReader;
  readonly errorLink: ErrorLink | undefined;
  readonly writer: CheckWriter;
  readonly #environment: TypeEnvironment;
  readonly #planner: Planner;
  readonly #compiledFunctions: Map<CheckableNode, CheckableNode> | undefined;
  readonly #hasChecks: (fn: FunctionNode, name: string) => boolean;
  readonly #guards: GuardFinder;
  /** The functions of the target that skip their checks for the package's own calls. */
  readonly #called: CheckableNode[] = [];

  constructor(
    readonly module: Module,
    readonly target: Module,
    readonly settings: DeriveSettings,
    readonly api?: PackageApi,
    findMap?: FindMap,
  ) {
    const { project, strict } = settings;
    const config = compilerConfigOf(module.path, project);
    const { strictNullChecks, noImplicitAny } = strict === undefined ? config : strictnessOf(strict);
    this.moduleReader = new ModuleReader(project, module, config, api?.declarations);
    this.errorLink = linkErrorModule(module, target, settings);
    const errorModule = this.errorLink?.helper;
    this.writer = new CheckWriter(target, { ...outputOptions(module, target, settings, api), errorModule });
    this.#environment = {
      finder: new DeclarationFinder(this.moduleReader),
      instances: new Map(),
      instantiationsLeft: 0,
      strictNullChecks,
      noImplicitAny,
    };
    const shared = settings.build?.typesFor(this.#environment);
    this.#environment.imported = shared?.imported;
    this.#planner = shared?.planner ?? new Planner(strictNullChecks);
    this.#guards = new GuardFinder(target);
    this.#compiledFunctions = target === module ? undefined : matchCompiled(module, target, findMap?.());
    this.#hasChecks = createCheckFinder(target);
  }

  addAnnotated(functions: 'exported' | 'all'): void {
    const { module, moduleReader, counts } = this;
    const callables = checkableNodesIn(module.file);
    const selection = selectFunctions(module, functions);
    for (const note of notesOnUnattachedComments(module, callables)) this.notes.push(note);
    const portable = lazily(() => portableCodeIn(module));
    for (const fn of callables.filter(selection.isWanted)) {
      this.#add(fn, {}, selection.whyNotSelected(fn) ?? (portable().has(fn) ? RUNS_ELSEWHERE : undefined));
    }

    const { path, problem } = moduleReader.config;
    if (problem && this.settings.strict === undefined && counts.changed + counts.kept > 0) {
      const text = `${path} cannot be read, so types are read as without "strict". ${problem}`;
      this.notes.push({ start: 0, text, isMistake: true });
    }
  }

  addPublic(file: PublicFile): void {
    const { module, functions, missing, notes } = file;
    const { called, unchecked } = this.api!.ownCalls;
    // The package was read from the disk, and another tool may have changed this file since.
    const matches = module === this.module ? undefined : matchCompiled(module, this.module);
    for (const [original, fn] of [...functions].sort(([first], [second]) => first.start - second.start)) {
      const own = matches ? matches.get(original) : original;
      const skipReason = fn.skipReason ?? unchecked.get(original);
      if (own) this.#add(own, { ...fn, skipReason }, whyUnchecked(own, this.module), called.has(original));
      else this.#addMissing(fn.declared ?? { name: functionName(original), signatures: [] }, NOT_IN_COMPILED);
    }
    for (const declared of missing) this.#addMissing(declared, 'Its code was not found.');
    for (const reason of notes) this.notes.push({ ...reason, start: 0 });
    this.#addMarks(file, matches);
  }

  /**
   * Marks the package's own calls, so that their callees skip the checks. `matches` maps the functions of the file on
   * the disk to those of `this.module`, if the two differ.
   */
  #addMarks({ module, ownValues }: PublicFile, matches: Map<CheckableNode, CheckableNode> | undefined): void {
    const { target, writer } = this;
    const { name, ownCalls } = this.api!;
    if (hasMarks(target, name)) this.hasFixedChecks = true;
    const inTarget = new Map<Node, Node>();
    for (const original of target === module ? [] : checkableNodesIn(module.file)) {
      const own = matches ? matches.get(original) : original;
      const compiled = own && this.#inTarget(own);
      if (compiled) inTarget.set(original, compiled);
    }
    const marked = {
      sites:
        target === module ? ownCalls.sitesIn(module) : ownCalls.sitesInCompiled(module, target, inTarget),
      called: this.#called,
      ownValues: target === module ? ownValues : [],
      narrowingNames: ownCalls.narrowingNames,
    };
    for (const wrapping of markOwnCalls(marked, target, writer.options)) writer.wrappings.push(wrapping);
  }

  #inTarget(fn: CheckableNode): CheckableNode | undefined {
    return this.#compiledFunctions ? this.#compiledFunctions.get(fn) : fn;
  }

  #skipReasonFor(compiledFunction: CheckableNode | undefined): string | undefined {
    if (!compiledFunction) return NOT_IN_COMPILED;
    if (this.errorLink && this.errorLink.path === this.module.path) return 'It lies in the error module.';
    if (this.target.scopes.top.set.has('globalThis')) return 'The file declares a globalThis of its own.';
    return isAccessor(compiledFunction) ? whyNotConvertible(compiledFunction) : undefined;
  }

  #plan(subject: Omit<FunctionToPlan, 'isInBaseline' | 'takesOwnValues'>): FunctionPlan {
    const { module, settings, api } = this;
    const isListed: FunctionToPlan['isInBaseline'] = (argument) =>
      isInBaseline(argument, subject.name, subject.access, module.path, settings, api);
    return planFunction(
      { ...subject, isInBaseline: isListed, takesOwnValues: api?.hasOwnValues ?? false },
      this.#planner,
    );
  }

  #planAnnotated(fn: CheckableNode, code: FunctionCode): FunctionPlan {
    const name = functionName(fn);
    allowInstantiations(this.#environment);
    const annotations = readAnnotations(
      fn,
      TypeResolver.at(this.module, `${name} argument`, this.#environment),
    );
    return this.#plan({ ...code, name, annotations, moduleOf: () => this.module });
  }

  /** The notes point at `start` in the function's code, since its types are in another file. */
  #planDeclared(declared: DeclaredFunction, start: number, code: FunctionCode): FunctionPlan {
    const { name, signatures, unreadableType } = declared;
    allowInstantiations(this.#environment);
    const annotations = readDeclaredParameters(declared, this.#environment);
    if (unreadableType && !takesAnything(unreadableType)) {
      const text = `${name}() is not checked. Only a type checker can read its type.`;
      annotations.notes.push({ start, text });
    }
    const moduleOf = (overload: number): Module => signatures[overload].module;
    const plan = this.#plan({ ...code, name, annotations, moduleOf });
    const notes = plan.notes.map((note) => ({
      ...note,
      start,
      text: `${note.text} ${describePlace(signatures[0] ?? unreadableType)}`,
    }));
    return { ...plan, notes };
  }

  #count({ changed, kept, notes }: FunctionPlan): void {
    this.counts.changed += changed;
    this.counts.kept += kept;
    for (const note of notes) this.notes.push(note);
  }

  #addMissing(declared: DeclaredFunction, skipReason: string): void {
    if (declared.signatures.length === 0) {
      this.notes.push({ start: 0, text: `${declared.name}() is not checked. ${skipReason}` });
    } else {
      this.#count(this.#planDeclared(declared, 0, { skipReason }));
    }
  }

  #guardsOf(fn: FunctionNode, lastOpening: Node | undefined): Guard[] {
    const later = this.#guards.after(lastOpening?.end ?? 0, fn);
    return this.api && startsEmpty(fn, this.target) ? [...later, EMPTY_VALUE] : later;
  }

  #add(
    fn: CheckableNode,
    { declared, skipReason }: PublicFunction,
    whyNotSelected: string | undefined,
    isCalled = false,
  ): void {
    const compiledFunction = this.#inTarget(fn);
    const body = compiledFunction && !isAccessor(compiledFunction) ? compiledFunction : undefined;
    if (body && this.#hasChecks(body, declared?.name ?? functionName(fn))) this.hasFixedChecks = true;
    const access = body && new ArgumentAccess(body, this.target);
    const guard = access && !access.mustMoveParameters ? lastOpeningGuard(access.fn, this.target) : undefined;
    const code = {
      access,
      guards: lazily(() => (body ? this.#guardsOf(body, guard) : [])),
      skipReason: whyNotSelected ?? skipReason ?? this.#skipReasonFor(compiledFunction),
      speciesCall: speciesCallOf(fn, this.#environment.finder),
    };
    const plan = declared ? this.#planDeclared(declared, fn.start, code) : this.#planAnnotated(fn, code);
    if (whyNotSelected) {
      const text = `${plan.name ? `${plan.name}()` : 'This function'} is not checked. ${whyNotSelected}`;
      if (plan.kept > 0) this.notes.push({ start: fn.start, text });
      return;
    }
    const isFirst = this.counts.changed === 0;
    this.#count(plan);
    if (!compiledFunction && plan.kept > 0) this.hasLostFunctions = true;
    if (!compiledFunction || plan.changed === 0) return;
    const warning = isFirst && this.errorLink?.warning;
    if (warning) this.notes.push({ start: fn.start, text: warning, isMistake: true });
    const checked = plan.overloads.flatMap((overload) => overload.arguments);
    if (this.settings.isAudit) this.parameters.push(...auditedParameters(checked, plan.name));
    if (isCalled) this.#called.push(compiledFunction);
    if (isAccessor(compiledFunction)) this.writer.writeAccessor(plan, compiledFunction, isCalled);
    else this.writer.writeFunction(plan, access!, guard, isCalled);
  }
}
