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
import { INSIST, MAIN, memberOf, type Vocabulary } from './names.js';

export interface LibraryCall {
  call: Call;
  target: string;
  /** False where `with`, `eval` or a patched export could make the call mean something else. */
  isProved: boolean;
}

/** The built-ins that change the object which they are given first. */
const WRITING_FUNCTION = /^(Object|Reflect)\.(assign|define|set|delete)/;

/** Finds the library in a program, by bindings. */
export class Library {
  readonly #targets = new Map<Variable, string | undefined>();

  constructor(
    readonly scopes: Scopes,
    readonly vocabulary: Vocabulary,
  ) {}

  /** Which part of the library an expression stands for, if any. */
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
      case 'CallExpression': {
        if (this.scopes.isGlobal(node.callee, 'require')) return this.#moduleTarget(node.arguments[0]);
        // `insist(options)` returns insist.
        const callsInsist = node.callee.type !== 'MemberExpression' && this.targetOf(node.callee) === INSIST;
        return callsInsist ? INSIST : undefined;
      }
      default:
        return undefined;
    }
  }

  targetOfVariable(variable: Variable | undefined): string | undefined {
    if (!variable || variable.defs.length === 0) return undefined;
    if (!this.#targets.has(variable)) {
      // Set first, for `var a = b, b = a`.
      this.#targets.set(variable, undefined);
      if (this.scopes.isFixed(variable)) {
        this.#targets.set(variable, this.#declaredAs(asNode(variable.defs[0].name)));
      }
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
      const isInWith = closest(call, (node) => node.type === 'WithStatement') !== undefined;
      const isReplaceable = isPatched && (target !== MAIN || call.callee.type !== 'Identifier');
      return { call, target, isProved: !hasEval && !isInWith && !isReplaceable };
    });
  }

  /** Whether a node may replace one of the library's functions. */
  #patches(node: Node): boolean {
    switch (node.type) {
      case 'Identifier':
        return this.vocabulary.globals.has(node.name) && isWritten(node) && this.scopes.isGlobal(node);
      case 'MemberExpression':
        return isWritten(node) && (this.#isOurs(node.object) || this.#isOurs(node));
      case 'CallExpression': {
        const [subject] = node.arguments;
        const writes = WRITING_FUNCTION.test(this.#globalPath(node.callee) ?? '');
        return writes && subject !== undefined && this.#isOurs(subject);
      }
      default:
        return false;
    }
  }

  #isOurs(expression: Node): boolean {
    return this.targetOf(expression) !== undefined;
  }

  #moduleTarget(source: Node | undefined): string | undefined {
    return this.vocabulary.modules.get(stringValue(source) ?? '');
  }

  /** A global and its properties, such as `app.must`. */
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
