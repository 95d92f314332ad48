// Finds the helpers that have the same code, in one file or in many.
import { type Helper, isGeneral } from './code.js';
import { getOrCompute, groupBy, idOf } from './collections.js';
import { bodyOf, declarationOf, helpersIn } from './printer.js';
import { componentsOf } from './strongly-connected.js';

/** A helper's code as a key for comparison, in which `refer` gives the text for each helper that it names. */
function describe(helper: Helper, refer: (other: Helper) => string | number): string {
  let text = helper.isOwnCopy ? `\0copy ${idOf(helper)}\0` : '';
  for (const fragment of declarationOf(helper)) {
    if (typeof fragment === 'string') text += fragment;
    else if (fragment.kind === 'helper') text += `\0${refer(fragment)}\0`;
    else if (fragment.kind === 'class') text += `\0class ${fragment.path.join('.')}\0`;
    else if (fragment.kind === 'shared') text += `\0shared ${idOf(fragment)}\0`;
    else text += fragment.kind === 'types' ? '' : fragment.name;
  }
  return text;
}

/**
 * The part of a helper's name that counts when helpers are compared. A general helper's name does, since a later run
 * recognises it by that. The check of a type is merged with an equal one of any name.
 */
const fixedNameOf = (helper: Helper): string => (isGeneral(helper) ? helper.name : helper.section);

export class Linker {
  readonly #originals = new WeakMap<Helper, Helper>();
  readonly #byText = new Map<string, Helper[]>();

  /** Merges these helpers, and all that they call, with any that have the same code. Returns the distinct originals. */
  link(roots: Helper[]): Helper[] {
    const unlinked = (helpers: Helper[]): Helper[] =>
      helpers.filter((helper) => !this.#originals.has(helper));
    const components = componentsOf(unlinked(roots), (helper) => unlinked(helpersIn(bodyOf(helper))));
    for (const component of components) this.#link(component);
    return [...new Set(roots.map(this.original))];
  }

  /** The first helper with the same code. */
  readonly original = (helper: Helper): Helper => this.#originals.get(helper) ?? helper;

  readonly calleesOf = (helper: Helper): Helper[] => helpersIn(bodyOf(helper)).map(this.original);

  /** The helpers that a file must declare or import for `roots`, each after the first that calls it. */
  neededBy(roots: Helper[], isImported: (helper: Helper) => boolean = () => false): Helper[] {
    const needed = new Set(roots);
    for (const helper of needed) {
      for (const callee of isImported(helper) ? [] : this.calleesOf(helper)) needed.add(callee);
    }
    return [...needed];
  }

  /** The helpers that can stand in another file, in groups that call each other. Each follows those that it calls. */
  movableFrom(roots: Helper[], mustStay: (helper: Helper) => boolean = () => false): Helper[][] {
    const staying = new Set<Helper>();
    const movable: Helper[][] = [];
    const stays = (helper: Helper): boolean =>
      helper.isLocal === true || mustStay(helper) || this.calleesOf(helper).some((each) => staying.has(each));
    for (const component of componentsOf(roots, this.calleesOf)) {
      if (component.some(stays)) for (const helper of component) staying.add(helper);
      else movable.push(inFixedOrder(component));
    }
    return movable;
  }

  /** `component` is a group of mutually recursive helpers. Every other helper that they call must be linked already. */
  #link(component: Helper[]): void {
    const members = inFixedOrder(component);
    const positions = new Map(members.map((helper, position) => [helper, position]));
    const refer = (other: Helper): string | number =>
      positions.has(other) ? `${fixedNameOf(other)} ${positions.get(other)}` : idOf(this.original(other));
    const text = members.map((helper) => describe(helper, refer)).join('\n');
    const originals = getOrCompute(this.#byText, text, () => members);
    members.forEach((helper, position) => this.#originals.set(helper, originals[position]));
  }
}

/**
 * Orders mutually recursive helpers independently of which one a file meets first, so that equal groups compare equal.
 * The order follows the calls from the helper whose code is the rarest in the group.
 */
function inFixedOrder(component: Helper[]): Helper[] {
  if (component.length === 1) return component;
  const byOutline = groupBy(component, (helper) => describe(helper, ({ name }) => name));
  const [[, [first]]] = [...byOutline].sort(
    ([outline, alike], [otherOutline, others]) =>
      alike.length - others.length || (outline < otherOutline ? -1 : 1),
  );
  const members = new Set(component);
  const ordered = new Set([first]);
  for (const helper of ordered) {
    for (const callee of helpersIn(bodyOf(helper))) if (members.has(callee)) ordered.add(callee);
  }
  return [...ordered];
}
