// Cyclic, deep and shared data. Work is counted in reads and in calls of a predicate, so nothing here is timed.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { arrayOf, define, ofType, signature, typeofArguments, where } from '../../src/index.js';
import { errorOf, reportOn } from '../support/calls.js';
import { listOf } from '../support/lists.js';
import { explode } from '../support/values.js';

const List = define('{ next: this | null, id: number }');
const Graph = define('{ links: this[], id: number }');

const nest = (depth, innermost, wrap) => listOf(depth, Number).reduce(wrap, innermost);
const chain = (length, id = 0) => nest(length - 1, { next: null, id }, (next) => ({ next, id: 0 }));
const messageOf = (value, type) => type['~standard'].validate(value).issues?.[0].message;

function graph(size, linksOf) {
  const nodes = listOf(size, (id) => ({ id }));
  for (const node of nodes) node.links = linksOf(node.id).map((id) => nodes[id]);
  return nodes;
}

/** A type that accepts any number, and counts the calls of its predicate. */
function counter() {
  const counted = { calls: 0 };
  counted.Counted = where('number', () => ++counted.calls, 'number');
  return counted;
}

class LazyNode {
  id = 0;
  constructor(linksOf) {
    this.linksOf = linksOf;
  }
  get links() {
    return (this.stored ??= this.linksOf());
  }
}

describe('depth', () => {
  test('1,000 levels pass, and more are refused with the reason', () => {
    expect([1000, 1001, 200_000].map((length) => ofType(chain(length), List))).toEqual([true, false, false]);
    expect(errorOf(() => typeofArguments([chain(1001)], signature('f(list: List)', { List }))).message).toBe(
      'Invalid argument [0] in f(): "list" must be List. Received Object (more than 1,000 levels deep).',
    );
    expect(reportOn(chain(1001), List).message).toMatch(
      /expected\. The value is more than 1,000 levels deep\.$/,
    );
  });

  test('a failure at the bottom has its whole path, and a message without the middle of it', () => {
    expect(reportOn(chain(1000, 'x'), List).path).toEqual([...Array(999).fill('next'), 'id']);
    expect(messageOf(chain(1000, 'x'), List)).toMatch(/^"(next\.){11}next…(\.next){11}\.id" must be number/);
  });

  test('the deepest type over the deepest data does not overflow the stack', () => {
    const Deep = define(`${'{ a?: '.repeat(63)}this | 1${'}'.repeat(63)}`);
    const data = (innermost) => nest(63 * 1000, innermost, (a) => ({ a }));
    expect(ofType(data(1), Deep)).toBe(true);
    expect(reportOn(data(2), Deep).path.length).toBe(63_000);
  });

  test('getters that make a tree without end get a verdict', () => {
    const endless = () => ({
      id: 0,
      get links() {
        return [endless(), endless()];
      },
    });
    expect(messageOf(endless(), Graph)).toContain('(too large to read through getters)');
  });

  test.each([
    ['a getter that stores its result', (linksOf) => new LazyNode(linksOf)],
    ['a Proxy', (linksOf) => new Proxy({}, { get: (_, key) => (key === 'id' ? 0 : linksOf()) })],
  ])('a graph without end gets a verdict, behind %s', (_, createNode) => {
    const nodes = new Map();
    let reads = 0;
    function nodeAt(id) {
      // Each node shares a child with the next. After a million reads this throws, which stops a runaway check.
      const linksOf = () => (++reads > 1e6 ? explode() : [1n, 2n, 3n].map((step) => nodeAt(2n * id + step)));
      if (!nodes.has(id)) nodes.set(id, createNode(linksOf));
      return nodes.get(id);
    }
    expect(ofType(nodeAt(0n), Graph)).toBe(false);
    expect(reads).toBeLessThan(1e6);
  });

  test('stored data of more than a million objects passes', () => {
    const Node = define('{ id: number, links?: this[], set?: Set<this>, map?: Map<this, this> }');
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    const tail = nest(10, { id: 0 }, (inner) => ({ id: 0, links: [inner] }));
    const held = Object.create({ id: 0, set: new Set([{ id: 0, map: new Map([[{ id: 0 }, tail]]) }]) });
    const links = [...listOf(1_000_000, (id) => ({ id })), held];
    const root = nest(200, { id: 0, links, proxy }, (inner) => ({ id: 0, links: [inner] }));
    expect(ofType(root, Node)).toBe(true);
  });

  test('getters that make a new object at each read get a verdict', () => {
    const lazy = (length, id) => ({
      id: length > 1 ? 0 : id,
      get next() {
        return length > 1 ? lazy(length - 1, id) : null;
      },
    });
    expect(ofType(lazy(900, 0), List)).toBe(true);
    expect(messageOf(lazy(3, 'x'), List)).toBe('"next.next.id" must be number. Received String.');
    expect(messageOf(lazy(900, 'x'), List)).toContain('(changing while it is read)');
  });
});

describe('cycles', () => {
  test('the path leads to the wrong value, and does not go round the cycle', () => {
    const [first] = graph(3, (id) => [(id + 1) % 3]);
    expect(ofType(first, Graph)).toBe(true);
    first.id = 'x';
    expect(reportOn(first, Graph).path).toEqual(['id']);
    expect(reportOn(first.links[0], Graph).path).toEqual(['links', 0, 'links', 0, 'id']);
  });

  test('an object fails when the cycle that it was assumed to pass by fails', () => {
    const Pair = define('{ first: Node | object, second: Node }', { Node: '{ next: this, id: number }' });
    const bad = { id: 'x' };
    bad.next = { next: bad, id: 1 };
    expect(ofType({ first: bad, second: bad.next }, Pair)).toBe(false);
  });

  test('the depth of a large graph is that of its shortest paths', () => {
    const SIZE = 30_000;
    const [first] = graph(SIZE, (id) => [(id + 1) % SIZE, (2 * id) % SIZE]);
    expect(ofType(first, Graph)).toBe(true);
  });

  test('and so is that of a graph which begins as a large tree', () => {
    const long = graph(1500, (id) => (id < 1499 ? [id + 1] : []));
    const links = [{ id: 0, links: long }, ...graph(60_000, () => []), long[0]];
    expect(
      ofType(
        nest(200, { id: 0, links }, (inner) => ({ id: 0, links: [inner] })),
        Graph,
      ),
    ).toBe(true);
  });

  test('a predicate sees only values that have passed in full', () => {
    const seen = new Set();
    const Checked = where(List, (list) => seen.add(list.next.id), 'checked');
    const Outer = define('{ inner: Checked | { id: number }, next: this | null }', { Checked });
    const levels = nest(300, null, (next, level) => ({ next, inner: chain(2, level % 2 ? 'x' : 1) }));
    expect(ofType(levels, Outer)).toBe(true);
    expect(seen).toEqual(new Set([1]));
  });

  test('verdicts are the greatest fixed point, and a path ends at a value that fails', () => {
    // A node passes by either of its two links, so one failure need not spread.
    const Node = define('{ left: this, id: number } | { right: this, id: number }');
    const link = fc.nat(7);
    const rows = fc.array(fc.record({ left: link, right: link, isGood: fc.nat(3).map(Boolean) }), {
      minLength: 8,
      maxLength: 8,
    });
    const verdicts = new Set();
    fc.assert(
      fc.property(rows, fc.constantFrom(0, 200), (rows, lead) => {
        const nodes = rows.map(({ isGood }) => ({ id: isGood ? 0 : 'x' }));
        rows.forEach(({ left, right }, index) =>
          Object.assign(nodes[index], { left: nodes[left], right: nodes[right] }),
        );
        const passing = nest(8, nodes, (kept) =>
          kept.filter(({ id, left, right }) => id === 0 && (kept.includes(left) || kept.includes(right))),
        );
        // A long chain in front of the graph makes the check reach it at a depth where it no longer recurses.
        const root = nest(lead, nodes[0], (left) => ({ left, id: 0 }));
        const report = reportOn(root, Node);
        verdicts.add(!report);
        expect(!report).toBe(passing.includes(nodes[0]));
        if (report) expect(report.path.reduce((holder, key) => holder[key], root)).toBe('x');
        expect(ofType(nodes, arrayOf(Node))).toBe(passing.length === 8);
      }),
      { numRuns: 300 },
    );
    expect(verdicts.size).toBe(2);
  });
});

describe('shared parts are not walked over and over', () => {
  const DOUBLINGS = [
    ['arrays', (text) => `${text}[]`, (inner) => [inner, inner]],
    ['tuples', (text) => `[...${text}[]]`, (inner) => [inner, inner]],
    ['records', (text) => `Record<string, ${text}>`, (inner) => ({ a: inner, b: inner })],
    [
      'maps',
      (text) => `Map<any, ${text}>`,
      (inner) =>
        new Map([
          [1, inner],
          [2, inner],
        ]),
    ],
    ['sets', (text) => `Set<${text}[]>`, (inner) => new Set([[inner], [inner]])],
  ];

  test.each(DOUBLINGS)('in %s that hold one value 2^30 times', (_, spell, wrap) => {
    const counted = counter();
    expect(ofType(nest(30, 1, wrap), define(nest(30, 'Counted', spell), { Counted: counted.Counted }))).toBe(
      true,
    );
    expect(counted.calls).toBeLessThan(1000);
    expect(ofType(nest(30, 1, wrap), nest(30, 'number', spell))).toBe(true);
  });

  test('in names that each use the last one twice', () => {
    const counted = counter();
    const names = listOf(40, (level) => [`T${level + 1}`, `{ a: T${level}, b: T${level} }`]);
    const Top = define('T40', { T0: counted.Counted, ...Object.fromEntries(names) });
    expect(
      ofType(
        nest(40, 1, (inner) => ({ a: inner, b: inner })),
        Top,
      ),
    ).toBe(true);
    expect(counted.calls).toBeLessThan(1000);
    expect(
      reportOn(
        nest(40, 'x', (inner) => ({ a: inner, b: inner })),
        Top,
      ).path.length,
    ).toBe(40);
  });

  test('in objects that share one long array', () => {
    const counted = counter();
    const shared = listOf(1000, Number);
    const Rows = define('{ cells: Counted[] }[]', { Counted: counted.Counted });
    expect(
      ofType(
        listOf(1000, () => ({ cells: shared })),
        Rows,
      ),
    ).toBe(true);
    expect(counted.calls).toBe(1000);
  });

  test('in a recursive type, where every node has all the others', () => {
    const counted = counter();
    const nodes = graph(300, () => listOf(300, Number));
    expect(
      ofType(nodes, arrayOf(define('{ links: this[], id: Counted }', { Counted: counted.Counted }))),
    ).toBe(true);
    expect(counted.calls).toBe(300);
  });

  test('in a union whose branches all go down before they fail', () => {
    const counted = counter();
    const Tagged = define(
      '{ id: Counted, next: this | null, a: 1 } | { id: Counted, next: this | null, b: 1 }',
      {
        Counted: counted.Counted,
      },
    );
    expect(
      reportOn(
        nest(500, 1, (next) => ({ id: 0, next, b: 1 })),
        Tagged,
      ).path.length,
    ).toBe(500);
    expect(counted.calls).toBeLessThan(500 * 20);
  });

  test('in a long list, far down, of which every item fails its first alternative', () => {
    let reads = 0;
    const leaves = listOf(2000, () => ({ links: [{ isLeaf: true }], id: 'x', isLeaf: true }));
    const links = new Proxy(leaves, { get: (target, key) => (reads++, target[key]) });
    const root = nest(200, { links, id: 0 }, (inner) => ({ links: [inner], id: 0 }));
    expect(ofType(root, define('{ links: (this | { isLeaf: true })[], id: number }'))).toBe(true);
    expect(reads).toBeLessThan(2000 * 10);
  });

  test('and a remembered verdict is not used by a later check', () => {
    const row = listOf(500, Number);
    const Inner = where(
      'number',
      (number) => ((row[0] = number || 'x'), ofType([row], 'number[][]') === Boolean(number)),
      'in step',
    );
    expect(ofType([[1, 0, 1]], arrayOf(arrayOf(Inner)))).toBe(true);
  });
});
