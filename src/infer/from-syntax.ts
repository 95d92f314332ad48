// The static type of what a parsed text accepts.
import type { ParseExpression } from './grammar/parser.js';
import type { Expression, Pair, PairForm, Parameter, SyntaxNode } from './grammar/syntax-tree.js';
import type { Certain, Infer } from './infer.js';
import type {
  Extent,
  Inferred,
  InferredFromInstanceof,
  InferredFromName,
  InferredFromScopedName,
} from './names.js';
import type { IsLiteral } from './predicates.js';
import type { AnyFunction } from './type.js';

/** The names of `define` or `signature`. `Self` is the text that `this` stands for. A plain expression has no scope. */
export interface NameScope<Names = unknown, Self = unknown> {
  names: Names;
  self: Self;
}

export type DefinedIn<Names> = (keyof Names & string) | 'this';

/**
 * `InProgress` is the union of the texts being expanded. The compiler expands tuples eagerly, so a text that recurs
 * through a tuple must be cut off with `unknown`.
 */
type FromNamed<Type, Names, InProgress> =
  Type extends InProgress ? unknown
  : Type extends string ? FromText<Type, 'value', NameScope<Names, Type>, InProgress | Type>
  : Infer<Type>;

type FromReference<Name, Side extends Extent, InScope, InProgress> =
  InScope extends NameScope<infer Names, infer Self> ?
    Side extends 'value' ? FromNamed<Name extends keyof Names ? Names[Name] : Self, Names, InProgress>
    : Name extends keyof Names ? Certain<Exclude<Names[Name], string>>
    : never
  : never;

/** The nodes of a parameter list, as a tuple. Only trailing optional ones can be left out. */
type ListOf<Parameters> =
  Parameters extends [Parameter<string, infer Nodes, infer OwnArity>, ...infer Others] ?
    OwnArity extends 'required' ? [Nodes, ...ListOf<Others>]
    : OwnArity extends 'rest' ? Nodes[]
    : Others extends Parameter<string, unknown, 'optional' | 'rest'>[] ?
      [(Nodes | undefined)?, ...ListOf<Others>]
    : [Nodes | undefined, ...ListOf<Others>]
  : [];

/** Works out each item of a tuple or property of an object, and keeps its modifiers. */
type FromEach<Holder, Side extends Extent, InScope, InProgress = never> = {
  [Key in keyof Holder]: FromNodes<Holder[Key], Side, InScope, InProgress>;
};

export type FromParameters<Parameters, InScope> = Extract<
  FromEach<ListOf<Parameters>, 'value', InScope>,
  unknown[]
>;

type FromFunction<Parameters, Result, InScope> =
  Parameters extends [Parameter<'this', infer This>, ...infer Others] ?
    (
      this: FromNodes<This, 'value', InScope>,
      ...args: FromParameters<Others, InScope>
    ) => FromNodes<Result, 'value', InScope>
  : (...args: FromParameters<Parameters, InScope>) => FromNodes<Result, 'value', InScope>;

type KeysOf<Key> = unknown extends Key ? PropertyKey : Extract<Key, PropertyKey>;

/**
 * `never` if a primitive is assignable to `Value`, as a string is to `{ length: number }`. The check refuses
 * primitives, so it is not certain to accept such a type.
 */
type OnlyObjects<Value> =
  [Extract<string | number | boolean | bigint | symbol, Value>] extends [never] ? Value : never;

type FromObject<Properties, Side extends Extent, InScope> =
  keyof Properties extends never ?
    Side extends 'value' ?
      object
    : never
  : Side extends 'value' ? { [Key in keyof Properties]: FromNodes<Properties[Key], Side, InScope> }
  : OnlyObjects<FromEach<Properties, Side, InScope>>;

type FromReadonly<Nodes, Side extends Extent, InScope, InProgress> =
  Nodes extends SyntaxNode<'array', infer Items> ? readonly FromNodes<Items, Side, InScope>[]
  : Nodes extends SyntaxNode<'set', infer Items> ? ReadonlySet<FromNodes<Items, Side, InScope>>
  : Nodes extends SyntaxNode<'map', Pair<infer Key, infer Value>> ?
    ReadonlyMap<FromNodes<Key, Side, InScope>, FromNodes<Value, Side, InScope>>
  : Readonly<FromNodes<Nodes, Side, InScope, InProgress>>;

/** A member of an intersection, where `{}` is any value but `null` and `undefined`. */
type FromMember<Nodes, Side extends Extent, InScope, InProgress> =
  [Side, Nodes, SyntaxNode<'object'>] extends ['value', SyntaxNode<'object'>, Nodes] ? NonNullable<unknown>
  : FromNodes<Nodes, Side, InScope, InProgress>;

type AsWeakKey<Key> = [Key] extends [WeakKey] ? Key : object;

/**
 * A typed array or `DataView` with its buffer type. Before TypeScript 5.7 these have no type parameter, so
 * `Uint8Array<ArrayBuffer>` cannot be written here. The return type of `slice` gives it in the versions that have it.
 */
type ViewOn<View, Buffer> =
  [Buffer] extends [SyntaxNode<'name', 'arraybuffer'>] ?
    View extends { slice(): infer Copy } ?
      Copy
    : View & { readonly buffer: ArrayBuffer }
  : View;

/**
 * What a check always accepts, for forms that it does not test as the compiler does. Any function passes a function
 * type, for example, and no value is sure to pass a bound.
 */
type CertainOf<Form> =
  Form extends 'function' | 'constructor' ? AnyFunction
  : Form extends 'promise' ? PromiseLike<unknown>
  : Form extends 'iterable' ? Iterable<unknown>
  : never;

type FromPair<Form, Content, Side extends Extent, InScope, InProgress> =
  Content extends Pair<infer First, infer Second> ?
    Form extends 'intersection' ?
      FromMember<First, Side, InScope, InProgress> & FromMember<Second, Side, InScope, InProgress>
    : Form extends 'map' ? Map<FromNodes<First, Side, InScope>, FromNodes<Second, Side, InScope>>
    : Side extends 'certain' ? CertainOf<Form>
    : Form extends 'function' ? FromFunction<First, Second, InScope>
    : Form extends 'record' ?
      { [Key in KeysOf<FromNodes<First, 'value', InScope>>]: FromNodes<Second, 'value', InScope> }
    : Form extends 'weakmap' ?
      WeakMap<AsWeakKey<FromNodes<First, 'value', InScope>>, FromNodes<Second, 'value', InScope>>
    : Form extends 'view' ? ViewOn<InferredFromScopedName<First>['value'], Second>
    : new (...args: FromParameters<First, InScope>) => FromNodes<Second, 'value', InScope>
  : never;

type FromStructure<Form, Content, Side extends Extent, InScope, InProgress> =
  Form extends 'object' ? FromObject<Content, Side, InScope>
  : Form extends 'reference' ? FromReference<Content, Side, InScope, InProgress>
  : Form extends 'tuple' ? FromEach<Content, Side, InScope, InProgress>
  : Form extends 'readonly' ? FromReadonly<Content, Side, InScope, InProgress>
  : Form extends 'set' ? Set<FromNodes<Content, Side, InScope>>
  : Form extends PairForm ? FromPair<Form, Content, Side, InScope, InProgress>
  : Side extends 'certain' ? CertainOf<Form>
  : Form extends 'bounded' ? FromNodes<Content, Side, InScope, InProgress>
  : Form extends 'promise' ? Promise<FromNodes<Content, Side, InScope>>
  : Form extends 'iterable' ? Iterable<FromNodes<Content, Side, InScope>>
  : Form extends 'arraylike' ? ArrayLike<FromNodes<Content, Side, InScope>>
  : Form extends 'asynciterable' ? AsyncIterable<FromNodes<Content, Side, InScope>>
  : Form extends 'promiselike' ? PromiseLike<FromNodes<Content, Side, InScope>>
  : WeakSet<AsWeakKey<FromNodes<Content, Side, InScope>>>;

type ArrayOf<Item> = [Item] extends [never] ? never : Item[];

/** A literal such as `1e3` is inferred as `number`, and then no value is certain to pass. */
type FromLiteral<Value, Side> =
  Side extends 'value' ? Value
  : number extends Value ? never
  : bigint extends Value ? never
  : Value;

/** What is not a node, such as the `undefined` of an optional item, stays as it is. */
export type FromNodes<Nodes, Side extends Extent, InScope, InProgress = never> =
  Nodes extends SyntaxNode<infer Form, infer Content> ?
    Form extends 'name' ?
      (InScope extends NameScope ? InferredFromScopedName<Content> : InferredFromName<Content>)[Side]
    : Form extends 'literal' ? FromLiteral<Content, Side>
    : Form extends 'array' ?
      Side extends 'value' ?
        FromNodes<Content, Side, InScope>[]
      : ArrayOf<FromNodes<Content, Side, InScope>>
    : Form extends 'instanceof' ? InferredFromInstanceof<Content>[Side]
    : FromStructure<Form, Content, Side, InScope, InProgress>
  : Nodes;

type DefinedAt<InScope> = InScope extends NameScope<infer Names> ? DefinedIn<Names> : never;

export type FromText<Text extends string, Side extends Extent, InScope = undefined, InProgress = never> =
  IsLiteral<Text> extends false ? Inferred<unknown>[Side]
  : Text extends '' ? unknown
  : ParseExpression<Text, DefinedAt<InScope>> extends Expression<infer Nodes, infer Optional> ?
    FromNodes<Nodes, Side, InScope, InProgress> | (Optional extends true ? undefined : never)
  : Inferred<unknown>[Side];
