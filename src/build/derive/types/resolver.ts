// From the syntax of a type to the type.
import type { TSType } from 'oxc-parser';
import type { Strictness } from '../../modules/compiler-config.js';
import { getOrCompute, idOf } from '../../source/collections.js';
import { nodesIn } from '../../source/parse.js';
import type { Node } from '../../source/syntax.js';
import type { Annotation } from '../annotations/annotation.js';
import { literalValue } from '../annotations/literals.js';
import type { DeclarationFinder } from '../declarations/finder.js';
import type { Module } from '../declarations/module.js';
import { readConditional } from './conditional.js';
import { mapAlternatives } from './flatten.js';
import { readFunction } from './functions.js';
import { DOC_OBJECTS } from './globals.js';
import { readIntersection } from './intersection.js';
import { writtenLabel } from './labels.js';
import { readMapped } from './mapped.js';
import { readMembers } from './members.js';
import { keysOf, valuesAt } from './operators.js';
import { readImportType, readQuery, readReference } from './references.js';
import { readTemplate } from './templates.js';
import { readTuple } from './tuples.js';
import {
  ANY,
  arrayType,
  lazyType,
  type LazyType,
  literal,
  needsCompiler,
  NEVER,
  NON_PRIMITIVE,
  NULL,
  NUMBER,
  primitive,
  type ResolvedType,
  STRING,
  unchecked,
  UNDEFINED,
  unionOf,
  UNKNOWN,
} from './type.js';

/** What all types of one file's functions share. */
export interface TypeEnvironment extends Strictness {
  finder: DeclarationFinder;
  /** Each declaration with each list of type arguments is one type, which makes a recursive one finite. */
  instances: Map<string, ResolvedType>;
  /** How many more generic types may be instantiated for the function at hand. */
  instantiationsLeft: number;
  /** Where the declarations of other files are resolved, if that is shared with the rest of a build. */
  imported?: TypeEnvironment;
}

/** What a type parameter stands for. */
export interface Binding {
  type: ResolvedType;
  constraint?: Annotation;
}

/** A generic declaration with its type arguments, and the one in whose text that stands. */
export interface Instantiation {
  declaration: object;
  /** How deeply its arguments are built from those of others. */
  nesting: number;
  outer: Instantiation | undefined;
}

/** Where some syntax stands. */
export interface SyntaxContext {
  module: Module;
  text: string;
  docOffset?: number;
  bindings: ReadonlyMap<string, Binding>;
  instantiation?: Instantiation;
  /** What an object type here is named for. */
  name: string;
  depth: number;
}

const MAX_DEPTH = 100;

const KEYWORDS: Partial<Record<Node['type'], ResolvedType>> = {
  TSAnyKeyword: ANY,
  TSJSDocUnknownType: ANY,
  TSUnknownKeyword: UNKNOWN,
  TSNeverKeyword: NEVER,
  // What a function that returns `void` gives may be anything.
  TSVoidKeyword: unchecked('Any value may be passed as void.'),
  TSThisType: needsCompiler('the type "this"', NON_PRIMITIVE),
  TSStringKeyword: STRING,
  TSNumberKeyword: NUMBER,
  TSBooleanKeyword: primitive('boolean'),
  TSBigIntKeyword: primitive('bigint'),
  TSSymbolKeyword: primitive('symbol'),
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

  /** The name of the type parameter that a node is, if that has an argument here. */
  boundName(node: Node): string | undefined {
    const name =
      node.type === 'TSTypeReference' && node.typeName.type === 'Identifier' ? node.typeName.name : undefined;
    return name !== undefined && this.context.bindings.has(name) ? name : undefined;
  }

  boundNamesIn(root: Node): Set<string> {
    return new Set(nodesIn(root).flatMap((node) => this.boundName(node) ?? []));
  }

  argumentAt(node: Node): ResolvedType | undefined {
    const name = this.boundName(node);
    return name === undefined ? undefined : this.context.bindings.get(name)!.type;
  }

  /** The compiler distributes over a function's own type parameter too, so that is bound to its constraint. */
  withArgumentFor(node: Node): TypeResolver {
    if (node.type !== 'TSTypeReference' || node.typeName.type !== 'Identifier' || this.argumentAt(node)) {
      return this;
    }
    const { module, docOffset = node.start } = this.context;
    const { name } = node.typeName;
    const declaration = this.environment.finder.find({ module, offset: docOffset, path: [name] }, 'type');
    return declaration?.kind === 'typeParameter' ? this.bind(name, { type: this.read(node) }) : this;
  }

  annotation(annotation: Annotation, name = this.context.name): ResolvedType {
    if ('unreadable' in annotation) return unchecked(annotation.unreadable);
    return this.with({ text: annotation.text, docOffset: annotation.docOffset, name }).defer(annotation.node);
  }

  /** For a part that has a label of its own, or that may lead back to the whole. */
  defer(node: TSType, name = this.context.name): ResolvedType {
    const inner = (): TypeResolver => this.with({ name, depth: this.context.depth + 1 });
    return (
      this.argumentAt(node) ??
      lazyType(
        name,
        () => inner().read(node),
        () => writtenLabel(node, this),
      )
    );
  }

  /** The same type each time that it is given the same arguments, so that `Tree<T[]>` in `Tree<T>` can be told from it. */
  typeArgument(node: TSType): ResolvedType {
    const { bindings, text, docOffset } = this.context;
    const given = this.argumentAt(node);
    if (given) return given;
    const known = node.type === 'TSIndexedAccessType' || isPlainName(node) ? this.read(node) : undefined;
    if (known?.kind === 'lazy') return known;

    const used =
      this.hasArguments ? [...this.boundNamesIn(node)].map((name) => bindings.get(name)!.type) : [];
    return getOrCompute(this.environment.instances, `${idOf(node)} ${docOffset} ${used.map(idOf)}`, () => {
      const deferred = this.defer(node) as LazyType;
      const type = { ...deferred, name: text.slice(node.start, Math.min(node.end, node.start + 40)) };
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
        return readImportType(node, this);
      case 'TSTypeQuery':
        return readQuery(node, this);
      case 'TSLiteralType': {
        const value = literalValue(node.literal);
        return value === undefined ? STRING : literal(value);
      }
      case 'TSTemplateLiteralType':
        return readTemplate(node, this);
      case 'TSArrayType':
        return arrayType(this.defer(node.elementType));
      case 'TSTupleType':
        return readTuple(node, this);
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
        return this.#readMarked(
          node.typeAnnotation,
          this.context.text[node.postfix ? node.end - 1 : node.start],
          node.postfix,
        );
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

  /** After a type, some write `?` for "optional". */
  #readMarked(node: TSType, mark: string, isPostfix: boolean): ResolvedType {
    const members = [this.#deeper().read(node)];
    if (mark === '?') members.push(NULL);
    if (mark !== '!' && isPostfix) members.push(UNDEFINED);
    return unionOf(members);
  }
}

const isPlainName = (node: Node): boolean => node.type === 'TSTypeReference' && !node.typeArguments;
