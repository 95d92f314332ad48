// The types that typeof-arguments accepts, and a helper that gives a check's whole result. A browser runs this too.
import { argumentsOf, outcomeOf } from './calls.js';

const EXTRA = ['any', 'truthy', 'falsy', 'instance', 'objectable', 'arguments'];
export const NAMES = [
  ...EXTRA,
  ...'string number boolean bigint symbol null undefined object array function date regexp error'.split(' '),
  ...'typeerror map set promise buffer uint8array url collator person employee legacy list unheard'.split(
    ' ',
  ),
];
const PATTERNS = [
  ...[/String/, /string/, /string/i, /^(Date|Map)$/, /Error$/, /^Function$/, /null|undefined/, /^$/, /(?:)/],
  ...[/any/, /ANY/, /truthy/, /TRUTHY/i, /TRUTHY/, /falsy|Date/, /truthyish|falsyish/, /instance/, /inst/],
  ...[/objectable/, /object|objectable/, /arguments/, /^[a-z]+$/, /./, /integer/, /finite/, /a\/b/, /e$/m],
];

/** Every kind of type, with these classes among them. */
export const classicTypes = (classes) => [
  ...NAMES,
  ...['', '|', 'STRING|Null', 'number|', '|date', 'truthy|null', 'null|Falsy|objectable', 'a|b'],
  ...PATTERNS,
  ...classes,
  ...[
    [],
    [null],
    [String, Number],
    [Date, null, undefined],
    [classes.at(-1), classes.at(-1)],
    [Object, Array],
  ],
];

export function viaArguments(check, value, type) {
  const reports = [];
  const record = ({ index, actual, expected, message, textActual, textExpected }) => {
    reports.push({ index, actual, expected, message, textActual, textExpected });
  };
  const args = argumentsOf('first', value, 'last');
  return [
    outcomeOf(() => check(args, ['string', type])),
    outcomeOf(() => check(args, ['', type], record)),
    reports,
  ];
}
