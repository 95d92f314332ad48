// The static type of what a parsed text accepts.
import type { ParseExpression } from './grammar/parser.js';
import type { Callable, Entries, Expression, Generic, Parameter, Term } from './grammar/syntax-tree.js';
import type { Certain, Infer } from './infer.js';
import type { IsLiteral } from './is.js';
import type { Bound, Bounds, InstanceofBounds, NameBounds, ScopedNameBounds } from './names.js';
import type { AnyFunction } from './type.js';

/** The names of `define` or `signature`. `Self` is the text that `this` stands for. A plain expression has no scope. */
export interface Scope<Names = unknown, Self = unknown> {
  names: Names;
  self: Self;
}

export type DefinedIn<Names> = (keyof Names & string) | 'this';

/** `Open` has the texts that are being worked out. The compiler cannot put off a tuple, so there it ends a circle. */
type FromNamed<Type, Names, Open> =
  Type extends Open ? unknown
  : Type extends string ? FromText<Type, 'value', Scope<Names, Type>, Open | Type>
  : Infer<Type>;

type FromReference<Name, Side extends Bound, Where, Open> =
  Where extends Scope<infer Names, infer Self> ?
    Side extends 'value' ? FromNamed<Name extends keyof Names ? Names[Name] : Self, Names, Open>
    : Name extends keyof Names ? Certain<Exclude<Names[Name], string>>
    : never
  : never;

/** The terms of a parameter list, as a tuple. Only trailing optional ones can be left out. */
type ListOf<Parameters> =
  Parameters extends [Parameter<string, infer Terms, infer Use>, ...infer Others] ?
    Use extends 'required' ? [Terms, ...ListOf<Others>]
    : Use extends 'rest' ? Terms[]
    : Others extends Parameter<string, unknown, 'optional' | 'rest'>[] ?
      [(Terms | undefined)?, ...ListOf<Others>]
    : [Terms | undefined, ...ListOf<Others>]
  : [];

/** Works out each item of a tuple or property of an object, and keeps its modifiers. */
type FromEach<Holder, Side extends Bound, Where, Open = never> = {
  [Key in keyof Holder]: FromTerms<Holder[Key], Side, Where, Open>;
};

export type FromParameters<Parameters, Where> = Extract<
  FromEach<ListOf<Parameters>, 'value', Where>,
  unknown[]
>;

type FromCallable<Form, Content, Where> =
  Content extends Callable<infer Parameters, infer Result> ?
    Form extends 'constructor' ?
      new (...args: FromParameters<Parameters, Where>) => FromTerms<Result, 'value', Where>
    : Parameters extends [Parameter<'this', infer This>, ...infer Others] ?
      (
        this: FromTerms<This, 'value', Where>,
        ...args: FromParameters<Others, Where>
      ) => FromTerms<Result, 'value', Where>
    : (...args: FromParameters<Parameters, Where>) => FromTerms<Result, 'value', Where>
  : never;

type KeysOf<Key> = unknown extends Key ? PropertyKey : Extract<Key, PropertyKey>;

type FromRecord<Content, Where> =
  Content extends Entries<infer Key, infer Value> ?
    { [Own in KeysOf<FromTerms<Key, 'value', Where>>]: FromTerms<Value, 'value', Where> }
  : never;

type FromMap<Content, Side extends Bound, Where, IsReadonly> =
  Content extends Entries<infer Key, infer Value> ?
    IsReadonly extends true ?
      ReadonlyMap<FromTerms<Key, Side, Where>, FromTerms<Value, Side, Where>>
    : Map<FromTerms<Key, Side, Where>, FromTerms<Value, Side, Where>>
  : never;

/** A string has a `length`, and so may have the static type of an object, which still refuses it. */
type OnlyObjects<Value> =
  [Extract<string | number | boolean | bigint | symbol, Value>] extends [never] ? Value : never;

type FromObject<Properties, Side extends Bound, Where> =
  keyof Properties extends never ?
    Side extends 'value' ?
      object
    : never
  : Side extends 'value' ? { [Key in keyof Properties]: FromTerms<Properties[Key], Side, Where> }
  : OnlyObjects<FromEach<Properties, Side, Where>>;

type FromReadonly<Terms, Side extends Bound, Where, Open> =
  Terms extends Term<'array', infer Items> ? readonly FromTerms<Items, Side, Where>[]
  : Terms extends Term<'set', infer Items> ? ReadonlySet<FromTerms<Items, Side, Where>>
  : Terms extends Term<'map', infer Content> ? FromMap<Content, Side, Where, true>
  : Readonly<FromTerms<Terms, Side, Where, Open>>;

/** Here `{}` is any value but `null` and `undefined`. */
type FromMember<Terms, Side extends Bound, Where, Open> =
  [Side, Terms, Term<'object'>] extends ['value', Term<'object'>, Terms] ? NonNullable<unknown>
  : FromTerms<Terms, Side, Where, Open>;

type FromIntersection<Members, Side extends Bound, Where, Open> =
  Members extends [infer Left, infer Right] ?
    FromMember<Left, Side, Where, Open> & FromMember<Right, Side, Where, Open>
  : never;

type AsWeakKey<Key> = [Key] extends [WeakKey] ? Key : object;

/** Before TypeScript 5.7 a view has no type parameter. Since then, its `slice` gives one on an `ArrayBuffer`. */
type ViewOn<View, Buffer> =
  [Buffer] extends [Term<'name', 'arraybuffer'>] ?
    View extends { slice(): infer Copy } ?
      Copy
    : View & { readonly buffer: ArrayBuffer }
  : View;

type FromGeneric<Content, Where> =
  Content extends Generic<'weakmap', Entries<infer Key, infer Value>> ?
    WeakMap<AsWeakKey<FromTerms<Key, 'value', Where>>, FromTerms<Value, 'value', Where>>
  : Content extends Generic<infer Name, infer Item> ?
    Name extends 'weakset' ? WeakSet<AsWeakKey<FromTerms<Item, 'value', Where>>>
    : Name extends 'asynciterable' ? AsyncIterable<FromTerms<Item, 'value', Where>>
    : Name extends 'promiselike' ? PromiseLike<FromTerms<Item, 'value', Where>>
    : ViewOn<ScopedNameBounds<Name>['value'], Item>
  : never;

/** For the forms of which a check sees less than the compiler, or more. */
type CertainOf<Form> =
  Form extends 'function' | 'constructor' ? AnyFunction
  : Form extends 'promise' ? PromiseLike<unknown>
  : Form extends 'iterable' ? Iterable<unknown>
  : never;

type FromStructure<Form, Content, Side extends Bound, Where, Open> =
  Form extends 'object' ? FromObject<Content, Side, Where>
  : Form extends 'reference' ? FromReference<Content, Side, Where, Open>
  : Form extends 'tuple' ? FromEach<Content, Side, Where, Open>
  : Form extends 'readonly' ? FromReadonly<Content, Side, Where, Open>
  : Form extends 'intersection' ? FromIntersection<Content, Side, Where, Open>
  : Form extends 'set' ? Set<FromTerms<Content, Side, Where>>
  : Form extends 'map' ? FromMap<Content, Side, Where, false>
  : Side extends 'certain' ? CertainOf<Form>
  : Form extends 'bounded' ? FromTerms<Content, Side, Where, Open>
  : Form extends 'record' ? FromRecord<Content, Where>
  : Form extends 'promise' ? Promise<FromTerms<Content, Side, Where>>
  : Form extends 'iterable' ? Iterable<FromTerms<Content, Side, Where>>
  : Form extends 'arraylike' ? ArrayLike<FromTerms<Content, Side, Where>>
  : Form extends 'generic' ? FromGeneric<Content, Where>
  : FromCallable<Form, Content, Where>;

type ArrayOf<Item> = [Item] extends [never] ? never : Item[];

/** A number that the compiler cannot spell is any number, of which none is certain. */
type FromLiteral<Value, Side> =
  Side extends 'value' ? Value
  : number extends Value ? never
  : bigint extends Value ? never
  : Value;

/** What is no term, as the `undefined` of an optional one, stays as it is. */
export type FromTerms<Terms, Side extends Bound, Where, Open = never> =
  Terms extends Term<infer Form, infer Content> ?
    Form extends 'name' ? (Where extends Scope ? ScopedNameBounds<Content> : NameBounds<Content>)[Side]
    : Form extends 'literal' ? FromLiteral<Content, Side>
    : Form extends 'array' ?
      Side extends 'value' ?
        FromTerms<Content, Side, Where>[]
      : ArrayOf<FromTerms<Content, Side, Where>>
    : Form extends 'instanceof' ? InstanceofBounds<Content>[Side]
    : FromStructure<Form, Content, Side, Where, Open>
  : Terms;

type DefinedAt<Where> = Where extends Scope<infer Names> ? DefinedIn<Names> : never;

export type FromText<Text extends string, Side extends Bound, Where = undefined, Open = never> =
  IsLiteral<Text> extends false ? Bounds<unknown>[Side]
  : Text extends '' ? unknown
  : ParseExpression<Text, DefinedAt<Where>> extends Expression<infer Terms, infer Optional> ?
    FromTerms<Terms, Side, Where, Open> | (Optional extends true ? undefined : never)
  : Bounds<unknown>[Side];
