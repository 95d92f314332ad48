// What an import stands for: the library, something that a module passes on from it, or neither.
import type { Project } from '../modules/project.js';
import { type Exported, OWN, tracedExportsOf } from './forwarded-exports.js';
import { type Forwarders, forwardersOf } from './forwarders.js';
import { CALLED, isMiniEntry, type KnownName, MAIN, targetAt, type Vocabulary } from './names.js';
import { MAX_PATH_LENGTH, type Origin } from './origins.js';

export interface Meaning {
  target: string;
  /** True where it comes from our package by that name. A named module may be another that only acts alike. */
  isGenuine?: boolean;
  isMini?: boolean;
  /** `guessed`: the default export of a named module that could not be read. `ambiguous`: one of several files. */
  doubt?: 'guessed' | 'ambiguous';
}

/** `undefined` where nothing is known. */
type Finding = Meaning | typeof OWN | undefined;

const isMeaning = (finding: Finding): finding is Meaning => typeof finding === 'object';

/** Goes by the user's word, for a module that is not shown to pass the library on. */
function presume({ target, basis }: KnownName, path: string[], finding: Finding): Finding {
  const keys = path[0] === 'default' ? path.slice(1) : path;
  const isTheModule = keys.length === 0 || keys[0] === CALLED;
  if (finding === OWN && !(isTheModule && basis === 'stated')) return OWN;
  const found = targetAt(target, keys);
  if (!found) return undefined;
  const isGuess = isTheModule && target === MAIN && basis === 'guessed';
  return { target: found, doubt: isGuess ? 'guessed' : undefined };
}

/** The imports of one file. */
export class Modules {
  /** The files whose exports a verdict rests on. */
  readonly dependencies = new Set<string>();
  readonly #meanings = new Map<string, Finding>();
  readonly #forwarders: Forwarders;

  /** With no `importer`, no import is followed. */
  constructor(
    readonly vocabulary: Vocabulary,
    readonly project: Project,
    readonly importer: string | undefined,
  ) {
    this.#forwarders = forwardersOf(project, vocabulary);
  }

  /** Whether a module is the library and nothing more, so that importing it has no effect. */
  isPackage(specifier: string | undefined): boolean {
    return this.vocabulary.modules.get(specifier ?? '')?.basis === 'package';
  }

  /** Whether anything of the library may come from a module. */
  mayProvide(specifier: string): boolean {
    return this.#forwarders.mayProvide(this.importer, specifier);
  }

  /** Whether a module is named, or is a file of the project. */
  isKnown(specifier: string): boolean {
    return (
      this.vocabulary.modules.has(specifier) || this.project.resolveCode(this.importer, specifier).length > 0
    );
  }

  meaningOf({ specifier, path }: Origin): Meaning | undefined {
    if (specifier === undefined) return this.#meaningOfGlobal(path);
    const key = JSON.stringify([specifier, path]);
    if (!this.#meanings.has(key)) {
      this.#meanings.set(key, this.#find(this.importer, specifier, path, new Map()));
    }
    const finding = this.#meanings.get(key);
    return isMeaning(finding) ? finding : undefined;
  }

  #meaningOfGlobal(path: string[]): Meaning | undefined {
    for (let length = path.length; length > 0; length--) {
      const known = this.vocabulary.globals.get(path.slice(0, length).join('.'));
      if (!known) continue;
      const target = targetAt(known.target, path.slice(length));
      return target ? { target } : undefined;
    }
    return undefined;
  }

  /** `seen` has what this search has met, and so ends a circle of re-exports. */
  #find(
    importer: string | undefined,
    specifier: string,
    path: string[],
    seen: Map<string, Finding>,
  ): Finding {
    const named = this.vocabulary.modules.get(specifier);
    if (named?.basis === 'package') {
      const target = targetAt(named.target, path[0] === 'default' ? path.slice(1) : path);
      const isMini = isMiniEntry(specifier);
      if (!target || (isMini && target !== MAIN)) return undefined;
      return { target, isGenuine: specifier.startsWith('typeof-args'), isMini };
    }

    const files = this.project.resolveCode(importer, specifier);
    const findings = files.map((file) =>
      named || this.#forwarders.mayForward(file) ? this.#findIn(file, path, seen) : undefined,
    );
    const meaning = findings.find(isMeaning);
    if (!meaning) return named ? presume(named, path, findings[0]) : findings[0];
    const isAgreed = findings.every((finding) => isMeaning(finding) && finding.target === meaning.target);
    return isAgreed ? meaning : { ...meaning, doubt: 'ambiguous' };
  }

  #findIn(file: string, path: string[], seen: Map<string, Finding>): Finding {
    const key = JSON.stringify([file, path]);
    if (path.length > MAX_PATH_LENGTH || seen.has(key)) return seen.get(key);
    seen.set(key, undefined);
    this.dependencies.add(file);
    const finding = this.#findExport(file, path, seen);
    seen.set(key, finding);
    return finding;
  }

  #findExport(file: string, path: string[], seen: Map<string, Finding>): Finding {
    const { named, whole, isCommonJs } = tracedExportsOf(file, this.project);
    const follow = (exported: Exported, keys: string[]): Finding =>
      exported === OWN ? OWN : this.#find(file, exported.specifier, [...exported.path, ...keys], seen);

    const [key, ...rest] = path;
    if (named.has(key)) return follow(named.get(key)!, rest);
    if (key === 'default') return isCommonJs ? this.#findExport(file, rest, seen) : undefined;
    if (whole) return whole === OWN && path.length > 0 ? undefined : follow(whole, path);
    if (path.length === 0) return undefined;
    for (const origin of this.#forwarders.spreadsOf(file)) {
      const finding = follow(origin, path);
      if (finding) return finding;
    }
    return undefined;
  }
}
