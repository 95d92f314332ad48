// From a type as the source spells it out to its quick test.
import { parseExpression } from '../../expression/parser.js';
import type { AnyFunction } from '../../infer/type.js';
import type { Scopes } from '../source/scopes.js';
import { type Node, stringValue, unwrap } from '../source/syntax.js';
import {
  ANY,
  classTest,
  GLOBAL_CLASSES,
  kindTests,
  nodeTests,
  patternTests,
  printAlternatives,
  type Template,
} from './quick-tests.js';

const PRIMITIVE_CLASSES: AnyFunction[] = [String, Number, Boolean, BigInt, Symbol, Function];

const GLOBALS_USED = new RegExp(`\\b(Number|${GLOBAL_CLASSES.map(({ name }) => name).join('|')})\\b`, 'g');

/** The declarations that can make a name a class. */
const CLASS_DEFINITIONS = new Set<string | undefined>(['ClassName', 'FunctionName', 'ImportBinding']);

interface Member {
  tests: Template[];
  /** Proves that a name holds a class, and not some other kind of type. */
  guard?: string;
}

function readGlobal(name: string): Member | undefined {
  if (name === 'undefined') return { tests: kindTests(undefined) };
  const primitive = PRIMITIVE_CLASSES.find((known) => known.name === name);
  if (primitive) return { tests: kindTests(primitive) };
  if (GLOBAL_CLASSES.some((known) => known.name === name)) return { tests: [classTest(name)] };
  return undefined;
}

function readOwnClass(name: string): Member {
  return {
    tests: [(value) => `${classTest(name)(value)} && ${name}.prototype.constructor === ${name}`],
    guard: `typeof ${name} === 'function' && !${name}['~standard']`,
  };
}

/** A type that may stand in an array. */
function readMember(type: Node | null, scopes: Scopes): Member | undefined {
  if (type?.type === 'Literal' && type.raw === 'null') return { tests: kindTests(null) };
  if (type?.type !== 'Identifier') return undefined;
  if (scopes.isGlobal(type)) return readGlobal(type.name) ?? readOwnClass(type.name);
  const definition = scopes.variableOf(type)?.defs[0];
  return CLASS_DEFINITIONS.has(definition?.type) ? readOwnClass(type.name) : undefined;
}

/** A string or a RegExp. A malformed one is left for the call to report. */
function readText(type: Node): Member | undefined {
  try {
    if ('regex' in type) return { tests: patternTests(new RegExp(type.regex.pattern, type.regex.flags)) };
    const source = stringValue(type);
    if (source === undefined) return undefined;
    const { root, arity } = parseExpression(source);
    return arity === 'rest' ? undefined : { tests: nodeTests(root) };
  } catch {
    return undefined;
  }
}

function readMembers(type: Node, scopes: Scopes): (Member | undefined)[] {
  if (type.type !== 'ArrayExpression') return [readText(type) ?? readMember(type, scopes)];
  if (type.elements.length === 0) return [{ tests: [ANY] }];
  return type.elements.map((member) => readMember(member, scopes));
}

/** A test of `value` for a type that the source spells out, if there is a quick one. */
export function quickTest(type: Node, value: string, scopes: Scopes): string | undefined {
  const members = readMembers(unwrap(type), scopes);
  if (!members.every((member) => member !== undefined)) return undefined;
  const tests = members.flatMap((member) => member.tests);
  if (tests.length === 0) return undefined;

  const guards = members.flatMap((member) => member.guard ?? []);
  const test = [...guards, printAlternatives(tests, value)].join(' && ');
  const globals = test.match(GLOBALS_USED) ?? [];
  return globals.some((name) => scopes.isShadowed(name, type)) ? undefined : test;
}
