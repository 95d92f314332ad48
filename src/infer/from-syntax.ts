// The static type of what a parsed text accepts.
import type { ParseExpression } from './grammar/parser.js';
import type { Callable, Entries, Expression, Generic, Parameter, SyntaxNode } from './grammar/syntax-tree.js';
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

/** `InProgress` has the texts that are being worked out. The compiler cannot put off a tuple, so there it ends a circle. */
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

/** The terms of a parameter list, as a tuple. Only trailing optional ones can be left out. */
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

type FromCallable<Form, Content, InScope> =
  Content extends Callable<infer Parameters, infer Result> ?
    Form extends 'constructor' ?
      new (...args: FromParameters<Parameters, InScope>) => FromNodes<Result, 'value', InScope>
    : Parameters extends [Parameter<'this', infer This>, ...infer Others] ?
      (
        this: FromNodes<This, 'value', InScope>,
        ...args: FromParameters<Others, InScope>
      ) => FromNodes<Result, 'value', InScope>
    : (...args: FromParameters<Parameters, InScope>) => FromNodes<Result, 'value', InScope>
  : never;

type KeysOf<Key> = unknown extends Key ? PropertyKey : Extract<Key, PropertyKey>;

type FromRecord<Content, InScope> =
  Content extends Entries<infer Key, infer Value> ?
    { [Own in KeysOf<FromNodes<Key, 'value', InScope>>]: FromNodes<Value, 'value', InScope> }
  : never;

type FromMap<Content, Side extends Extent, InScope, IsReadonly> =
  Content extends Entries<infer Key, infer Value> ?
    IsReadonly extends true ?
      ReadonlyMap<FromNodes<Key, Side, InScope>, FromNodes<Value, Side, InScope>>
    : Map<FromNodes<Key, Side, InScope>, FromNodes<Value, Side, InScope>>
  : never;

/** A string has a `length`, and so may have the static type of an object, which still refuses it. */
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
  : Nodes extends SyntaxNode<'map', infer Content> ? FromMap<Content, Side, InScope, true>
  : Readonly<FromNodes<Nodes, Side, InScope, InProgress>>;

/** Here `{}` is any value but `null` and `undefined`. */
type FromMember<Nodes, Side extends Extent, InScope, InProgress> =
  [Side, Nodes, SyntaxNode<'object'>] extends ['value', SyntaxNode<'object'>, Nodes] ? NonNullable<unknown>
  : FromNodes<Nodes, Side, InScope, InProgress>;

type FromIntersection<Members, Side extends Extent, InScope, InProgress> =
  Members extends [infer Left, infer Right] ?
    FromMember<Left, Side, InScope, InProgress> & FromMember<Right, Side, InScope, InProgress>
  : never;

type AsWeakKey<Key> = [Key] extends [WeakKey] ? Key : object;

/** Before TypeScript 5.7 a view has no type parameter. Since then, its `slice` gives one on an `ArrayBuffer`. */
type ViewOn<View, Buffer> =
  [Buffer] extends [SyntaxNode<'name', 'arraybuffer'>] ?
    View extends { slice(): infer Copy } ?
      Copy
    : View & { readonly buffer: ArrayBuffer }
  : View;

type FromGeneric<Content, InScope> =
  Content extends Generic<'weakmap', Entries<infer Key, infer Value>> ?
    WeakMap<AsWeakKey<FromNodes<Key, 'value', InScope>>, FromNodes<Value, 'value', InScope>>
  : Content extends Generic<infer Name, infer Item> ?
    Name extends 'weakset' ? WeakSet<AsWeakKey<FromNodes<Item, 'value', InScope>>>
    : Name extends 'asynciterable' ? AsyncIterable<FromNodes<Item, 'value', InScope>>
    : Name extends 'promiselike' ? PromiseLike<FromNodes<Item, 'value', InScope>>
    : ViewOn<InferredFromScopedName<Name>['value'], Item>
  : never;

/** For the forms of which a check sees less than the compiler, or more. */
type CertainOf<Form> =
  Form extends 'function' | 'constructor' ? AnyFunction
  : Form extends 'promise' ? PromiseLike<unknown>
  : Form extends 'iterable' ? Iterable<unknown>
  : never;

type FromStructure<Form, Content, Side extends Extent, InScope, InProgress> =
  Form extends 'object' ? FromObject<Content, Side, InScope>
  : Form extends 'reference' ? FromReference<Content, Side, InScope, InProgress>
  : Form extends 'tuple' ? FromEach<Content, Side, InScope, InProgress>
  : Form extends 'readonly' ? FromReadonly<Content, Side, InScope, InProgress>
  : Form extends 'intersection' ? FromIntersection<Content, Side, InScope, InProgress>
  : Form extends 'set' ? Set<FromNodes<Content, Side, InScope>>
  : Form extends 'map' ? FromMap<Content, Side, InScope, false>
  : Side extends 'certain' ? CertainOf<Form>
  : Form extends 'bounded' ? FromNodes<Content, Side, InScope, InProgress>
  : Form extends 'record' ? FromRecord<Content, InScope>
  : Form extends 'promise' ? Promise<FromNodes<Content, Side, InScope>>
  : Form extends 'iterable' ? Iterable<FromNodes<Content, Side, InScope>>
  : Form extends 'arraylike' ? ArrayLike<FromNodes<Content, Side, InScope>>
  : Form extends 'generic' ? FromGeneric<Content, InScope>
  : FromCallable<Form, Content, InScope>;

type ArrayOf<Item> = [Item] extends [never] ? never : Item[];

/** A number that the compiler cannot spell is any number, of which none is certain. */
type FromLiteral<Value, Side> =
  Side extends 'value' ? Value
  : number extends Value ? never
  : bigint extends Value ? never
  : Value;

/** What is no term, as the `undefined` of an optional one, stays as it is. */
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
