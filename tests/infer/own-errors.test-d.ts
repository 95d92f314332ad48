import { expectTypeOf, test } from 'vitest';
import * as z from 'zod';
import {
  bindArguments,
  checkAll,
  define,
  type Infer,
  ofType,
  optional,
  type Report,
  rest,
  type SchemaIssue,
  shape,
  signature,
  type Type,
  typed,
  withMessage,
} from '../../src/index.js';

declare function given<Value>(): Value;
declare function valueOf<Described>(type: Described): Infer<Described>;

const Port = withMessage('1 <= integer <= 65535', 'A port.');
const Host = withMessage('string?', 'A host.');
const Retries = withMessage(optional('natural', 3), 'A count.');

test('a message leaves the static type as it is', () => {
  expectTypeOf(valueOf(Port)).toEqualTypeOf<number>();
  expectTypeOf(valueOf(withMessage(Port, 'Again.'))).toEqualTypeOf<number>();
  expectTypeOf(valueOf(withMessage([Date, null], 'A date.'))).toEqualTypeOf<Date | null>();
  expectTypeOf(valueOf(withMessage(shape({ port: Port }), 'Options.'))).toEqualTypeOf<{ port: number }>();
  expectTypeOf(valueOf(withMessage(z.email(), 'A mail.'))).toEqualTypeOf<string>();
  expectTypeOf(valueOf(withMessage(given<string>(), 'Anything.'))).toBeUnknown();
});

test('a guard is as certain with a message as without', () => {
  const value = given<string | number>();
  if (!ofType(value, withMessage('string', 'Text.'))) expectTypeOf(value).toEqualTypeOf<number>();
  if (!ofType(value, Port)) expectTypeOf(value).toEqualTypeOf<string | number>();
});

test('an optional type and a rest stay so in typed', () => {
  expectTypeOf(typed([Port, Host, Retries], () => {})).parameters.toEqualTypeOf<[number, string?, number?]>();
  expectTypeOf(typed([Port, withMessage('...string', 'Tags.')], () => {})).parameters.toEqualTypeOf<
    [number, ...string[]]
  >();
  expectTypeOf(typed([withMessage(rest(Date), 'Dates.')], () => {})).parameters.toEqualTypeOf<Date[]>();
  // @ts-expect-error -- the result is no number
  typed([], () => 'text', { returns: Port });
});

test('bindArguments keeps a fallback and a rest', () => {
  const bound = bindArguments([], { host: Host, retries: Retries, tags: withMessage('...string', 'Tags.') });
  expectTypeOf(bound).toEqualTypeOf<{ host: string | undefined; retries: number; tags: string[] }>();
  const named = bindArguments([], signature('f(port: Port, retries?: Retries)', { Port, Retries }));
  expectTypeOf(named).toEqualTypeOf<{ port: number; retries: number }>();
});

test('it stands in a shape and among names', () => {
  expectTypeOf(valueOf(shape({ port: Port, host: Host }))).toEqualTypeOf<{ port: number; host?: string }>();
  expectTypeOf(valueOf(define('[Port, Host]', { Port, Host }))).toEqualTypeOf<[number, string | undefined]>();
});

test("only a schema's report is sure to have issues", () => {
  withMessage(z.email(), (report) => report.issues[0].message);
  withMessage(Port, (report) => {
    expectTypeOf(report.issues).toEqualTypeOf<readonly SchemaIssue[] | undefined>();
    expectTypeOf(report.index).toEqualTypeOf<number | undefined>();
    return report.message;
  });
  // @ts-expect-error -- there may be none
  withMessage('string', (report) => report.issues[0].message);
});

test('a message function can be written in place, and passed on by a generic helper', () => {
  const send = typed(
    [
      withMessage(z.email(), (report) => report.issues[0].message),
      withMessage('natural?', (report) => report.actual),
    ],
    (mail, count) => mail.repeat(count ?? 1),
  );
  expectTypeOf(send).toEqualTypeOf<(mail: string, count?: number) => string>();
  const options = shape({ port: withMessage('natural', (report) => report.actual) });
  expectTypeOf(valueOf(options)).toEqualTypeOf<{ port: number }>();
  const terse = <Inner extends Type>(type: Inner) => withMessage(type, (report) => report.expected);
  expectTypeOf(valueOf(terse(Date))).toEqualTypeOf<Date>();
});

test('a wrong expression or message does not compile', () => {
  // @ts-expect-error -- malformed
  withMessage('string[', 'Text.');
  // @ts-expect-error -- no message
  withMessage('string');
  // @ts-expect-error -- a number
  withMessage('string', 404);
  // @ts-expect-error -- the function gives no string
  withMessage('string', (report) => new Error(report.message));
});

test('checkAll takes a list or a signature, and gives reports', () => {
  expectTypeOf(checkAll([], [Port, 'string?', '...date'])).toEqualTypeOf<Report[]>();
  expectTypeOf(checkAll([], 'f(a: string)')).toEqualTypeOf<Report[]>();
  expectTypeOf(checkAll([], signature('f(port: Port)', { Port }))).toEqualTypeOf<Report[]>();
  // @ts-expect-error -- malformed
  checkAll([], ['string[']);
  // @ts-expect-error -- a rest before the end
  checkAll([], ['...string', 'number']);
  // @ts-expect-error -- malformed
  checkAll([], 'f(a: string');
  // @ts-expect-error -- it takes no callback
  checkAll([], ['string'], () => {});
});
