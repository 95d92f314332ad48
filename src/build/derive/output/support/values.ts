// Generated functions that look at a value. None of them throws, whatever the value.
import {
  ANY_ANNOTATION,
  type Code,
  type Fragment,
  global,
  type Helper,
  js,
  supportHelper,
  untyped,
  variable,
} from '../../../source/code.js';

/** Inlined at each use, since a call would make the check of a nested object about a tenth slower. */
export const isPrimitive = (value: Code): Code =>
  js`(!${value} || (typeof ${value} !== 'object' && typeof ${value} !== 'function'))`;

export const valueHelper = (name: string, parameters: string[], body: () => Code): Helper => ({
  ...supportHelper(name, parameters, body),
  section: 'value',
});

/** The body of a `catch` that lets the test fail by returning `undefined`. */
export const UNREADABLE = js`// A value that cannot be read is none.`;

const isUnboxing = variable('isUnboxing');

/** `isUnboxing` prevents endless recursion: `instanceof` may run a Proxy's trap, which may call a checked function. */
export const isBoxed = valueHelper(
  'isBoxed',
  ['value', 'wrapper'],
  () => js`
    if (${isUnboxing}) return;
    ${isUnboxing} = true;
    try {
      return value instanceof wrapper;
    } catch {
      ${UNREADABLE}
    } finally {
      ${isUnboxing} = false;
    }`,
);

/** Identifies a Map or Set. Unlike a class's name, it holds for a subclass, in another realm and behind a Proxy. */
export const VALUE_TAG = js`value[${global('Symbol')}.toStringTag]`;

export const isRecord = valueHelper(
  'isRecord',
  ['value'],
  () => js`
    try {
      return typeof value === 'object' && value !== null && !${global('Array')}.isArray(value) && ${VALUE_TAG} !== 'Map' && ${VALUE_TAG} !== 'Set';
    } catch {
      return true;
    }`,
);

export const isPlain = valueHelper(
  'isPlain',
  ['value'],
  () => js`
    try {
      return ${global('Object')}.getPrototypeOf(value).constructor.name === 'Object';
    } catch {
      ${UNREADABLE}
    }`,
);

export const hasAnyKey = valueHelper(
  'hasAnyKey',
  ['value', 'keys'],
  () => js`
    try {
      return keys.some((key${ANY_ANNOTATION}) => key in value || value[key] !== ${global('undefined')});
    } catch {
      ${UNREADABLE}
    }`,
);

export const isMethod = supportHelper(
  'isMethod',
  ['member', 'planted'],
  () => js`return typeof member === 'function' && member !== planted;`,
  'A method that was put on Object.prototype tells nothing about a value.',
);

const itemAt = supportHelper(
  'itemAt',
  ['list', 'index'],
  () => js`return index < list.length ? list[index] : ${global('undefined')};`,
  'Past the end of a list, the index would be looked up on its prototypes.',
);

/** Reads an argument or an item that may be missing. */
export const readItem = (list: Fragment | Code, index: number): Code => js`${itemAt}(${list}, ${index})`;

export const listFrom = (list: Code, start: number): Code => js`[].slice.call(${list}, ${start})`;

export const isHole = supportHelper(
  'isHole',
  ['list', 'index'],
  () =>
    js`return list[index] === ${global('undefined')} && (!(index in list) || ${untyped(global('Object'))}.hasOwn(list, 'groups'));`,
  'A group that a RegExp did not match counts as one.',
);

const isNaming = variable('isNaming');

/**
 * Mirrors `typeName` in value/class-of.ts. `isNaming` prevents endless recursion through a Proxy's trap that calls a
 * checked function.
 */
export const typeName = supportHelper(
  'typeName',
  ['value'],
  () => js`
    if (value == null) return \`\${value}\`;
    let name = 'Proxy';
    if (${isNaming}) return name;
    ${isNaming} = true;
    try {
      const prototype = ${global('Object')}.getPrototypeOf(value) ?? {};
      name = (typeof prototype.constructor?.name === 'string' && prototype.constructor.name) || 'anonymous';
      const tag = ${global('Object')}.prototype.toString.call(value).slice(8, -1);
      // Generators have no class, any object can hold a constructor, and fake timers replace Date.
      const hasClass = typeof prototype.constructor === 'function' && ${global('Object')}(value) instanceof prototype.constructor;
      if (!hasClass || ${untyped('globalThis')}[tag]?.prototype === prototype) name = tag;
      if (tag === 'Arguments') name = 'arguments';
    } catch {
      // It refuses to be inspected.
    } finally {
      ${isNaming} = false;
    }
    return name;`,
);
