// The tsconfig.json or jsconfig.json of a file: how the compiler reads its types, and which files it reads with it.
import { dirname, join, resolve } from 'node:path';
import { createFilesMatcher, parseTsconfig, type TsConfigJsonResolved } from 'get-tsconfig';
import { versionOf } from '../source/peers.js';
import { isFile, isUnder, shownPath } from './files.js';
import { parseJsonObject } from './json.js';
import { manifestFoldersOf } from './manifest.js';
import type { RunCache } from './run-cache.js';

export interface Strictness {
  strictNullChecks: boolean;
  noImplicitAny: boolean;
}

export interface CompilerConfig extends Strictness {
  /** `undefined` if there is no tsconfig.json or jsconfig.json. */
  path?: string;
  /** The files that it was read from. */
  paths: string[];
  /** The files and folders that hold the project's sources. */
  roots: string[];
  includes(path: string): boolean;
  /** The folders that the compiler writes to. */
  outputs: string[];
  /** Its `customConditions`. */
  conditions: string[];
  /** Whose rules its `moduleResolution` follows. It is `undefined` where no file says. */
  resolution?: 'node' | 'bundler';
  /** Whether an import of JSON has the type of its data, whatever `.d.ts` file lies beside it. */
  readsJson: boolean;
  /** The files of the projects that it refers to. */
  references: string[];
  /** Why it could not be read. */
  problem?: string;
}

export const strictnessOf = (strict: boolean): Strictness => ({
  strictNullChecks: strict,
  noImplicitAny: strict,
});

const NO_CONFIG: CompilerConfig = {
  ...strictnessOf(true),
  paths: [],
  roots: [],
  includes: () => true,
  outputs: [],
  conditions: [],
  readsJson: true,
  references: [],
};

function nearestConfigPath(folder: string, run: RunCache): string | undefined {
  return run.once(`nearest config ${folder}`, () => {
    const found = ['tsconfig.json', 'jsconfig.json'].map((name) => join(folder, name)).find(isFile);
    return found ?? (dirname(folder) === folder ? undefined : nearestConfigPath(dirname(folder), run));
  });
}

/**
 * get-tsconfig ignores syntax errors, and does not say which files a config extends. Its cache lists the files that it
 * read, so those are taken from there and validated.
 */
function parse(path: string): { config: TsConfigJsonResolved; paths: string[] } {
  const cache = new Map<string, string>();
  const config = parseTsconfig(path, cache);
  const paths = [...cache].flatMap(([key, text]) => {
    const file = /^readFileSync:(.*):utf8$/.exec(key)?.[1];
    try {
      if (file) parseJsonObject(text);
    } catch (error) {
      if (file === path || !(error instanceof SyntaxError)) throw error;
      throw new Error(`It extends ${shownPath(file!)}. ${error.message}`, { cause: error });
    }
    return file ?? [];
  });
  return { config, paths };
}

/** Before version 6, the compiler is not strict unless it is told to be. */
const isStrictByDefault = (path: string): boolean => !(parseInt(versionOf('typescript', path) ?? '') < 6);

function flag(options: object, name: keyof Strictness | 'strict'): boolean | undefined {
  const value: unknown = Reflect.get(options, name) ?? undefined;
  if (value === undefined || typeof value === 'boolean') return value;
  throw new Error(`Its option "${name}" must be true or false.`);
}

function readConfig(path: string): CompilerConfig {
  const folder = dirname(path);
  try {
    if (!isFile(path)) throw new Error('A project refers to it, and there is no such file.');
    const { config, paths } = parse(path);
    const { compilerOptions = {}, files, include = files ? [] : ['.'], references = [] } = config;
    const strict = flag(compilerOptions, 'strict') ?? isStrictByDefault(path);
    const matches = createFilesMatcher({
      path,
      config: { ...config, compilerOptions: { ...compilerOptions, allowJs: true } },
    });
    const { outDir, declarationDir, customConditions = [], moduleResolution = '' } = compilerOptions;
    return {
      path,
      strictNullChecks: flag(compilerOptions, 'strictNullChecks') ?? strict,
      noImplicitAny: flag(compilerOptions, 'noImplicitAny') ?? strict,
      paths,
      roots: [...(files ?? []), ...include].map((pattern) =>
        resolve(folder, pattern.replace(/[^/]*[*?].*/, '')),
      ),
      includes: (file) => matches(file) !== undefined,
      outputs: [outDir, declarationDir].flatMap((output) => (output ? resolve(folder, output) : [])),
      conditions: customConditions,
      resolution: /^node(16|next)$/i.test(moduleResolution) ? 'node' : 'bundler',
      readsJson: compilerOptions.resolveJsonModule ?? moduleResolution === '',
      references: references
        .map((reference) => resolve(folder, reference.path))
        .map((target) => (isFile(target) ? target : join(target, 'tsconfig.json'))),
    };
  } catch (error) {
    const problem = (error as Error).message;
    return { ...NO_CONFIG, ...strictnessOf(false), path, paths: [path], roots: [folder], problem };
  }
}

/** The nearest config, and then those in its `references`. In Vite's templates, only the latter have sources. */
export function compilerConfigsNear(file: string, run: RunCache): CompilerConfig[] {
  const nearest = nearestConfigPath(dirname(file), run);
  const paths = new Set(nearest === undefined ? [] : [nearest]);
  const configs: CompilerConfig[] = [];
  for (const path of paths) {
    const config = run.once(`config ${path}`, () => readConfig(path));
    configs.push(config);
    for (const reference of config.references) paths.add(reference);
  }
  return configs;
}

/** The config that has a file among its sources, or else among its outputs, or else the nearest. */
export function compilerConfigOf(file: string | undefined, run: RunCache): CompilerConfig {
  if (file === undefined) return NO_CONFIG;
  const [nearest, ...referred] = compilerConfigsNear(file, run);
  // With no config, the project is the package around the file, or else the files beside it.
  if (!nearest) {
    return { ...NO_CONFIG, roots: [manifestFoldersOf(file, run).at(0) ?? join(dirname(file), '*')] };
  }
  const configs = [nearest, ...referred.filter(({ path }) => isFile(path!))];
  return (
    configs.find((config) => config.includes(file)) ??
    configs.find(({ outputs }) => outputs.some((folder) => isUnder(file, folder))) ??
    nearest
  );
}
