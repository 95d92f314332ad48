// Classes as annotations, with instances, mocks and plain objects as their values.
import { annotations, leaf } from './annotations.js';

/** Classes that are written the same in JavaScript and in TypeScript. */
const UNTYPED_CLASSES = `
class Blank {}
class Counter { static total = 0; count = 0; step = () => {}; add() {} }
class Gauge { get level() { return 1; } set level(level) {} set target(target) {} }
class Secret { #key = 1; reveal() { return this.#key; } }
class Failure extends Error { code = 1; }
class Numbers extends Array { sum() { return 0; } }
class Registry extends Map { label = 'a'; }
class Walker { *[Symbol.iterator]() { yield 1; } toString() { return 'a'; } }
class Measured { length = 0; }
`;

export const TYPESCRIPT_CLASSES = `${UNTYPED_CLASSES}
class Account { constructor(public id: number, readonly owner?: string, public active = true) {} close() {} }
class Savings extends Account { rate: number | null = null; note?: string; later!: string; audit?(): void; }
class Guarded { private token = 'a'; protected renew() {} open() {} }
class Store { items: string[] = []; get(key: string) { return key; } }
class Fake implements Store { items = ['a']; get = (key: string) => key; }
abstract class Shape { abstract sides: number; abstract area(): number; describe() {} }
class Square extends Shape { sides = 4; area() { return 1; } }
class Cell<T = number> { constructor(public item: T) {} }
class TextCell extends Cell<string> { declare item: 'a' | 'up'; }
class Link { next: Link | null = null; self(): this { return this; } }
class Widget { id = 1; }
interface Widget { draw?(): void }
interface Tracked extends Counter { since: number }
`;

/** TypeScript attaches a JSDoc comment to a member only if the comment starts its line. */
export const JAVASCRIPT_CLASSES = `${UNTYPED_CLASSES}
class Account {
  /** @param {number} id
   * @param {string} [owner] */
  constructor(id, owner) {
    this.id = id; this.owner = owner;
    /** @type {boolean} */ this.active = true;
  }
  close() { this.closed = true; }
}
class Savings extends Account {
  /** @type {number | null} */ rate = null;
  /** @type {string | undefined} */ note;
}
class Guarded {
  /** @private */ token = 'a';
  /** @protected */ renew() {}
  open() {}
}
class Store {
  /** @type {string[]} */ items = [];
  /** @param {string} key */ get(key) { return key; }
}
/** @implements {Store} */
class Fake { items = ['a']; get = (/** @type {string} */ key) => key; }
class Shape { sides = 0; area() { return 0; } describe() {} }
class Square extends Shape { sides = 4; }
/** @template [T=number] */
class Cell {
  /** @param {T} item */
  constructor(item) {
    /** @type {T} */ this.item = item;
  }
}
/** @extends {Cell<string>} */
class TextCell extends Cell {}
class Link {
  /** @type {Link | null} */ next = null;
  self() { return this; }
}
`;

const COUNTER = 'count: 1, step() {}, add() {}';
const ACCOUNT = "id: 1, owner: 'a', active: false, closed: true, close() {}";
const ERROR = "name: 'a', message: 'b'";

const SHARED_LEAVES = [
  leaf('Blank', 'new Blank()', '1'),
  leaf('Counter', 'new Counter()', `({ ${COUNTER} })`, "({ count: 'a', step() {}, add() {} })"),
  leaf('Gauge', 'new Gauge()', '({ level: 2, target: 2 })'),
  leaf('Secret', 'new Secret()', '({ reveal: () => 1 })'),
  leaf('Failure', 'new Failure()', `({ ${ERROR}, code: 2 })`, "Object.assign(new Error('e'), { code: 2 })"),
  leaf('Error', 'new Failure()', `({ ${ERROR} })`, "({ name: 'a' })"),
  leaf('TypeError', "new RangeError('e')", `({ ${ERROR} })`),
  leaf('Numbers', 'new Numbers()', 'Object.assign([1], { sum: () => 1 })'),
  leaf('Registry', 'new Registry()', "Object.assign(new Map(), { label: 'b' })"),
  leaf('Walker', 'new Walker()', '({ *[Symbol.iterator]() { yield 1; } })'),
  leaf('Measured', 'new Measured()', "'a'", '[1]', '(() => {})'),
  leaf('Account', 'new Account(1)', 'new Savings(1)', `({ ${ACCOUNT} })`),
  leaf('Savings', 'new Savings(1)', `({ ${ACCOUNT}, rate: 1, note: 'a', later: 'a' })`, 'new Account(1)'),
  leaf('Guarded', 'new Guarded()', 'new (class extends Guarded {})()'),
  leaf('Store', 'new Store()', 'new Fake()', "({ items: [1], get: () => 'a' })"),
  leaf('Fake', 'new Fake()', 'new Store()'),
  leaf('Shape', 'new Square()', '({ sides: 3, area: () => 1, describe() {} })'),
  leaf('Cell', 'new Cell(1)', '({ item: 1 })'),
  leaf('Cell<string>', "new TextCell('a')", "({ item: 'a' })", 'new Cell(1)'),
  leaf('TextCell', "new TextCell('a')", "({ item: 'up' })"),
  leaf('Link', 'new Link()', '({ next: new Link(), self() { return this; } })'),
  leaf("Pick<Account, 'id'>", 'new Account(1)', '({ id: 1 })'),
  leaf("Omit<Savings, 'close'>", 'new Savings(1)', "({ id: 1, active: true, rate: 1, later: 'a' })"),
  leaf('Partial<Guarded>', 'new Guarded()', '({ token: 1 })'),
  leaf('keyof Account', "'close'", "'id'"),
  leaf("Account['id']", '1'),
  ...[leaf('String', "new String('a')", "'a'"), leaf('Number', 'new Number(1)', '1')],
  ...[leaf('Boolean', 'new Boolean(true)', 'true'), leaf('Named', "new Error('e')", 'Blank')],
];

const TYPESCRIPT_LEAVES = [
  leaf('Widget', 'new Widget()', '({ id: 2, draw() {} })'),
  leaf('Tracked', `({ ${COUNTER}, since: 1 })`, 'Object.assign(new Counter(), { since: 1 })'),
];

export const CLASS_VALUES = [
  ...["'a'", '1', 'true', 'null', 'undefined', '({})', '[]', '(() => {})', 'new Map()', "new Error('e')"],
  ...["new String('a')", 'new Number(1)', 'new Boolean(true)', 'Counter'],
  ...['Blank', 'Counter', 'Gauge', 'Secret', 'Failure', 'Guarded', 'Fake', 'Square'].map(
    (name) => `new ${name}()`,
  ),
  ...['new Savings(1)', 'new Cell(1)', "new TextCell('a')"],
  ...[COUNTER, ACCOUNT, ERROR, 'id: 1', "item: 'a'", 'level: 1'].map((members) => `({ ${members} })`),
];

export const classAnnotation = annotations([...SHARED_LEAVES, ...TYPESCRIPT_LEAVES]);
export const docClassAnnotation = annotations(SHARED_LEAVES);
