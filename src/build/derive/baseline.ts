// The baseline: a file that lists the parameters for which an audit saw values that contradict their types.
// Users commit this file, so every later release must still read version 1 (see the fixture baseline-version-1.json).
import { dirname, posix, resolve } from 'node:path';
import { canonicalPath, isInstalled, isUnder, portablePath } from '../modules/files.js';
import { isJsonObject, type Json, type JsonObject, parseStrictJsonObject } from '../modules/json.js';
import { projectError } from '../modules/project-error.js';
import type { Project } from '../modules/project.js';
import type { CheckedParameter } from '../options/results.js';
import { groupBy } from '../source/collections.js';

export const BASELINE_VERSION = 1;

const FIELDS = ['file', 'function', 'parameter'] as const;

/** An entry may have further fields, such as a reason that a user wrote. */
export type BaselineEntry = Record<(typeof FIELDS)[number], string>;

type Name = Omit<BaselineEntry, 'file'>;

const keyOf = (name: Name): string => `${name.function}\0${name.parameter}`;

/** The entry's path, normalized, since a user may have edited it to have backslashes or `./`. */
export const fileOf = ({ file }: BaselineEntry): string => posix.normalize(file.replaceAll('\\', '/'));

/** A key that is equal for all entries that mean the same parameter. */
export const identityOf = (entry: BaselineEntry): string => `${fileOf(entry)}\0${keyOf(entry)}`;

export class Baseline {
  /** What the files of its entries are relative to. */
  readonly folder: string;
  readonly #byName: Map<string, BaselineEntry[]>;

  /** `content` is the whole parsed file, including any fields that a user added. */
  constructor(
    readonly path: string,
    readonly entries: BaselineEntry[] = [],
    readonly content: JsonObject = {},
  ) {
    this.folder = canonicalPath(dirname(path));
    this.#byName = groupBy(entries, keyOf);
  }

  /** The entry for a parameter whose annotation is in a file. */
  find(file: string, name: Name): BaselineEntry | undefined {
    return this.#byName.get(keyOf(name))?.find((entry) => fileOf(entry) === portablePath(file, this.folder));
  }

  /** The entry that would list a parameter. */
  entryFor({ file, function: name, parameter }: CheckedParameter): BaselineEntry {
    return { file: portablePath(file, this.folder), function: name, parameter };
  }

  identitiesOf(parameters: CheckedParameter[]): Set<string> {
    return new Set(parameters.map((parameter) => identityOf(this.entryFor(parameter))));
  }

  /** Whether an entry of this name lists a file in `folder`, other than installed files and those of `isOther`. */
  hasElsewhere(name: Name, folder: string, isOther: (file: string) => boolean): boolean {
    return (this.#byName.get(keyOf(name)) ?? []).some((entry) => {
      const file = resolve(this.folder, fileOf(entry));
      return isUnder(file, folder) && !isInstalled(file) && !isOther(file);
    });
  }
}

function readEntry(entry: Json, index: number): BaselineEntry {
  const wrong = FIELDS.find((field) => !isJsonObject(entry) || typeof entry[field] !== 'string');
  if (wrong) throw new SyntaxError(`Entry ${index + 1} of its "findings" needs a string for "${wrong}".`);
  return entry as BaselineEntry;
}

function parseBaseline(path: string, text: string): Baseline {
  const content = parseStrictJsonObject(text);
  const { version, findings } = content;
  if (typeof version === 'number' && version > BASELINE_VERSION) {
    throw new SyntaxError(
      `It is a baseline of version ${version}, and this release reads version ${BASELINE_VERSION}. Update typeof-args.`,
    );
  }
  if (version !== BASELINE_VERSION || !Array.isArray(findings)) {
    throw new SyntaxError(
      `It is not a baseline, which has "version": ${BASELINE_VERSION} and a list of "findings".`,
    );
  }
  return new Baseline(path, findings.map(readEntry), content);
}

/** Throws if the file is missing, malformed or of a newer version. */
export function readBaseline(path: string, project: Project): Baseline {
  return project.once(`baseline ${path}`, () => {
    const text = project.textOf(path);
    if (text === undefined) {
      throw projectError(
        path,
        'No such file can be read. "typeof-args audit --update-baseline" writes a baseline.',
      );
    }
    try {
      return parseBaseline(path, text);
    } catch (error) {
      throw error instanceof SyntaxError ? projectError(path, error.message) : error;
    }
  });
}
