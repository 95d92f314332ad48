// The calls that become `quick tests || the call`.
import { compileSingle } from '../../match/compile.js';
import type { Call } from '../source/syntax.js';
import { argumentReader } from './argument-reads.js';
import { type Change, NO_TEST, UNKNOWN_TYPES } from './change.js';
import { globalClassTest } from './class-tests.js';
import { propertiesTest } from './container-tests.js';
import { countFixed, printParameters, readParameters } from './parameter-tests.js';
import { anyOf, conjunction, NEVER, riskyTest } from './combinators.js';
import { judge } from './written.js';
import type { TypeReader } from './written-types.js';

/** `typeofArguments` */
export function changeArguments(call: Call, reader: TypeReader): Change | string {
  const [subject, types, ...others] = call.arguments;
  const { library, toolkit } = reader.sources;
  const tests = types && readParameters(types, reader);
  if (!tests) return UNKNOWN_TYPES;
  if (tests.isAllUnknown) return NO_TEST;

  const args = argumentReader(subject, reader.readPart, library, toolkit.helpers);
  const test = printParameters(tests, args, toolkit.helpers);
  const change: Change = { test, operands: [...args.operands, ...tests.operands], others, replacements: [] };

  // Once a check has failed, V8 would make the `arguments` object at every call, unless the call does without it.
  // typeof-arguments itself takes no array in its place.
  const names =
    tests.isFixedLength && library.isGenuine(call.callee) ? args.parameters?.(countFixed(tests)) : undefined;
  if (names) {
    change.replacements.push({ start: subject.start, end: subject.end, text: `[${names.join(', ')}]` });
  }
  return change;
}

/** `assertType` and `ofType` */
export function changeValue(call: Call, reader: TypeReader): Change | string {
  const [subject, type, ...others] = call.arguments;
  const written = type && reader.type(type);
  if (!written) return UNKNOWN_TYPES;
  judge(() => compileSingle(written.model));

  // To ask the library about the whole type would only do the call's work twice.
  const quick = reader.sources.toolkit.helpers.entry(written.alone ?? written.test, reader.readPart(subject));
  const test = conjunction([...(written.alone ? [] : written.guards), quick]);
  return { test, operands: [subject, ...written.operands], others, replacements: [] };
}

/** `typeofProperties` */
export function changeProperties(call: Call, reader: TypeReader): Change | string {
  const [subject, types, ...others] = call.arguments;
  const { toolkit } = reader.sources;
  const { helpers, ofType } = toolkit;
  const properties = types && reader.object(types);
  if (!properties) return UNKNOWN_TYPES;
  const all = [...properties.items];
  for (const [, { model }] of all) judge(() => compileSingle(model));
  if (all.length > 0 && all.every(([, { alone }]) => alone === NEVER)) return NO_TEST;

  const holder = anyOf([
    globalClassTest('Object', toolkit),
    ofType ? riskyTest((value) => `${ofType}(${value}, 'object|instance')`) : NEVER,
  ]);
  const quick = propertiesTest(
    holder,
    all.map(([key, { test }]) => ({ key, test })),
    helpers,
  );
  const test = conjunction([...properties.guards, helpers.entry(quick, reader.readPart(subject))]);
  return { test, operands: [subject, ...properties.operands], others, replacements: [] };
}
