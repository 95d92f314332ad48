// The static types of a function that has a signature.
import type { NoNames, Signature } from './defined.js';
import type { DefinedIn, FromNodes, FromParameters, NameScope } from './from-syntax.js';
import type { ParseSignature } from './grammar/signatures.js';
import type { Callable, Parameter, SyntaxNode } from './grammar/syntax-tree.js';
import type { IsLiteral } from './predicates.js';
import type { Branded } from './type.js';

type TextOf<Given> = Given extends Signature<infer Text> ? Text : Given & string;

type NamesOf<Given> = Given extends Signature<string, infer Names> ? Names : NoNames;

/** In a signature, `this` is any object. */
type ScopeOf<Given> = NameScope<NamesOf<Given>, 'objectable'>;

/** Stands for a signature that the compiler cannot read. */
type Unknown = [Callable<[Parameter<string, SyntaxNode<'name', 'unknown'>, 'rest'>], undefined>];

type OverloadsOf<Given> =
  IsLiteral<TextOf<Given>> extends false ? Unknown
  : ParseSignature<TextOf<Given>, DefinedIn<NamesOf<Given>>> extends infer Overloads extends Callable[] ?
    Overloads
  : Unknown;

/** The parameter lists of the overloads, as a union. */
type Lists<Overload, InScope> =
  Overload extends Callable<infer Parameters> ? FromParameters<Parameters, InScope> : never;

type Head<List> =
  List extends unknown[] ?
    List extends [] ?
      undefined
    : List[0] | ([] extends List ? undefined : never)
  : never;

type Tail<List> =
  List extends [] ? []
  : List extends [unknown?, ...infer Others] ? Others
  : never;

/** Whether a list is empty, or is nothing but a rest. */
type HasNoFixedItems<List> =
  List extends unknown[] ?
    keyof List & '0' extends never ?
      true
    : false
  : never;

/** One list that takes what any of them does. */
type Merged<List extends unknown[]> =
  [List] extends [[]] ? []
  : HasNoFixedItems<List> extends true ? List[number][]
  : [] extends List ? [Head<List>?, ...Merged<Tail<List>>]
  : [Head<List>, ...Merged<Tail<List>>];

/** The parameters of the function that is given to `typed`. */
export type SignatureParameters<Given> =
  OverloadsOf<Given> extends [infer Only] ? Lists<Only, ScopeOf<Given>>
  : Merged<Lists<OverloadsOf<Given>[number], ScopeOf<Given>>>;

type ResultOf<Overload, InScope> =
  Overload extends Callable<unknown, infer Result> ?
    [Result] extends [undefined] ?
      unknown
    : FromNodes<Result, 'value', InScope>
  : never;

/** A function may return any thenable for a `Promise<T>`. */
type Returnable<Result> = Result extends Promise<infer Resolved> ? PromiseLike<Resolved> : Result;

/** What the function that is given to `typed` may return. */
export type SignatureResult<Given> = Returnable<ResultOf<OverloadsOf<Given>[number], ScopeOf<Given>>>;

/** The wrapper's return type. The function's own wins where the signature has `unknown`, `object` or a bare promise. */
type MostSpecific<Declared, Own> =
  unknown extends Declared ? Own
  : object extends Declared ?
    [Own] extends [Declared] ?
      Own
    : Declared
  : Promise<unknown> extends Declared ?
    [Own] extends [PromiseLike<infer Resolved>] ?
      Promise<Resolved>
    : Declared
  : Declared;

type CallOf<Overload, InScope, Own, This> =
  unknown extends This ? (...args: Lists<Overload, InScope>) => MostSpecific<ResultOf<Overload, InScope>, Own>
  : (this: This, ...args: Lists<Overload, InScope>) => MostSpecific<ResultOf<Overload, InScope>, Own>;

type CallsOf<Overloads, InScope, Own, This> =
  Overloads extends [infer First, ...infer Others] ?
    CallOf<First, InScope, Own, This> & CallsOf<Others, InScope, Own, This>
  : unknown;

/** The wrapper of a function that returns `Own`. */
export type SignedFunction<Given, Own, This> = CallsOf<OverloadsOf<Given>, ScopeOf<Given>, Own, This>;

/** What an optional parameter holds when it is left out: the fallback of a name that has one. */
type FallbackOf<Nodes, Names> =
  [Nodes] extends [SyntaxNode<'reference', infer Name extends keyof Names>] ?
    Names[Name] extends Branded<unknown, unknown, 'optional', infer Fallback> ?
      Fallback
    : undefined
  : undefined;

type Filled<Value, Fallback> = Exclude<Value, undefined> | Exclude<Fallback, Exclude<Value, undefined>>;

type BoundValue<One extends Parameter, Given> =
  One['arity'] extends 'rest' ? FromNodes<One['nodes'], 'value', ScopeOf<Given>>[]
  : One['arity'] extends 'required' ? FromNodes<One['nodes'], 'value', ScopeOf<Given>>
  : Filled<FromNodes<One['nodes'], 'value', ScopeOf<Given>>, FallbackOf<One['nodes'], NamesOf<Given>>>;

type ParametersIn<Overload> = Overload extends Callable<(infer One extends Parameter)[]> ? One : never;

type Flatten<Value> = { [Key in keyof Value]: Value[Key] } & {};

/**
 * The result for one overload. Other overloads' parameters are added as `undefined`, so the union can be destructured.
 */
type BoundTo<Overload, Given> =
  Overload extends unknown ?
    Flatten<
      { [One in ParametersIn<Overload> as One['name']]: BoundValue<One, Given> } & {
        [
          Other in Exclude<ParametersIn<OverloadsOf<Given>[number]>['name'], ParametersIn<Overload>['name']>
        ]?: undefined;
      }
    >
  : never;

/** What `bindArguments` returns for a signature. */
export type BoundSignature<Given> =
  IsLiteral<TextOf<Given>> extends true ? BoundTo<OverloadsOf<Given>[number], Given>
  : Record<string, unknown>;
