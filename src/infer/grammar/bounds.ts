import type { Measure } from '../../expression/syntax-tree.js';
import type { AtNumber, NumberIn, ParseNumber } from './literals.js';
import type { Compare } from './order.js';
import type { ParseSuffixes, ParseTerm } from './parser.js';
import type { Malformed, Pair, Parsed, SyntaxNode, Unsupported } from './syntax-tree.js';
import type { Capital, Mark, Name, NextToken } from './tokenizer.js';

export type NumericName = 'integer' | 'natural' | 'bigint' | 'number' | 'finite';

type MeasuresOfName<Word> =
  Word extends NumericName ? 'value'
  : Word extends 'string' | 'array' | 'arguments' | 'function' ? 'length'
  : Word extends 'map' | 'set' ? 'size'
  : Word extends 'null' | 'undefined' | 'void' | 'never' | 'boolean' | 'symbol' | 'date' | 'validdate' ? never
  : 'length' | 'size';

type MeasuresOfLiteral<Value> =
  Value extends string ? 'length'
  : Value extends boolean ? never
  : 'value';

type MeasuresOfNode<One> =
  One extends SyntaxNode<'name' | 'instanceof', infer Word> ? MeasuresOfName<Word>
  : One extends SyntaxNode<'literal', infer Value> ? MeasuresOfLiteral<Value>
  : One extends SyntaxNode<'reference'> ? Measure
  : One extends SyntaxNode<'array' | 'arraylike' | 'tuple' | 'function' | 'constructor'> ? 'length'
  : One extends SyntaxNode<'map' | 'set'> ? 'size'
  : One extends SyntaxNode<'record' | 'promise'> ? never
  : One extends SyntaxNode<'bounded' | 'readonly', infer Inner> ? MeasuresOf<Inner>
  : One extends SyntaxNode<'intersection', Pair<infer Left, infer Right>> ?
    MeasuresOf<Left> | MeasuresOf<Right>
  : 'length' | 'size';

type MeasuresLacking<Nodes> = Nodes extends unknown ? Exclude<Measure, MeasuresOfNode<Nodes>> : never;

/** The measures that every one of the nodes has. */
type MeasuresOf<Nodes> = Exclude<Measure, MeasuresLacking<Nodes>>;

type AdviceFor<Measures> =
  [Measures] extends [never] ? 'a type that has a number, a length or a size to bound'
  : 'value' extends Measures ? 'a bound on the number itself'
  : 'length' | 'size' extends Measures ? '".length" or ".size" before the bound'
  : `".${Measures & string}" before the bound`;

type Less = '<' | '<=';

/** A number as text, and its comparison operator. */
interface Limit<Value extends string = string, Comparison = string> {
  value: Value;
  comparison: Comparison;
}

/** Whether two limits leave no value. Limits with no whole number between them are caught only at run time. */
type IsEmpty<Lower, Upper> =
  [Lower, Upper] extends [Limit<infer Low, infer Above>, Limit<infer High, infer Below>] ?
    Compare<Low, High> extends 'greater' ? true
    : [Compare<Low, High>, '<'] extends ['equal', Above | Below] ? true
    : false
  : false;

type Floor<Subject, Measured> =
  Measured extends 'value' ?
    [Subject] extends [SyntaxNode<'name', 'natural'>] ?
      Limit<'0', '<='>
    : undefined
  : Limit<'0', '<='>;

type Bounded<Subject, Measured, Lower, Upper, Rest> =
  Measured extends MeasuresOf<Subject> ?
    true extends IsEmpty<Lower, Upper> | IsEmpty<Floor<Subject, Measured>, Upper> ?
      Malformed<'bounds that leave room for a value'>
    : Parsed<SyntaxNode<'bounded', Subject>, Rest>
  : Malformed<AdviceFor<MeasuresOf<Subject>>>;

/** The next token, which may be a comparison. A ">" that no number follows closes type arguments, so is left out. */
type NextComparison<Source> =
  NextToken<Source> extends Mark<'>', infer Rest> ?
    AtNumber<Rest> extends true ?
      NextToken<Source>
    : undefined
  : NextToken<Source>;

type ParseLimit<Subject, Measured, Lower, Source> =
  NextComparison<Source> extends Mark<infer Comparison extends Less | '>' | '>=', infer After> ?
    [Comparison, Lower] extends ['>' | '>=', Limit] ? Malformed<'"<" or "<=" after a lower bound'>
    : ParseNumber<After> extends Parsed<infer Value extends string, infer Rest> ?
      Bounded<Subject, Measured, Lower, Comparison extends Less ? Limit<Value, Comparison> : undefined, Rest>
    : Malformed<'a number'>
  : Lower extends Limit ? Bounded<Subject, Measured, Lower, undefined, Source>
  : Measured extends 'value' ? Parsed<Subject, Source>
  : Malformed<'a bound, such as "> 0"'>;

/** What may follow the subject of a bound. */
export type ParseMeasure<Subject, Lower, Source> =
  NextToken<Source> extends Mark<'.', infer After> ?
    NextToken<After> extends Name<infer Measured extends 'length' | 'size', infer Rest> ?
      ParseLimit<Subject, Measured, Lower, Rest>
    : NextToken<After> extends Name<`${Capital}${string}`> ?
      Unsupported<'a qualified name', 'the class name alone'>
    : Malformed<'".length" or ".size"'>
  : ParseLimit<Subject, 'value', Lower, Source>;

type WithLimits<Result, Lower> =
  Result extends Parsed<infer Subject, infer Rest> ? ParseMeasure<Subject, Lower, Rest> : Result;

/** For what starts with a number: a lower limit, or else a literal. */
export type ParseBounded<Source, Defined> =
  ParseNumber<Source> extends Parsed<infer Value extends string, infer After> ?
    NextToken<After> extends Mark<infer Comparison extends Less, infer Rest> ?
      WithLimits<ParseTerm<Rest, Defined>, Limit<Value, Comparison>>
    : ParseSuffixes<Parsed<SyntaxNode<'literal', NumberIn<Value>>, After>>
  : Malformed<'a type'>;
