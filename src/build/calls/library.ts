import type { Scopes } from '../source/scopes.js';
import type { SourceFile } from '../source/source-file.js';
import { type Call, closest, hasSpread, type Node, unwrap } from '../source/syntax.js';
import type { ImportResolver, LibraryExport } from './import-resolver.js';
import { MAIN_FUNCTION } from './names.js';
import { type Origin, Origins } from './origins.js';

export interface LibraryCall extends LibraryExport {
  call: Call;
  /** Why the call may mean something else than it seems to, if it may. */
  keepReason: string | undefined;
}

/** Finds the uses of typeof-args in one file, by tracing variables back to their imports. */
export class Library {
  readonly origins: Origins;
  readonly scopes: Scopes;
  /** The calls of the library, outer ones first. */
  readonly calls: LibraryCall[];
  readonly #isMutated: boolean;

  constructor(
    readonly file: SourceFile,
    readonly imports: ImportResolver,
  ) {
    this.origins = new Origins(file);
    this.scopes = file.scopes;
    this.#isMutated = this.origins.findMutated().some((origin) => this.mayBeLibrary(origin));
    this.calls = file.nodes.flatMap((call) => {
      if (call.type !== 'CallExpression') return [];
      const libraryExport = this.#libraryExportOf(call.callee);
      return libraryExport ?
          { ...libraryExport, call, keepReason: this.#findKeepReason(call, libraryExport) }
        : [];
    });
  }

  /** Which part of the library an expression stands for, if any. */
  targetOf(expression: Node): string | undefined {
    const libraryExport = this.#libraryExportOf(expression);
    return libraryExport?.uncertainty === 'ambiguous' ? undefined : libraryExport?.target;
  }

  /** Whether an origin is an export of the library, or a whole module that may re-export one. */
  mayBeLibrary(origin: Origin): boolean {
    if (this.imports.libraryExportOf(origin)) return true;
    const { specifier, path } = origin;
    return specifier !== undefined && path.length === 0 && this.imports.mayProvide(specifier);
  }

  isTypeofArgs(expression: Node): boolean {
    return this.#libraryExportOf(expression)?.isTypeofArgs === true;
  }

  /** As `targetOf`, but `undefined` if the file assigns to any part of the library. */
  provedTargetOf(expression: Node): string | undefined {
    return this.#isMutated ? undefined : this.targetOf(expression);
  }

  /** `undefined`, or the `void 0` that compilers write for it. */
  isUndefined(node: Node): boolean {
    const isVoid = node.type === 'UnaryExpression' && node.operator === 'void';
    return isVoid ? node.argument.type === 'Literal' : this.scopes.isGlobal(node, 'undefined');
  }

  #libraryExportOf(expression: Node): LibraryExport | undefined {
    const origin = this.origins.of(expression);
    return origin && this.imports.libraryExportOf(origin);
  }

  #findKeepReason(call: Call, { target, uncertainty }: LibraryExport): string | undefined {
    if (this.file.hasEval) return 'The file has a direct eval, which may change what any name means.';
    if (closest(call, (node) => node.type === 'WithStatement')) {
      return 'It is inside "with", which may change what any name means.';
    }
    if (this.#isMutated && (target !== MAIN_FUNCTION || call.callee.type !== 'Identifier')) {
      return 'The file assigns to a part of the library.';
    }
    if (uncertainty === 'ambiguous') {
      return 'Its import may mean several files, which export different things.';
    }
    if (uncertainty === 'guessed' && !this.#checksArguments(call)) {
      return `The default export of a module in "names" may be another function. If it is ${MAIN_FUNCTION}, say so: { NAME: '${MAIN_FUNCTION}' }, or --name NAME=${MAIN_FUNCTION}.`;
    }
    return hasSpread(call.arguments) ? 'Its arguments are spread.' : undefined;
  }

  /** Whether a call has the form that only this library takes: the caller's own arguments, and then their types. */
  #checksArguments({ arguments: [list, types] }: Call): boolean {
    const variable = types && this.scopes.variableOf(unwrap(list));
    return variable !== undefined && this.scopes.holdsArguments(variable);
  }
}
