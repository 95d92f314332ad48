// The inline tests of a whole call, from a list of types or from a signature.
import { parseSignature } from '../../expression/signatures.js';
import type { OverloadNode, TypeNode } from '../../expression/syntax-tree.js';
import { acceptsClassic } from '../../match/classic.js';
import { compileList } from '../../match/compile.js';
import { hasSpread, type Node } from '../source/syntax.js';
import type { ArgumentReader } from './argument-reads.js';
import { runBuilder } from './builders.js';
import { restTest } from './container-tests.js';
import type { InlineContext } from './context.js';
import { readDefinitionArguments } from './definition-arguments.js';
import { memberTest, nodeTest, type TestScope } from './from-syntax.js';
import type { Helpers } from './helpers.js';
import { ALWAYS_FALSE, conjunction, disjunction, type InlineTest, IS_UNDEFINED } from './inline-test.js';
import { catchInvalidType, InvalidTypeError, mergeRequirements, type Requirements } from './parsed-type.js';
import type { TypeReader } from './type-reader.js';

interface OverloadTests {
  fixed: InlineTest[];
  rest: InlineTest | undefined;
}

export interface ParameterTests extends Requirements {
  overloads: OverloadTests[];
  /** For a signature whose overloads have one result: its test, or that of what a `Promise<T>` resolves to. */
  result?: InlineTest;
  /** True when every type is a schema or a predicate, so that no test would spare the library anything. */
  isAllDynamic?: boolean;
  /** True when the verdict and the report depend on the fixed arguments alone, and not on how many there are. */
  isFixedLength: boolean;
}

function readList(node: Node, reader: TypeReader): ParameterTests | undefined {
  const list = reader.list(node);
  if (!list) return undefined;
  if (reader.state.context.isMini) {
    for (const { buildTimeType } of list.items) {
      catchInvalidType(() => acceptsClassic(buildTimeType, undefined));
    }
  }
  const matchers = catchInvalidType(() => compileList(list.items.map(({ buildTimeType }) => buildTimeType)));
  const fixed = list.items.map(({ test }) => test);
  const rest = matchers.at(-1)?.arity === 'rest' ? fixed.pop() : undefined;
  const isAllDynamic =
    list.items.length > 0 && list.items.every(({ standaloneTest }) => standaloneTest === ALWAYS_FALSE);
  const isFixedLength = !rest && !list.items.at(-1)?.mayBeRest;
  return { ...mergeRequirements([list]), overloads: [{ fixed, rest }], isAllDynamic, isFixedLength };
}

/** What a type's promise resolves to, if it is written as one, and otherwise the type itself. */
export function awaitedType(node: TypeNode): TypeNode {
  if (node.type === 'union' && node.members.length === 1) return awaitedType(node.members[0]);
  return node.type === 'promise' ? node.item : node;
}

function commonResult([first, ...others]: OverloadNode[]): TypeNode | undefined {
  return others.every(({ result }) => result?.text === first.result?.text) ? first.result : undefined;
}

function overloadTests(nodes: OverloadNode[], context: InlineContext, scope: TestScope): OverloadTests[] {
  return nodes.map(({ parameters }) => {
    const fixed = parameters.map((member) => memberTest(member, context, scope));
    return { fixed, rest: parameters.at(-1)?.arity === 'rest' ? fixed.pop() : undefined };
  });
}

function readSignature(node: Node, outer: TypeReader): ParameterTests | undefined {
  const { library, context } = outer.state;
  return outer.literal(node, (value, reader) => {
    const isBuilt = value.type === 'CallExpression' && library.provedTargetOf(value.callee) === 'signature';
    const args = isBuilt ? value.arguments : [value];
    const named = hasSpread(args) ? undefined : readDefinitionArguments(args, reader);
    if (!named?.text.includes('(')) return undefined;
    if (context.isMini) throw new InvalidTypeError('A signature needs the main entry, "typeof-args".');
    runBuilder('signature', named.buildTimeArguments);

    const tests = named.createTests();
    const scope = tests.signatureScope();
    const nodes = parseSignature(named.text, tests.definedNames);
    const overloads = overloadTests(nodes, context, scope);
    const result = commonResult(nodes);
    const isFixedLength = overloads.length === 1 && !overloads[0].rest;
    return {
      ...named.requirements,
      overloads,
      isFixedLength,
      result: result && nodeTest(awaitedType(result), context, scope),
    };
  });
}

export const readParameters = (node: Node, reader: TypeReader): ParameterTests | undefined =>
  readList(node, reader) ?? readSignature(node, reader);

/** How many arguments the tests name one by one. */
export const countFixed = ({ overloads }: ParameterTests): number =>
  Math.max(...overloads.map(({ fixed }) => fixed.length));

/** Source that is true when an overload takes the arguments. It mirrors bind/overloads.ts. */
export function printParameters(tests: ParameterTests, args: ArgumentReader, helpers: Helpers): string {
  const hasRest = tests.overloads.some(({ rest }) => rest);
  const argumentCount = args.length ?? countFixed(tests);

  function printOverload({ fixed, rest }: OverloadTests): string {
    // Up to the longest overload, an argument for which this one has no parameter must be `undefined`.
    const further = rest ?? IS_UNDEFINED;
    const checks = fixed.map((test, index) => ({ test, value: args.item(index) }));
    if (hasRest && args.list !== undefined) {
      checks.push({ test: restTest(further, fixed.length, helpers), value: args.list });
    } else {
      const end = hasRest ? argumentCount : countFixed(tests);
      for (let index = fixed.length; index < end; index++) {
        checks.push({ test: further, value: args.item(index) });
      }
    }
    // Predicates go last, so that a valid call which another test misses does not run them twice.
    const hasDynamicTypes = ({ test }: { test: InlineTest }): boolean =>
      helpers.needsOuterCatch(test.print('value', false));
    const ordered = [...checks.filter((check) => !hasDynamicTypes(check)), ...checks.filter(hasDynamicTypes)];
    return conjunction(ordered.map(({ test, value }) => helpers.callSiteSource(test, value)));
  }

  return conjunction([...args.guards, ...tests.guards, disjunction(tests.overloads.map(printOverload))]);
}
