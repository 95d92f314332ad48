// Resolves an annotation: looks up its names, and computes the type that it stands for.
import type { TSType } from 'oxc-parser';
import type { Strictness } from '../../modules/compiler-config.js';
import { getOrCompute, idOf } from '../../source/collections.js';
import { nodesIn } from '../../source/parse.js';
import type { Node, NodeOf } from '../../source/syntax.js';
import { type Annotation, referencedName } from '../annotations/annotation.js';
import { literalValue } from '../annotations/literals.js';
import { type DeclarationFinder, type NameReference, referenceTo } from '../declarations/finder.js';
import type { Module } from '../declarations/module.js';
import { readConditional } from './conditional.js';
import { mapAlternatives } from './flatten.js';
import { readFunction } from './functions.js';
import { DOC_OBJECTS } from './globals.js';
import { readIntersection } from './intersection.js';
import { readMapped } from './mapped.js';
import { readMembers } from './members.js';
import { keysOf, valuesAt } from './operators.js';
import { readNamed, readQuery, readReference } from './references.js';
import { templateType } from './templates.js';
import { readTuple } from './tuples.js';
import {
  ANY,
  arrayType,
  BIGINT,
  BOOLEAN,
  lazyType,
  literal,
  needsCompiler,
  NEVER,
  NON_PRIMITIVE,
  NULL,
  NUMBER,
  type ResolvedType,
  STRING,
  SYMBOL,
  unchecked,
  UNDEFINED,
  unionOf,
  UNKNOWN,
} from './type.js';
import { writtenLabel } from './written-labels.js';

/** What all types of one file's functions share. */
export interface TypeEnvironment extends Strictness {
  finder: DeclarationFinder;
  /** A cache with one type for each declaration and list of type arguments, which makes a recursive type finite. */
  instances: Map<string, ResolvedType>;
  /** How many more generic types may be instantiated for the function at hand. */
  instantiationsLeft: number;
  /** The environment that resolves other files' declarations, if all files of a build share one. */
  imported?: TypeEnvironment;
}

/** What a type parameter stands for. */
export interface Binding {
  type: ResolvedType;
  constraint?: Annotation;
}

/** One use of a generic declaration. `outer` is the use whose declaration contains it. */
export interface Instantiation {
  declaration: object;
  /** How often its arguments were wrapped on the way here, as `T` is in `T[]`. */
  nesting: number;
  outer: Instantiation | undefined;
}

/** What is needed to resolve a piece of syntax: its file, its text, and the type parameters in scope. */
export interface SyntaxContext {
  module: Module;
  text: string;
  docOffset?: number;
  bindings: ReadonlyMap<string, Binding>;
  instantiation?: Instantiation;
  /** The name that an anonymous object type here gets: that of its declaration, key or parameter. */
  name: string;
  depth: number;
}

const MAX_DEPTH = 100;

const KEYWORDS: Partial<Record<Node['type'], ResolvedType>> = {
  TSAnyKeyword: ANY,
  TSJSDocUnknownType: ANY,
  TSUnknownKeyword: UNKNOWN,
  TSNeverKeyword: NEVER,
  // A function that is declared to return `void` may return anything.
  TSVoidKeyword: unchecked('Any value may be passed as void.'),
  TSThisType: needsCompiler('the type "this"', NON_PRIMITIVE),
  TSStringKeyword: STRING,
  TSNumberKeyword: NUMBER,
  TSBooleanKeyword: BOOLEAN,
  TSBigIntKeyword: BIGINT,
  TSSymbolKeyword: SYMBOL,
  TSNullKeyword: NULL,
  TSUndefinedKeyword: UNDEFINED,
};

const nestings = new WeakMap<ResolvedType, number>();

export const nestingOf = (type: ResolvedType): number => nestings.get(type) ?? 0;

export class TypeResolver {
  constructor(
    readonly environment: TypeEnvironment,
    readonly context: SyntaxContext,
  ) {}

  static at(module: Module, name: string, environment: TypeEnvironment): TypeResolver {
    return new TypeResolver(environment, { module, text: module.code, bindings: new Map(), name, depth: 0 });
  }

  get isJsDoc(): boolean {
    return this.context.docOffset !== undefined;
  }

  get hasArguments(): boolean {
    return this.context.bindings.size > 0;
  }

  with(changes: Partial<SyntaxContext>): TypeResolver {
    return new TypeResolver(this.environment, { ...this.context, ...changes });
  }

  bind(name: string, binding: Binding): TypeResolver {
    return this.with({ bindings: new Map(this.context.bindings).set(name, binding) });
  }

  /** The name of the type parameter that a node refers to, if that parameter is bound here. */
  boundName(node: Node): string | undefined {
    const name = referencedName(node);
    return name !== undefined && this.context.bindings.has(name) ? name : undefined;
  }

  boundNamesIn(root: Node): Set<string> {
    return new Set(nodesIn(root).flatMap((node) => this.boundName(node) ?? []));
  }

  argumentAt(node: Node): ResolvedType | undefined {
    const name = this.boundName(node);
    return name === undefined ? undefined : this.context.bindings.get(name)!.type;
  }

  referenceTo(name: Node): NameReference {
    return referenceTo(name, this.context.module, this.context.docOffset);
  }

  annotation(annotation: Annotation, name = this.context.name): ResolvedType {
    if ('unreadable' in annotation) return unchecked(annotation.unreadable);
    return this.with({ text: annotation.text, docOffset: annotation.docOffset, name }).defer(annotation.node);
  }

  /** Resolves a node lazily. Used for a part that needs its own label in messages, or that may be recursive. */
  defer(node: TSType, name = this.context.name): ResolvedType {
    return this.argumentAt(node) ?? this.with({ name }).#lazy(node, name);
  }

  #lazy(node: TSType, name: string): ResolvedType {
    const label = (): string => writtenLabel(node, this);
    return lazyType(name, () => this.#deeper().read(node), label);
  }

  /** A node gives the same type for the same bindings, so that a recursive generic type is instantiated only once. */
  typeArgument(node: TSType): ResolvedType {
    const { bindings, text, docOffset } = this.context;
    const given = this.argumentAt(node);
    if (given) return given;
    const isPlainName = node.type === 'TSTypeReference' && !node.typeArguments;
    const known = isPlainName || node.type === 'TSIndexedAccessType' ? this.read(node) : undefined;
    if (known?.kind === 'lazy') return known;

    const used =
      this.hasArguments ? [...this.boundNamesIn(node)].map((name) => bindings.get(name)!.type) : [];
    return getOrCompute(this.environment.instances, `${idOf(node)} ${docOffset} ${used.map(idOf)}`, () => {
      const type = this.#lazy(node, text.slice(node.start, Math.min(node.end, node.start + 40)));
      nestings.set(type, Math.max(-1, ...used.map(nestingOf)) + 1);
      return type;
    });
  }

  read(node: Node): ResolvedType {
    if (this.context.depth > MAX_DEPTH) {
      return unchecked(`Its type is nested more than ${MAX_DEPTH} levels deep.`);
    }
    switch (node.type) {
      case 'TSTypeReference':
        return this.argumentAt(node) ?? readReference(node, this);
      case 'TSImportType':
        return readNamed(node, node.typeArguments, this);
      case 'TSTypeQuery':
        return readQuery(node, this);
      case 'TSLiteralType': {
        const value = literalValue(node.literal);
        return value === undefined ? STRING : literal(value);
      }
      case 'TSTemplateLiteralType':
        return templateType(
          node.quasis.map(({ value }) => value.cooked),
          node.types.map((type) => this.defer(type)),
        );
      case 'TSArrayType':
        return arrayType(this.defer(node.elementType));
      case 'TSTupleType':
        return readTuple(node.elementTypes, this.isJsDoc, (item) => this.defer(item));
      case 'TSTypeLiteral':
        return readMembers(node.members, this);
      case 'TSFunctionType':
      case 'TSConstructorType':
        return readFunction(node, this);
      case 'TSMappedType':
        return readMapped(node, this);
      case 'TSConditionalType':
        return readConditional(node, this.#deeper());
      case 'TSUnionType':
        return unionOf(node.types.map((member) => this.#deeper().read(member)));
      case 'TSIntersectionType':
        return readIntersection(node, this.#deeper());
      case 'TSIndexedAccessType':
        return valuesAt(this.#deeper().read(node.objectType), this.#deeper().read(node.indexType));
      case 'TSTypeOperator':
        return this.#readOperator(node.operator, this.#deeper().read(node.typeAnnotation));
      case 'TSJSDocNullableType':
      case 'TSJSDocNonNullableType':
        return this.#readMarked(node);
      case 'TSObjectKeyword':
        return this.isJsDoc ? DOC_OBJECTS[this.environment.noImplicitAny ? 'object' : 'any'] : NON_PRIMITIVE;
      default:
        return KEYWORDS[node.type] ?? needsCompiler('this type');
    }
  }

  #deeper(): TypeResolver {
    return this.with({ depth: this.context.depth + 1 });
  }

  #readOperator(operator: string, operand: ResolvedType): ResolvedType {
    if (operator === 'keyof') return keysOf(operand);
    return mapAlternatives(operand, (list) => ('isReadonly' in list ? { ...list, isReadonly: true } : list));
  }

  /** `?T`, `!T` and `T=`. Some write `T?` for an optional type, so that takes `undefined` too. */
  #readMarked(node: NodeOf<'TSJSDocNullableType' | 'TSJSDocNonNullableType'>): ResolvedType {
    const mark = this.context.text[node.postfix ? node.end - 1 : node.start];
    const members = [this.#deeper().read(node.typeAnnotation)];
    if (mark === '?') members.push(NULL);
    if (mark !== '!' && node.postfix) members.push(UNDEFINED);
    return unionOf(members);
  }
}
