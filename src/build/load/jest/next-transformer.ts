// The transformer that gets a file after us.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { foldersUp, isFile } from '../../modules/files.js';
import { MANIFEST } from '../../modules/manifest.js';
import type { JestOptions, JestTransformer } from './types.js';

export interface NamedTransformer {
  name: string;
  config: unknown;
}

const DEFAULT_TRANSFORMER = 'babel-jest';

/** The chain of dependencies that leads to babel-jest. Some package managers hide a project's indirect dependencies. */
const WAY_TO_DEFAULT = ['jest', '@jest/core', 'jest-config', DEFAULT_TRANSFORMER];

/** Throws if the option is invalid. */
export function readTransformerOption(
  option: JestOptions['transformer'] = DEFAULT_TRANSFORMER,
): NamedTransformer {
  const [name, config = {}] = Array.isArray(option) ? option : [option];
  if (typeof name === 'string' && name !== '') return { name, config };
  throw new TypeError('The option "transformer" must be a name, or a list of a name and its options.');
}

function resolveThrough(names: string[], from: string): string | undefined {
  try {
    return names.reduce((path, name) => createRequire(path).resolve(name), from);
  } catch {
    return undefined;
  }
}

function findTransformer(name: string, rootDir: string): string | undefined {
  const from = join(rootDir, MANIFEST);
  return (
    resolveThrough([name.replace('<rootDir>', () => rootDir)], from) ??
    (name === DEFAULT_TRANSFORMER ? resolveThrough(WAY_TO_DEFAULT, from) : undefined)
  );
}

type Created = JestTransformer | Promise<JestTransformer>;

type Exported = JestTransformer & {
  createTransformer?(config: unknown): Created;
  default?: Exported;
};

function createFrom(module: Exported, config: unknown): Created {
  const exported = module.default ?? module;
  return exported.createTransformer?.(config) ?? exported;
}

function createTransformerAt(path: string, config: unknown): Created {
  try {
    return createFrom(createRequire(path)(path) as Exported, config);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_REQUIRE_ASYNC_MODULE') throw error;
    return import(pathToFileURL(path).href).then((module: Exported) => createFrom(module, config));
  }
}

/** A transformer that was created before the project was known, or the error that prevented that. */
export interface EarlyTransformer {
  path?: string;
  transformer?: JestTransformer;
  error?: unknown;
}

/**
 * Jest awaits a transformer only before the first file, but reveals `rootDir` only with that file. So the next
 * transformer is created now, resolved from the working directory, and is used if `rootDir` leads to the same one.
 */
export function createEarly({
  name,
  config,
}: NamedTransformer): EarlyTransformer | Promise<EarlyTransformer> {
  const likelyRoot = foldersUp(process.cwd()).find((folder) => isFile(join(folder, MANIFEST)));
  const path = findTransformer(name, likelyRoot ?? process.cwd());
  if (path === undefined) return {};
  try {
    const created = createTransformerAt(path, config);
    if (!(created instanceof Promise)) return { path, transformer: created };
    return created.then(
      (transformer) => ({ path, transformer }),
      (error: unknown) => ({ path, error }),
    );
  } catch (error) {
    return { path, error };
  }
}

/** The transformer of the project in `rootDir`. */
export function loadTransformer(
  { name, config }: NamedTransformer,
  rootDir: string,
  early: EarlyTransformer,
): JestTransformer {
  const path = findTransformer(name, rootDir);
  if (path === undefined) {
    throw new Error(`typeof-args/jest cannot find the transformer "${name}". Install it.`);
  }
  const created = path === early.path ? early.transformer : createTransformerAt(path, config);
  if (created === undefined) throw early.error;
  if (created instanceof Promise) {
    // The error below is the one to report.
    created.catch(() => {});
    throw new TypeError(
      `typeof-args/jest must know where "${name}" is before Jest starts, since it is created asynchronously. Give its absolute path: ${path}`,
    );
  }
  if (created.process ?? created.processAsync) return created;
  throw new TypeError(`typeof-args/jest cannot use "${name}". It is not a transformer.`);
}
