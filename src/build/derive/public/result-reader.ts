// The objects that a function is declared to return.
import type { TSType } from 'oxc-parser';
import { isOneOf } from '../../source/syntax.js';
import { tagsOf } from '../annotations/doc-comments.js';
import { RESULT_TAGS } from '../functions/contextual-types.js';
import type { DeclarationReader } from './declaration-reader.js';
import { resultOf } from './declared-members.js';
import {
  type DeclaredSignature,
  type DeclaredValue,
  identityOf,
  isHidden,
  mergeDeclared,
  type TypeWithArguments,
  withoutArguments,
} from './declared-value.js';
import { aliasedBy, typeOfAnnotation, typesIn } from './documented-types.js';
import { RecursiveCache } from './recursive-cache.js';
import { applyUtility, isUtility, lookUpType, type NamedType, partsOf } from './type-names.js';
import { PLAIN_TYPE, valueOfNamed, valueOfType } from './type-values.js';

interface DeclaredResult {
  /** The types that the result may have. */
  direct: DeclaredValue[];
  /** The types that the awaited result may have. */
  promised: DeclaredValue[];
  /** Whether it may also be an object of a type that is not written, cannot be read, or is another package's. */
  isOpen: boolean;
}

const NO_OBJECT: DeclaredResult = { direct: [], promised: [], isOpen: false };
const OPEN: DeclaredResult = { ...NO_OBJECT, isOpen: true };

/** Unites results. A single one keeps its identity, so that a large union that many functions return is walked once. */
function eitherOf(all: DeclaredResult[]): DeclaredResult {
  const results = [...new Set(all)].filter((result) => result !== NO_OBJECT);
  if (results.length === 1) return results[0];
  return {
    direct: [...new Set(results.flatMap(({ direct }) => direct))],
    promised: [...new Set(results.flatMap(({ promised }) => promised))],
    isOpen: results.some(({ isOpen }) => isOpen),
  };
}

function allOf(results: DeclaredResult[]): DeclaredResult {
  const all = eitherOf(results);
  return all.direct.length > 0 ? { ...all, direct: [mergeDeclared(all.direct)] } : all;
}

function resultWith(value: DeclaredValue): DeclaredResult {
  if (value.members.size + value.signatures.length > 0) return { ...NO_OBJECT, direct: [value] };
  return value.unreadableType ? OPEN : NO_OBJECT;
}

function resultTypesOf(signature: DeclaredSignature): TypeWithArguments[] {
  const { module, node, doc, result } = signature;
  if (result) return [result];
  if (!module.isTypeScript && !doc) {
    const comments = module.comments.on(node);
    return comments.flatMap((comment) => typesIn(tagsOf(comment.tags, ...RESULT_TAGS), comment, module));
  }
  const type = resultOf(node);
  return type ? [{ ...signature, node: type }] : [];
}

/**
 * Reads return types. A returned object's type parameters stand for their constraints, so a `Store<string>` accepts
 * what any `Store` does. Each type is therefore read once, whatever type arguments it is returned with.
 */
export class ResultReader {
  readonly #cache = new RecursiveCache(() => OPEN);

  constructor(readonly reader: DeclarationReader) {}

  of(signatures: DeclaredSignature[]): DeclaredResult {
    const results = signatures.flatMap((signature) => {
      // The result of `new` is read elsewhere, as `DeclaredValue.instance`.
      if (signature.node.type.includes('Construct')) return [];
      const types = resultTypesOf(signature);
      return types.length > 0 ? types.map((type) => this.#ofType(type)) : OPEN;
    });
    return eitherOf(results);
  }

  #ofType(type: TypeWithArguments): DeclaredResult {
    return this.#cache.get(identityOf(type), () => this.#read(type));
  }

  #read(type: TypeWithArguments): DeclaredResult {
    const { reader } = this;
    const { node } = type;
    const inner = (part: TSType): DeclaredResult => this.#ofType({ ...type, node: part });
    switch (node.type) {
      case 'TSUnionType':
        return eitherOf(node.types.map(inner));
      case 'TSIntersectionType':
        return allOf(node.types.filter((part) => !this.#holdsOnlyData({ ...type, node: part })).map(inner));
      case 'TSJSDocNullableType':
      case 'TSJSDocNonNullableType':
        return inner(node.typeAnnotation);
      case 'TSImportType':
      case 'TSTypeReference':
        return this.#ofNamed(lookUpType(node, type, reader.finder), type);
      case 'TSObjectKeyword':
        return OPEN;
    }
    if (PLAIN_TYPE.test(node.type) || isOneOf(node, 'TSThisType', 'TSTypePredicate')) return NO_OBJECT;
    const bare = withoutArguments(type);
    return resultWith(reader.cache.get(`result ${identityOf(bare)}`, () => valueOfType(bare, reader)));
  }

  #ofNamed(named: NamedType, place: TypeWithArguments): DeclaredResult {
    const { text, bound, found, given } = named;
    if (bound) return this.#ofType(bound);
    if (!found && given.length > 0 && ['Promise', 'PromiseLike'].includes(text)) {
      const { direct, promised, isOpen } = this.#ofType(given[0]);
      return { direct: [], promised: [...direct, ...promised], isOpen };
    }
    if (isUtility(named)) {
      const whole = this.#ofType(given[0]);
      return { ...whole, direct: whole.direct.map((value) => applyUtility(named, value)) };
    }
    const meant = this.#meantBy(named);
    if (meant) return this.#ofType(meant);
    const declaration = found?.kind === 'alias' ? found.parts[0] : found;
    if (!declaration || !('module' in declaration) || !this.reader.isOwn(declaration.module)) return OPEN;
    // A JavaScript class's methods are checked by their own JSDoc, so its type is not read here.
    if (declaration === found && found.kind === 'class' && !found.module.isTypeScript) return OPEN;
    if ('node' in declaration && isHidden(declaration)) return OPEN;
    return resultWith(valueOfNamed({ ...named, given: [] }, place, this.reader));
  }

  /** Whether a part of an intersection adds no overload to the methods of the others, though it cannot be read. */
  #holdsOnlyData(type: TypeWithArguments): boolean {
    const { node } = type;
    if (node.type !== 'TSTypeReference') return node.type === 'TSMappedType';
    const named = lookUpType(node, type, this.reader.finder);
    const { text, bound, found, given } = named;
    if (bound ?? isUtility(named)) return this.#holdsOnlyData(bound ?? given[0]);
    return found ? found.kind === 'typeParameter' && !found.parameter.constraint : text === 'Record';
  }

  /** The type behind a name that is an alias, a `@typedef` or a constrained type parameter. */
  #meantBy({ found, given }: NamedType): TypeWithArguments | undefined {
    if (found?.kind === 'typedef') return aliasedBy(found);
    if (found?.kind === 'typeParameter') return typeOfAnnotation(found.parameter.constraint, found.module);
    const [part] = found?.kind === 'alias' ? partsOf(found, given) : [];
    if (part?.node.type !== 'TSTypeAliasDeclaration' || !this.reader.isOwn(part.module)) return undefined;
    return { ...part, node: part.node.typeAnnotation };
  }
}
