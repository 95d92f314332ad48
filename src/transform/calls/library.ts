import type { Scopes } from '../source/scopes.js';
import type { SourceFile } from '../source/source-file.js';
import { type Call, closest, hasSpread, type Node, unwrap } from '../source/syntax.js';
import type { Meaning, Modules } from './modules.js';
import { MAIN } from './names.js';
import { type Origin, Origins } from './origins.js';

export interface LibraryCall extends Meaning {
  call: Call;
  /** Why the call may mean something else than it seems to, if it may. */
  unproved: string | undefined;
}

/** Finds the library in a program, by bindings. */
export class Library {
  readonly origins: Origins;
  readonly scopes: Scopes;
  /** The calls of the library, outer ones first. */
  readonly calls: LibraryCall[];
  readonly #isPatched: boolean;

  constructor(
    readonly file: SourceFile,
    readonly modules: Modules,
  ) {
    this.origins = new Origins(file);
    this.scopes = file.scopes;
    this.#isPatched = this.origins.findPatched().some((origin) => this.mayBeOurs(origin));
    this.calls = file.nodes.flatMap((call) => {
      if (call.type !== 'CallExpression') return [];
      const meaning = this.#meaningOf(call.callee);
      return meaning ? { ...meaning, call, unproved: this.#whyUnproved(call, meaning) } : [];
    });
  }

  /** Which part of the library an expression stands for, if any. */
  targetOf(expression: Node): string | undefined {
    const meaning = this.#meaningOf(expression);
    return meaning?.doubt === 'ambiguous' ? undefined : meaning?.target;
  }

  /** Whether something is a part of the library, or a whole module that may have one. */
  mayBeOurs(origin: Origin): boolean {
    if (this.modules.meaningOf(origin)) return true;
    const { specifier, path } = origin;
    return specifier !== undefined && path.length === 0 && this.modules.mayProvide(specifier);
  }

  isGenuine(expression: Node): boolean {
    return this.#meaningOf(expression)?.isGenuine === true;
  }

  /** As `targetOf`, where nothing in the file may have put something else in its place. */
  provedTargetOf(expression: Node): string | undefined {
    return this.#isPatched ? undefined : this.targetOf(expression);
  }

  /** `undefined`, or the `void 0` that compilers write for it. */
  isUndefined(node: Node): boolean {
    const isVoid = node.type === 'UnaryExpression' && node.operator === 'void';
    return isVoid ? node.argument.type === 'Literal' : this.scopes.isGlobal(node, 'undefined');
  }

  #meaningOf(expression: Node): Meaning | undefined {
    const origin = this.origins.of(expression);
    return origin && this.modules.meaningOf(origin);
  }

  #whyUnproved(call: Call, { target, doubt }: Meaning): string | undefined {
    if (this.file.hasEval) return 'The file has a direct eval, which may change what any name means.';
    if (closest(call, (node) => node.type === 'WithStatement')) {
      return 'It is inside "with", which may change what any name means.';
    }
    if (this.#isPatched && (target !== MAIN || call.callee.type !== 'Identifier')) {
      return 'The file assigns to a part of the library.';
    }
    if (doubt === 'ambiguous') return 'Its import may mean several files, which export different things.';
    if (doubt === 'guessed' && !this.#checksArguments(call)) {
      return `The default export of a named module may be its own. If it is ours, name it as NAME=${MAIN}.`;
    }
    return hasSpread(call.arguments) ? 'Its arguments are spread.' : undefined;
  }

  /** Whether a call has the form that is ours alone: the caller's own arguments, and then their types. */
  #checksArguments({ arguments: [list, types] }: Call): boolean {
    const variable = types && this.scopes.variableOf(unwrap(list));
    return variable !== undefined && this.scopes.holdsArguments(variable);
  }
}
