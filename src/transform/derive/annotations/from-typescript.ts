// From TypeScript's syntax to an annotation.
import type { TSSignature, TSTupleElement, TSType, TSTypeParameterInstantiation } from 'oxc-parser';
import { asNode, type Scopes } from '../../source/scopes.js';
import { type Node, type NodeOf, parentOf, stringValue } from '../../source/syntax.js';
import {
  type Annotation,
  ANY,
  FUNCTION,
  type Item,
  itemsOf,
  needsCompiler,
  OBJECT,
  type ObjectAnnotation,
  primitive,
  reference,
  type TypeParameter,
  union,
  UNKNOWN,
  VOID,
} from './annotation.js';
import { valueType } from './from-value.js';
import { literalType, propertyKey } from './literals.js';
import { annotationOf, declaredParameters } from './parameter-syntax.js';

const KEYWORDS: Partial<Record<TSType['type'], Annotation>> = {
  TSAnyKeyword: ANY,
  TSUnknownKeyword: UNKNOWN,
  TSNeverKeyword: union(),
  TSVoidKeyword: VOID,
  TSObjectKeyword: OBJECT,
  TSThisType: OBJECT,
  TSStringKeyword: primitive('string'),
  TSTemplateLiteralType: primitive('string'),
  TSNumberKeyword: primitive('number'),
  TSBooleanKeyword: primitive('boolean'),
  TSBigIntKeyword: primitive('bigint'),
  TSSymbolKeyword: primitive('symbol'),
  TSNullKeyword: primitive('null'),
  TSUndefinedKeyword: primitive('undefined'),
  TSConstructorType: FUNCTION,
};

/** The identifiers of `a.b.c`. */
function namesIn(node: Node | null): NodeOf<'Identifier'>[] {
  if (node?.type === 'TSQualifiedName') return [...namesIn(node.left), ...namesIn(node.right)];
  if (node?.type === 'MemberExpression') return [...namesIn(node.object), ...namesIn(node.property)];
  return node?.type === 'Identifier' ? [node] : [];
}

export class TypeScriptReader {
  readonly #parameters = new Map<Node, TypeParameter>();

  constructor(readonly scopes: Scopes) {}

  read(node: TSType): Annotation {
    switch (node.type) {
      case 'TSLiteralType':
        return literalType(node.literal) ?? primitive('string');
      case 'TSArrayType':
        return { type: 'array', item: this.read(node.elementType) };
      case 'TSTupleType':
        return { type: 'tuple', items: node.elementTypes.map((element) => this.#readItem(element)) };
      case 'TSUnionType':
        return union(...node.types.map((member) => this.read(member)));
      case 'TSIntersectionType':
        return { type: 'intersection', members: node.types.map((member) => this.read(member)) };
      case 'TSConditionalType':
        return { type: 'either', members: [this.read(node.trueType), this.read(node.falseType)] };
      case 'TSFunctionType':
        return { type: 'function', parameters: this.#readParameters(node) };
      case 'TSTypeLiteral':
        return this.#readMembers(node.members);
      case 'TSTypeReference':
        return this.#readReference(node.typeName, node.typeArguments);
      case 'TSImportType':
        return this.#readImport(node);
      case 'TSMappedType':
        return this.#readMapped(node);
      case 'TSTypeQuery':
        return this.#readQuery(node);
      case 'TSIndexedAccessType':
        return { type: 'indexed', object: this.read(node.objectType), index: this.read(node.indexType) };
      case 'TSTypeOperator':
        if (node.operator === 'keyof') return { type: 'keyof', operand: this.read(node.typeAnnotation) };
        return this.read(node.typeAnnotation);
      default:
        return KEYWORDS[node.type] ?? needsCompiler('this type');
    }
  }

  readInterface(node: NodeOf<'TSInterfaceDeclaration'>): Annotation {
    const own = this.#readMembers(node.body.body);
    const parents = node.extends.map((parent) =>
      this.#readReference(parent.expression, parent.typeArguments),
    );
    return own.type === 'members' ? { ...own, parents, isInterface: true } : own;
  }

  typeParameter(node: NodeOf<'TSTypeParameter'>): TypeParameter {
    const parameter = this.#parameters.get(node) ?? {
      constraint: () => (node.constraint ? this.read(node.constraint) : undefined),
      fallback: () => (node.default ? this.read(node.default) : undefined),
    };
    this.#parameters.set(node, parameter);
    return parameter;
  }

  #readParameters(fn: NodeOf<'TSFunctionType'>): Item[] {
    return declaredParameters(fn).map(({ annotation, arity }) => {
      const value = annotation ? this.read(annotation) : ANY;
      return { value: arity === 'rest' ? itemsOf(value) : value, arity };
    });
  }

  #readItem(element: TSTupleElement): Item {
    if (element.type === 'TSRestType') {
      return { value: itemsOf(this.#readItem(element.typeAnnotation).value), arity: 'rest' };
    }
    if (element.type === 'TSOptionalType') {
      return { value: this.read(element.typeAnnotation), arity: 'optional' };
    }
    if (element.type !== 'TSNamedTupleMember') return { value: this.read(element), arity: 'required' };
    const item = this.#readItem(element.elementType);
    return element.optional ? { ...item, arity: 'optional' } : item;
  }

  #readMembers(signatures: TSSignature[]): Annotation {
    const object: ObjectAnnotation = { type: 'members', members: [] };
    for (const signature of signatures) {
      if (signature.type === 'TSIndexSignature') {
        const isForStrings =
          signature.parameters[0]?.typeAnnotation.typeAnnotation.type === 'TSStringKeyword';
        if (isForStrings) object.values = this.read(signature.typeAnnotation.typeAnnotation);
        else object.isOpen = true;
        continue;
      }
      if (signature.type !== 'TSPropertySignature' && signature.type !== 'TSMethodSignature') return FUNCTION;
      const key = propertyKey(signature.key, signature.computed);
      if (key === undefined) object.isOpen = true;
      else object.members.push({ key, value: this.#readMember(signature), isOptional: signature.optional });
    }
    return object;
  }

  #readMember(signature: NodeOf<'TSPropertySignature' | 'TSMethodSignature'>): Annotation {
    if (signature.type === 'TSPropertySignature') {
      return signature.typeAnnotation ? this.read(signature.typeAnnotation.typeAnnotation) : ANY;
    }
    // To check an accessor would be to run it.
    return signature.kind === 'method' ? FUNCTION : ANY;
  }

  #readArguments(list: TSTypeParameterInstantiation | null | undefined): Annotation[] {
    return (list?.params ?? []).map((argument) => this.read(argument));
  }

  #readReference(name: Node, list: TSTypeParameterInstantiation | null | undefined): Annotation {
    const names = namesIn(name);
    const variable = this.scopes.variableOf(names[0]);
    const declaration = variable?.defs
      .map(({ node }) => asNode(node))
      .find(({ type }) => type === 'TSTypeParameter');
    if (declaration?.type !== 'TSTypeParameter') {
      const path = names.map((identifier) => identifier.name);
      return { type: 'reference', path, variable, typeArguments: this.#readArguments(list) };
    }
    if (parentOf(declaration).type === 'TSInferType') return needsCompiler('an inferred type');
    return { type: 'parameter', parameter: this.typeParameter(declaration) };
  }

  #readImport({ source, qualifier, typeArguments }: NodeOf<'TSImportType'>): Annotation {
    const specifier = stringValue(source);
    if (specifier === undefined) return needsCompiler('this type');
    const path = namesIn(qualifier).map(({ name }) => name);
    return { type: 'reference', specifier, path, typeArguments: this.#readArguments(typeArguments) };
  }

  #readQuery({ exprName }: NodeOf<'TSTypeQuery'>): Annotation {
    const definitions = this.scopes.variableOf(exprName)?.defs ?? [];
    if (definitions.some(({ type }) => type === 'FunctionName' || type === 'ClassName')) return FUNCTION;
    const node = definitions
      .map((each) => asNode(each.node))
      .find(({ type }) => type === 'VariableDeclarator');
    const isInferred =
      node?.type === 'VariableDeclarator' && node.id.type === 'Identifier' && !annotationOf(node.id);
    return isInferred && node.init ? valueType(node.init) : needsCompiler('a typeof type');
  }

  /** Over `keyof` or a type parameter, it keeps what is optional there, and so is no plain record. */
  #readMapped({ constraint, nameType, optional, typeAnnotation }: NodeOf<'TSMappedType'>): Annotation {
    const keys = this.read(constraint);
    if (nameType || keys.type === 'keyof' || keys.type === 'parameter') {
      return needsCompiler('this mapped type');
    }
    const record = reference('Record', keys, typeAnnotation ? this.read(typeAnnotation) : ANY);
    return optional ? reference('Partial', record) : record;
  }
}
