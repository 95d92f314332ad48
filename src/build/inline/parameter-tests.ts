// The inline tests of a whole call, from a list of types or from a signature.
import { parseSignature } from '../../expression/signatures.js';
import type { OverloadNode, TypeNode } from '../../expression/syntax-tree.js';
import { acceptsClassic } from '../../match/classic.js';
import { compileList } from '../../match/compile.js';
import type { Code } from '../source/code.js';
import { hasSpread, type Node, type NodeOf } from '../source/syntax.js';
import type { ArgumentSource } from './argument-reads.js';
import { build, readDefinition } from './builders.js';
import { restTest } from './container-tests.js';
import { DefinitionTests } from './definitions.js';
import { memberTest, nodeTest } from './from-syntax.js';
import { atCallSite, needsOuterCatch } from './helpers.js';
import { conjunction, disjunction, type InlineTest, IS_OBJECTABLE, IS_UNDEFINED } from './inline-test.js';
import {
  areForLibrary,
  buildTimeListOf,
  buildTimeObjectOf,
  catchInvalidType,
  InvalidTypeError,
  mergeRequirements,
  type Requirements,
} from './parsed-type.js';
import type { TypeReader } from './type-reader.js';

interface OverloadTests {
  fixed: InlineTest[];
  rest: InlineTest | undefined;
}

export interface ParameterTests extends Requirements {
  overloads: OverloadTests[];
  /** For a signature whose overloads have one result: its test, or that of what a `Promise<T>` resolves to. */
  result?: InlineTest;
  /** True when only the library can test each of the types. */
  isForLibrary?: boolean;
  /** True when the verdict and the report depend on the fixed arguments alone, and not on how many there are. */
  isFixedLength: boolean;
}

function readList({ elements }: NodeOf<'ArrayExpression'>, reader: TypeReader): ParameterTests | undefined {
  const types = reader.types(elements)?.value;
  if (!types) return undefined;
  const list = buildTimeListOf(types);
  if (reader.context.isMini) for (const type of list) catchInvalidType(() => acceptsClassic(type, undefined));
  const matchers = catchInvalidType(() => compileList(list));
  const fixed = types.map(({ test }) => test);
  const rest = matchers.at(-1)?.arity === 'rest' ? fixed.pop() : undefined;
  return {
    ...mergeRequirements(types),
    overloads: [{ fixed, rest }],
    isForLibrary: areForLibrary(types),
    isFixedLength: !rest && !types.at(-1)?.mayBeRest,
  };
}

/** `T` for a type that is written as `Promise<T>`, and otherwise the type itself. */
export function awaitedType(node: TypeNode): TypeNode {
  if (node.type === 'union' && node.members.length === 1) return awaitedType(node.members[0]);
  return node.type === 'promise' ? node.item : node;
}

function commonResult([first, ...others]: OverloadNode[]): TypeNode | undefined {
  return others.every(({ result }) => result?.text === first.result?.text) ? first.result : undefined;
}

function readSignature(node: Node, reader: TypeReader): ParameterTests | undefined {
  const { library, isMini } = reader.context;
  const isBuilt = node.type === 'CallExpression' && library.provedTargetOf(node.callee) === 'signature';
  const args = isBuilt ? node.arguments : [node];
  const definition = hasSpread(args) ? undefined : readDefinition(args, reader);
  if (!definition?.text.value.includes('(')) return undefined;
  if (isMini) throw new InvalidTypeError('A signature needs the main entry, "typeof-args".');
  const { text, names } = definition;
  build('signature', [text.value, buildTimeObjectOf(names)]);

  const tests = new DefinitionTests(names, reader.context);
  // In a signature's own text, `this` is the object of a method.
  const context = tests.contextWith(() => IS_OBJECTABLE);
  const nodes = parseSignature(text.value, tests.definedNames);
  const overloads = nodes.map(({ parameters }) => {
    const fixed = parameters.map((member) => memberTest(member, context));
    return { fixed, rest: parameters.at(-1)?.arity === 'rest' ? fixed.pop() : undefined };
  });
  const result = commonResult(nodes);
  return {
    ...mergeRequirements([text, names]),
    overloads,
    isFixedLength: overloads.length === 1 && !overloads[0].rest,
    result: result && nodeTest(awaitedType(result), context),
  };
}

export const readParameters = (node: Node, outer: TypeReader): ParameterTests | undefined =>
  outer.literal(node, (value, reader) =>
    value.type === 'ArrayExpression' ? readList(value, reader) : readSignature(value, reader),
  );

/** How many arguments the tests name one by one. */
export const countFixed = ({ overloads }: ParameterTests): number =>
  Math.max(...overloads.map(({ fixed }) => fixed.length));

/** True when an overload takes the arguments. It mirrors bind/overloads.ts. */
export function printParameters(tests: ParameterTests, args: ArgumentSource): Code {
  const hasRest = tests.overloads.some(({ rest }) => rest);

  function printOverload({ fixed, rest }: OverloadTests): Code {
    // Up to the longest overload, an argument for which this one has no parameter must be `undefined`.
    const further = rest ?? IS_UNDEFINED;
    const checks = fixed.map((test, index) => ({ test, value: args.item(index) }));
    if (hasRest && args.list !== undefined) {
      checks.push({ test: restTest(further, fixed.length), value: args.list });
    } else {
      const end = hasRest ? args.length! : countFixed(tests);
      for (let index = fixed.length; index < end; index++) {
        checks.push({ test: further, value: args.item(index) });
      }
    }
    // Predicates go last, so that a valid call which another test misses does not run them twice.
    const isLast = ({ test }: { test: InlineTest }): boolean => needsOuterCatch(test.print('value'));
    const ordered = [...checks.filter((check) => !isLast(check)), ...checks.filter(isLast)];
    return conjunction(ordered.map(({ test, value }) => atCallSite(test, value)));
  }

  return disjunction(tests.overloads.map(printOverload));
}
