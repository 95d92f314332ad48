// How the top of a function's body can read the arguments as they were passed.
import { lazily } from '../../source/lazily.js';
import { childrenOf } from '../../source/parse.js';
import { asNode } from '../../source/scopes.js';
import {
  isDirective,
  isFunction,
  isOneOf,
  type Node,
  parentOf,
  statementsOf,
  unwrap,
} from '../../source/syntax.js';
import { literalValue } from '../annotations/literals.js';
import { type DeclaredParameter, declaredParameters } from '../annotations/parameter-syntax.js';
import type { Module } from '../declarations/module.js';
import { flatten } from '../types/flatten.js';
import { type Alternative, isAllOptional, type ResolvedType } from '../types/type.js';
import type { FunctionNode } from './find-functions.js';
import { usesArguments } from './shifts.js';

export type ArgumentSource =
  /** The parameter's name holds the argument, or else a default that is sure to pass the check. */
  | { by: 'name'; name: string; hasDefault: boolean }
  /** The argument is an item of a rest parameter. */
  | { by: 'rest'; name: string; start: number }
  /** The argument is read from `arguments`. An arrow has none, and must be rewritten first. */
  | { by: 'position' };

const isInside = (node: Node, outer: Node): boolean => node.start >= outer.start && node.end <= outer.end;

function takesEmpty(type: Alternative, initializer: Node): boolean {
  if (isFunction(initializer)) return type.kind === 'function';
  if (initializer.type === 'ArrayExpression') {
    return initializer.elements.length === 0 && type.kind === 'array';
  }
  if (initializer.type !== 'ObjectExpression' || initializer.properties.length > 0) return false;
  return (type.kind === 'object' && !type.base && isAllOptional(type)) || type.kind === 'nonPrimitive';
}

/**
 * Whether a default value surely passes the check. A literal does, since it is added to the type. If the default may
 * fail, the check must read `arguments`, so that the caller is not blamed for it.
 */
function isSureToPass(initializer: Node, type: ResolvedType): boolean {
  if (literalValue(initializer) !== undefined) return true;
  return flatten(type).alternatives.some((alternative) => takesEmpty(alternative, unwrap(initializer)));
}

/** Whether an arrow would behave the same as a `function`: it uses no outer `this`, `arguments` or the like. */
function canBecomeFunction(arrow: Node): boolean {
  const nodes = [arrow];
  for (const node of nodes) {
    const isLexical =
      isOneOf(node, 'ThisExpression', 'TSThisType', 'Super') ||
      (node.type === 'MetaProperty' && node.meta.name === 'new');
    const name = node.type === 'Identifier' || node.type === 'JSXIdentifier' ? node.name : '';
    if (isLexical || ['this', 'arguments', 'eval'].includes(name)) return false;
    if (isOneOf(node, 'FunctionExpression', 'FunctionDeclaration')) continue;
    for (const child of childrenOf(node)) nodes.push(child);
  }
  return parentOf(arrow).type !== 'ExpressionStatement';
}

export class ArgumentAccess {
  readonly parameters: DeclaredParameter[];
  /** -1 where there is no rest parameter. */
  readonly restIndex: number;
  readonly #whyNoArguments = lazily(() => this.#findWhyNoArguments());

  constructor(
    readonly fn: FunctionNode,
    readonly module: Module,
  ) {
    this.parameters = declaredParameters(fn);
    this.restIndex = this.parameters.at(-1)?.arity === 'rest' ? this.parameters.length - 1 : -1;
  }

  at(index: number, type: ResolvedType): ArgumentSource {
    const isInRest = this.restIndex !== -1 && index >= this.restIndex;
    const { name, initializer } = this.parameters[isInRest ? this.restIndex : index] ?? {};
    if (name === undefined || (initializer && !isSureToPass(initializer, type))) return { by: 'position' };
    return isInRest ?
        { by: 'rest', name, start: this.restIndex }
      : { by: 'name', name, hasDefault: initializer !== undefined };
  }

  /** The names of an arrow's parameters, if they hold just what was passed. Such an arrow needs no `arguments`. */
  get plainNames(): string[] | undefined {
    const isPlain = this.parameters.every(({ name, initializer }) => name !== undefined && !initializer);
    if (this.fn.type !== 'ArrowFunctionExpression' || !isPlain) return undefined;
    return this.parameters.map(({ name, arity }) => (arity === 'rest' ? `...${name}` : name!));
  }

  /**
   * Whether the function can read the mark: the first argument that its own package records before calling it, so that
   * the checks are skipped.
   */
  get canReadMark(): boolean {
    const { fn, module, parameters } = this;
    if (parameters[0]?.name === undefined && this.#whyNoArguments()) return false;
    if (!fn.generator) return true;
    // A generator's body runs only at the first `next()`, so an added rest parameter reads the mark. That rules out a
    // directive, an existing rest, and a sloppy-mode `arguments`, which would stop aliasing the parameters.
    const hasDirective = statementsOf(fn.body!)!.some(isDirective);
    const isMapped = usesArguments(fn, module) && !module.scopes.lookUp('arguments', fn)!.scope.isStrict;
    return this.restIndex === -1 && !hasDirective && !isMapped;
  }

  /**
   * Whether the function must stay an arrow, and can read its raw arguments only if its parameters move into its body.
   */
  get mustMoveParameters(): boolean {
    return this.fn.type === 'ArrowFunctionExpression' && !this.plainNames && !canBecomeFunction(this.fn);
  }

  whyUnreadable(access: ArgumentSource, index: number, isRest: boolean): string | undefined {
    const isPastEnd = this.restIndex === -1 && (isRest || index >= this.parameters.length);
    if (isPastEnd && (this.plainNames || this.mustMoveParameters)) {
      return 'Its arrow has no parameter that takes it.';
    }
    if (access.by === 'position') return this.#whyNoArguments();
    if (!this.#isOverwritten(access.name)) return undefined;
    return 'Its name is declared twice, or assigned before the body.';
  }

  #findWhyNoArguments(): string | undefined {
    const { fn, module } = this;
    if (fn.type !== 'ArrowFunctionExpression') {
      const isHidden = module.scopes.lookUp('arguments', fn)!.defs.length > 0;
      return isHidden ? 'The function has a variable named "arguments".' : undefined;
    }
    if (!this.mustMoveParameters || this.#canMove()) return undefined;
    return "The arrow's body declares a name that its parameters use.";
  }

  #isOverwritten(name: string): boolean {
    const { defs, references } = this.module.scopes.lookUp(name, this.fn)!;
    const isRedeclared =
      defs.filter(({ type }) => type === 'Parameter' || type === 'FunctionName').length > 1;
    const writes = references.filter((use) => use.isWrite() && !use.init);
    return isRedeclared || writes.some(({ identifier }) => asNode(identifier).start < this.fn.body!.start);
  }

  /** Whether the parameters can move into the body, where their defaults would see the body's declarations. */
  #canMove(): boolean {
    const { fn, module } = this;
    const words: string[] = module.code.slice(fn.start, fn.body!.start).match(/[\p{ID_Continue}$]+/gu) ?? [];
    const isDeclaredInBody = (word: string): boolean =>
      module.scopes.lookUp(word, fn)?.identifiers.some((name) => isInside(asNode(name), fn.body!)) ?? false;
    return !words.includes('eval') && !words.some(isDeclaredInBody);
  }
}
