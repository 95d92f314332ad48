// The calls that become `fastPath || call`.
import { compileSingle } from '../../match/compile.js';
import { js } from '../source/code.js';
import type { Call } from '../source/syntax.js';
import { readArguments } from './argument-reads.js';
import { type CallEdit, NO_TEST, UNKNOWN_TYPES } from './call-edit.js';
import { globalClassTest, libraryTest } from './class-tests.js';
import { propertiesTest } from './container-tests.js';
import { atCallSite } from './helpers.js';
import { anyTest, conjunction } from './inline-test.js';
import type { Operands } from './operands.js';
import { countFixed, printParameters, readParameters } from './parameter-tests.js';
import { areForLibrary, catchInvalidType, propertyTestsOf } from './parsed-type.js';
import type { TypeReader } from './type-reader.js';

/** `typeofArguments` */
export function planArgumentsCheck(call: Call, reader: TypeReader, operands: Operands): CallEdit | string {
  const [subject, types, ...others] = call.arguments;
  const { library } = reader.context;
  const tests = types && readParameters(types, reader);
  if (!tests) return UNKNOWN_TYPES;
  if (tests.isForLibrary) return NO_TEST;

  const args = readArguments(subject, operands);
  const test = conjunction([...args.guards, ...tests.guards, printParameters(tests, args)]);
  // `arguments` becomes an array of the parameters: once a check had failed, V8 would otherwise allocate the object at
  // every call. That is done only for our own package, since typeof-arguments accepts no array.
  const takesArray = tests.isFixedLength && library.isTypeofArgs(call.callee);
  const names = takesArray ? args.parameters?.(countFixed(tests)) : undefined;
  const replacement = names && { start: subject.start, end: subject.end, code: js`[${names.join(', ')}]` };
  return { test, operands: [...args.operands, ...tests.operands], others, replacement };
}

/** `assertType` and `ofType` */
export function planValueCheck(call: Call, reader: TypeReader, operands: Operands): CallEdit | string {
  const [subject, typeNode, ...others] = call.arguments;
  const type = typeNode && reader.type(typeNode);
  if (!type) return UNKNOWN_TYPES;
  catchInvalidType(() => compileSingle(type.buildTimeType));

  const value = operands.sourceOf(subject);
  // A type that is dynamic as a whole gets no test that asks the library, which would only repeat the call's work.
  const test =
    type.dynamic ?
      atCallSite(type.dynamic.standaloneTest, value)
    : conjunction([...type.guards, atCallSite(type.test, value)]);
  return { test, operands: [subject, ...type.operands], others };
}

/** `typeofProperties` */
export function planPropertiesCheck(call: Call, reader: TypeReader, operands: Operands): CallEdit | string {
  const [subject, typesNode, ...others] = call.arguments;
  const properties = typesNode && reader.object(typesNode);
  if (!properties) return UNKNOWN_TYPES;
  const types = [...properties.value.values()];
  for (const { buildTimeType } of types) catchInvalidType(() => compileSingle(buildTimeType));
  if (areForLibrary(types)) return NO_TEST;

  const holder = anyTest([globalClassTest('Object'), libraryTest("'object|instance'", reader.context)]);
  const fastPath = atCallSite(
    propertiesTest(holder, propertyTestsOf(properties)),
    operands.sourceOf(subject),
  );
  const test = conjunction([...properties.guards, fastPath]);
  return { test, operands: [subject, ...properties.operands], others };
}
