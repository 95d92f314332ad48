// The quick tests of a whole call, from a list of types or from a signature.
import { parseSignature } from '../../expression/signatures.js';
import type { OverloadNode, TypeNode } from '../../expression/syntax-tree.js';
import { acceptsClassic } from '../../match/classic.js';
import { compileList } from '../../match/compile.js';
import { hasSpread, type Node } from '../source/syntax.js';
import type { ArgumentReader } from './argument-reads.js';
import { buildModel } from './builders.js';
import { restTest } from './container-tests.js';
import type { Helpers } from './helpers.js';
import { conjunction, disjunction, IS_UNDEFINED, NEVER, type QuickTest } from './combinators.js';
import { nodeTest, slotTest, type TestScope } from './quick-tests.js';
import type { Toolkit } from './toolkit.js';
import { judge, Mistake, type Needs, needsOf } from './written.js';
import { readNamed } from './written-names.js';
import type { TypeReader } from './written-types.js';

interface OverloadTests {
  fixed: QuickTest[];
  rest: QuickTest | undefined;
}

export interface ParameterTests extends Needs {
  overloads: OverloadTests[];
  /** For a signature whose overloads have one result: its test, or that of what a `Promise<T>` resolves to. */
  result?: QuickTest;
  /** True when every type is a schema or a predicate, so that no test would spare the library anything. */
  isAllUnknown?: boolean;
  /** True when the verdict and the report rest on the fixed arguments alone, and not on how many there are. */
  isFixedLength: boolean;
}

function readList(node: Node, reader: TypeReader): ParameterTests | undefined {
  const list = reader.list(node);
  if (!list) return undefined;
  if (reader.sources.toolkit.isMini) {
    for (const { model } of list.items) judge(() => acceptsClassic(model, undefined));
  }
  const matchers = judge(() => compileList(list.items.map(({ model }) => model)));
  const fixed = list.items.map(({ test }) => test);
  const rest = matchers.at(-1)?.arity === 'rest' ? fixed.pop() : undefined;
  const isAllUnknown = list.items.length > 0 && list.items.every(({ alone }) => alone === NEVER);
  const isFixedLength = !rest && !list.items.at(-1)?.mayBeRest;
  return { ...needsOf([list]), overloads: [{ fixed, rest }], isAllUnknown, isFixedLength };
}

/** What a type's promise resolves to, if it is written as one, and otherwise the type itself. */
export function settledType(node: TypeNode): TypeNode {
  if (node.type === 'union' && node.members.length === 1) return settledType(node.members[0]);
  return node.type === 'promise' ? node.item : node;
}

function commonResult([first, ...others]: OverloadNode[]): TypeNode | undefined {
  return others.every(({ result }) => result?.text === first.result?.text) ? first.result : undefined;
}

function overloadTests(nodes: OverloadNode[], toolkit: Toolkit, scope: TestScope): OverloadTests[] {
  return nodes.map(({ parameters }) => {
    const fixed = parameters.map((slot) => slotTest(slot, toolkit, scope));
    return { fixed, rest: parameters.at(-1)?.arity === 'rest' ? fixed.pop() : undefined };
  });
}

function readSignature(node: Node, outer: TypeReader): ParameterTests | undefined {
  const { library, toolkit } = outer.sources;
  return outer.literal(node, (value, reader) => {
    const isBuilt = value.type === 'CallExpression' && library.provedTargetOf(value.callee) === 'signature';
    const args = isBuilt ? value.arguments : [value];
    const named = hasSpread(args) ? undefined : readNamed(args, reader);
    if (!named?.text.includes('(')) return undefined;
    if (toolkit.isMini) throw new Mistake('A signature needs the main entry, "typeof-args".');
    buildModel('signature', named.models);

    const tests = named.createTests();
    const scope = tests.signatureScope();
    const nodes = parseSignature(named.text, tests.definedNames);
    const overloads = overloadTests(nodes, toolkit, scope);
    const result = commonResult(nodes);
    const isFixedLength = overloads.length === 1 && !overloads[0].rest;
    return {
      ...named.needs,
      overloads,
      isFixedLength,
      result: result && nodeTest(settledType(result), toolkit, scope),
    };
  });
}

export const readParameters = (node: Node, reader: TypeReader): ParameterTests | undefined =>
  readList(node, reader) ?? readSignature(node, reader);

/** How many arguments the tests name one by one. */
export const countFixed = ({ overloads }: ParameterTests): number =>
  Math.max(...overloads.map(({ fixed }) => fixed.length));

/** Source that is true when an overload takes the arguments. It is the twin of bind/overloads.ts. */
export function printParameters(tests: ParameterTests, args: ArgumentReader, helpers: Helpers): string {
  const hasRest = tests.overloads.some(({ rest }) => rest);
  const reach = args.length ?? countFixed(tests);

  function printOverload({ fixed, rest }: OverloadTests): string {
    // Up to the longest overload, an argument for which this one has no parameter must be `undefined`.
    const further = rest ?? IS_UNDEFINED;
    const checks = fixed.map((test, index) => ({ test, value: args.item(index) }));
    if (hasRest && args.list !== undefined) {
      checks.push({ test: restTest(further, fixed.length, helpers), value: args.list });
    } else {
      const end = hasRest ? reach : countFixed(tests);
      for (let index = fixed.length; index < end; index++) {
        checks.push({ test: further, value: args.item(index) });
      }
    }
    // Predicates go last, so that a valid call which another test misses does not run them twice.
    const hasParts = ({ test }: { test: QuickTest }): boolean => helpers.isOpen(test.print('value', false));
    const ordered = [...checks.filter((check) => !hasParts(check)), ...checks.filter(hasParts)];
    return conjunction(ordered.map(({ test, value }) => helpers.entry(test, value)));
  }

  return conjunction([...args.guards, ...tests.guards, disjunction(tests.overloads.map(printOverload))]);
}
