// Where a value comes from, as far as the syntax proves it.
import { isInterop } from '../modules/compiled.js';
import { importedBy, sourceOfBinding } from '../modules/imports.js';
import { getOrCompute } from '../source/collections.js';
import { asNode, type Variable } from '../source/scopes.js';
import type { SourceFile } from '../source/source-file.js';
import { isWritten, keyName, type Node, parentOf, stringValue, unwrap } from '../source/syntax.js';
import { CALL_KEY, INSIST } from './names.js';

/** `import { a } from 'm'` gives `a` the specifier `m` and the path `['a']`. */
export interface Origin {
  /** `undefined` for a global, whose name is the first key. */
  specifier: string | undefined;
  path: string[];
  /** The offset of the import. */
  start: number;
}

/** Keeps a long chain of aliases, or a circle of modules, from making ever longer paths. */
export const MAX_PATH_LENGTH = 12;

/** The built-ins that change the object which they are given first. */
const WRITING_FUNCTION = /^(Object|Reflect)\.(assign|define|set|delete)/;

function extend(origin: Origin | undefined, key: string | undefined): Origin | undefined {
  if (!origin || key === undefined || origin.path.length >= MAX_PATH_LENGTH) return undefined;
  return { ...origin, path: [...origin.path, key] };
}

/** The origin of a call's result. Only `insist(options)` returns a part of the library, so no other is traced. */
function resultOf(callee: Origin | undefined): Origin | undefined {
  const mayBeInsist = !callee?.specifier || [undefined, 'default', INSIST].includes(callee.path.at(-1));
  return mayBeInsist ? extend(callee, CALL_KEY) : undefined;
}

function moduleOrigin(source: Node | undefined): Origin | undefined {
  const specifier = stringValue(source);
  return specifier === undefined ? undefined : { specifier, path: [], start: source!.start };
}

export class Origins {
  readonly #ofVariables = new Map<Variable, Origin | undefined>();

  constructor(readonly file: SourceFile) {}

  of(expression: Node): Origin | undefined {
    const node = unwrap(expression);
    const { scopes } = this.file;
    switch (node.type) {
      case 'ThisExpression':
        return { specifier: undefined, path: ['this'], start: node.start };
      case 'Identifier':
        if (scopes.isGlobal(node)) return { specifier: undefined, path: [node.name], start: node.start };
        return this.ofVariable(scopes.variableOf(node));
      case 'MemberExpression':
        return extend(this.of(node.object), keyName(node.property, node.computed));
      case 'SequenceExpression': {
        // Compilers write `(0, library.check)(…)`.
        const [first, second, third] = node.expressions;
        return first.type === 'Literal' && !third ? this.of(second) : undefined;
      }
      case 'CallExpression':
        if (scopes.isGlobal(node.callee, 'require')) return moduleOrigin(node.arguments[0]);
        if (isInterop(node)) return this.of(node.arguments[0]);
        return node.callee.type === 'MemberExpression' ? undefined : resultOf(this.of(node.callee));
      default:
        return undefined;
    }
  }

  ofVariable(variable: Variable | undefined): Origin | undefined {
    if (!variable || variable.defs.length === 0) return undefined;
    return getOrCompute(this.#ofVariables, variable, () => {
      // A placeholder stops the recursion in `var a = b, b = a`.
      this.#ofVariables.set(variable, undefined);
      return this.file.scopes.isFixed(variable) ? this.#declaredAs(asNode(variable.defs[0].name)) : undefined;
    });
  }

  /** The origins of all that the file assigns to or deletes. For a write to an unknown key, that is the object. */
  findMutated(): Origin[] {
    return this.file.nodes.flatMap((node) => this.#mutatedBy(node)).flatMap((node) => this.of(node) ?? []);
  }

  #mutatedBy(node: Node): Node[] {
    switch (node.type) {
      case 'Identifier':
        return isWritten(node) && this.file.scopes.isGlobal(node) ? [node] : [];
      case 'MemberExpression':
        if (!isWritten(node)) return [];
        return keyName(node.property, node.computed) === undefined ? [node.object] : [node];
      case 'CallExpression': {
        const callee = node.callee.type === 'MemberExpression' ? this.of(node.callee) : undefined;
        const writes = callee && !callee.specifier && WRITING_FUNCTION.test(callee.path.join('.'));
        return writes ? node.arguments.slice(0, 1) : [];
      }
      default:
        return [];
    }
  }

  /** What a declaration binds to a name or a destructuring pattern. */
  #declaredAs(binding: Node): Origin | undefined {
    const imported = importedBy(parentOf(binding));
    if (imported) return { specifier: imported.specifier, path: imported.path, start: imported.source.start };
    const { init, keys = [] } = sourceOfBinding(binding) ?? {};
    return init ? keys.reduce(extend, this.of(init)) : undefined;
  }
}
