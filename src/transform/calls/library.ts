import { INSIST, MAIN, memberOf, type Vocabulary } from './names.js';
import { asNode, type Scopes, type Variable } from '../source/scopes.js';
import {
  type Call,
  closest,
  isWritten,
  keyName,
  type Node,
  parentOf,
  stringValue,
  unwrap,
} from '../source/syntax.js';

export interface LibraryCall {
  call: Call;
  target: string;
  /** False where `with`, `eval` or a patched export could make the call mean something else. */
  isProved: boolean;
}

/** Finds the library in a program, by bindings. */
export class Library {
  readonly #targets = new Map<Variable, string | undefined>();

  constructor(
    readonly scopes: Scopes,
    readonly vocabulary: Vocabulary,
  ) {}

  targetOf(expression: Node): string | undefined {
    const node = unwrap(expression);
    const global = this.vocabulary.globals.get(this.#globalPath(node) ?? '');
    if (global) return global;
    switch (node.type) {
      case 'Identifier':
        return this.targetOfVariable(this.scopes.variableOf(node));
      case 'MemberExpression':
        return memberOf(this.targetOf(node.object), keyName(node.property, node.computed));
      case 'SequenceExpression': {
        // Compilers write `(0, library.check)(…)`.
        const [first, second, third] = node.expressions;
        return first.type === 'Literal' && !third ? this.targetOf(second) : undefined;
      }
      case 'CallExpression':
        if (this.scopes.isGlobal(node.callee, 'require')) return this.#moduleTarget(node.arguments[0]);
        // `insist(options)` returns insist.
        return node.callee.type !== 'MemberExpression' && this.targetOf(node.callee) === INSIST ?
            INSIST
          : undefined;
      default:
        return undefined;
    }
  }

  targetOfVariable(variable: Variable | undefined): string | undefined {
    if (!variable?.defs.length) return undefined;
    if (!this.#targets.has(variable)) {
      // Set first, for `var a = b, b = a`.
      this.#targets.set(variable, undefined);
      if (this.scopes.isFixed(variable))
        this.#targets.set(variable, this.#declaredAs(asNode(variable.defs[0].name)));
    }
    return this.#targets.get(variable);
  }

  /** The calls of the library, outer ones first. */
  findCalls(nodes: Node[]): LibraryCall[] {
    const calls = nodes.filter((node) => node.type === 'CallExpression');
    const hasEval = calls.some((call) => this.scopes.isGlobal(call.callee, 'eval'));
    const isPatched = nodes.some((node) => this.#patches(node));
    return calls.flatMap((call) => {
      const target = this.targetOf(call.callee);
      if (!target) return [];
      const isInWith = !!closest(call, (node) => node.type === 'WithStatement');
      const isReplaceable = isPatched && (target !== MAIN || call.callee.type !== 'Identifier');
      return { call, target, isProved: !hasEval && !isInWith && !isReplaceable };
    });
  }

  #patches(node: Node): boolean {
    if (node.type === 'Identifier')
      return this.vocabulary.globals.has(node.name) && this.#isWrittenGlobal(node);
    if (node.type === 'MemberExpression')
      return isWritten(node) && !!(this.targetOf(node.object) ?? this.targetOf(node));
    if (node.type !== 'CallExpression' || !node.arguments.length) return false;
    const writes = /^(Object|Reflect)\.(assign|define|set|delete)/.test(this.#globalPath(node.callee) ?? '');
    return writes && !!this.targetOf(node.arguments[0]);
  }

  #isWrittenGlobal(node: Node): boolean {
    return isWritten(node) && this.scopes.isGlobal(node);
  }

  #moduleTarget(source: Node | undefined): string | undefined {
    return this.vocabulary.modules.get(stringValue(source) ?? '');
  }

  #globalPath(node: Node): string | undefined {
    if (node.type === 'ThisExpression') return 'this';
    if (node.type === 'Identifier') return this.scopes.isGlobal(node) ? node.name : undefined;
    if (node.type !== 'MemberExpression') return undefined;
    const object = this.#globalPath(node.object);
    return object && `${object}.${keyName(node.property, node.computed)}`;
  }

  /** What a declaration binds to a name or a destructuring pattern. */
  #declaredAs(binding: Node): string | undefined {
    const parent = parentOf(binding);
    const imported = (): string | undefined =>
      this.#moduleTarget((parentOf(parent) as { source?: Node }).source);
    switch (parent?.type) {
      case 'ImportDefaultSpecifier':
      case 'ImportNamespaceSpecifier':
        return imported();
      case 'ImportSpecifier':
        return memberOf(imported(), keyName(parent.imported, false));
      case 'TSImportEqualsDeclaration':
        return this.#moduleTarget((parent.moduleReference as { expression?: Node }).expression);
      case 'VariableDeclarator':
        return parent.init ? this.targetOf(parent.init) : undefined;
      case 'Property':
        return memberOf(this.#declaredAs(parentOf(parent)), keyName(parent.key, parent.computed));
      default:
        return undefined;
    }
  }
}
