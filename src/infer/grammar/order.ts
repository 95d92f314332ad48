// Compares two numbers that are written as plain decimals, or as `Infinity`.
import type { HasOnlyDigits } from './tokenizer.js';

type Order = 'less' | 'equal' | 'greater' | 'unknown';

type CompareDigit<First extends string, Second extends string> =
  '0123456789' extends `${string}${First}${string}${Second}${string}` ? 'less' : 'greater';

type OrZero<Digits> = Digits extends '' ? '0' : Digits;

/** Compares digits from the left, and pads the shorter string with zeros. */
type CompareDigits<First, Second> =
  First extends Second ? 'equal'
  : [OrZero<First>, OrZero<Second>] extends (
    [`${infer Left}${infer LeftRest}`, `${infer Right}${infer RightRest}`]
  ) ?
    Left extends Right ?
      CompareDigits<LeftRest, RightRest>
    : CompareDigit<Left, Right>
  : never;

type CompareLengths<First, Second> =
  First extends `${string}${infer LeftRest}` ?
    Second extends `${string}${infer RightRest}` ?
      CompareLengths<LeftRest, RightRest>
    : 'greater'
  : Second extends '' ? 'equal'
  : 'less';

interface Decimal<Whole extends string, Fraction extends string> {
  whole: Whole;
  fraction: Fraction;
}

type DecimalOf<Text extends string> =
  Text extends `0${infer Rest}` ? DecimalOf<Rest>
  : Text extends `${infer Whole}.${infer Fraction}` ? Decimal<Whole, Fraction>
  : Decimal<Text, ''>;

type CompareDecimals<First extends string, Second extends string> =
  [DecimalOf<First>, DecimalOf<Second>] extends (
    [Decimal<infer Left, infer LeftPart>, Decimal<infer Right, infer RightPart>]
  ) ?
    HasOnlyDigits<`${Left}${LeftPart}${Right}${RightPart}`> extends false ? 'unknown'
    : CompareLengths<Left, Right> extends 'equal' ?
      CompareDigits<`${Left}${LeftPart}`, `${Right}${RightPart}`>
    : CompareLengths<Left, Right>
  : never;

/** Compares a number with infinity. One with an exponent, such as `1e999`, may overflow, so its order is unknown. */
type BesideInfinity<Size, IfFinite extends Order> =
  Size extends 'Infinity' ? 'equal'
  : Size extends `${string}${'e' | 'E'}${string}` ? 'unknown'
  : IfFinite;

type CompareSizes<First extends string, Second extends string> =
  First extends 'Infinity' ? BesideInfinity<Second, 'greater'>
  : Second extends 'Infinity' ? BesideInfinity<First, 'less'>
  : CompareDecimals<First, Second>;

/** For two numbers of unlike signs, which are equal only as zeros. */
type UnlessZeros<Sizes extends string, Otherwise extends Order> =
  CompareSizes<Sizes, '0'> extends 'equal' ? 'equal' : Otherwise;

export type Compare<First extends string, Second extends string> =
  First extends `-${infer Left}` ?
    Second extends `-${infer Right}` ?
      CompareSizes<Right, Left>
    : UnlessZeros<Left | Second, 'less'>
  : Second extends `-${infer Right}` ? UnlessZeros<First | Right, 'greater'>
  : CompareSizes<First, Second>;
