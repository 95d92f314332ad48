// The tsconfig.json or jsconfig.json of a file: how the compiler reads its types, and which files it reads with it.
import { dirname, join, resolve } from 'node:path';
import { createFilesMatcher, parseTsconfig, type TsConfigJsonResolved } from 'get-tsconfig';
import { versionOf } from '../source/peers.js';
import { isFile, isUnder, shownPath } from './files.js';
import { parseJsonObject } from './json.js';
import { MANIFEST } from './manifest.js';
import type { Project } from './project.js';

export interface Strictness {
  strictNullChecks: boolean;
  noImplicitAny: boolean;
}

export interface CompilerConfig extends Strictness {
  /** `undefined` where there is no such file. */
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
};

function findUp(folder: string, names: string[], project: Project): string | undefined {
  return project.once(`${names} ${folder}`, () => {
    const found = names.map((name) => join(folder, name)).find(isFile);
    return found ?? (dirname(folder) === folder ? undefined : findUp(dirname(folder), names, project));
  });
}

/** get-tsconfig reads past a syntax error, and names no file but the first. What it caches tells of the others. */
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
function isStrictByDefault(path: string): boolean {
  return !(parseInt(versionOf('typescript', path) ?? '') < 6);
}

function flag(options: object, name: keyof Strictness | 'strict'): boolean | undefined {
  const value: unknown = Reflect.get(options, name) ?? undefined;
  if (value === undefined || typeof value === 'boolean') return value;
  throw new Error(`Its option "${name}" must be true or false.`);
}

/** With the projects that it refers to. */
function readConfig(path: string): CompilerConfig & { references: string[] } {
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
      references: references
        .map((reference) => resolve(folder, reference.path))
        .map((target) => (isFile(target) ? target : join(target, 'tsconfig.json'))),
    };
  } catch (error) {
    const problem = (error as Error).message;
    return {
      ...NO_CONFIG,
      ...strictnessOf(false),
      path,
      paths: [path],
      roots: [folder],
      references: [],
      problem,
    };
  }
}

/** With no such file, the project is the package around the file, or else the files beside it. */
function defaultConfig(file: string | undefined, project: Project): CompilerConfig {
  if (file === undefined) return NO_CONFIG;
  const manifest = findUp(dirname(file), [MANIFEST], project);
  return { ...NO_CONFIG, roots: [manifest ? dirname(manifest) : join(dirname(file), '*')] };
}

/** The nearest, and the projects that it refers to, near ones first. It may only list those, as Vite's templates do. */
export function compilerConfigsNear(file: string, project: Project): CompilerConfig[] {
  const nearest = findUp(dirname(file), ['tsconfig.json', 'jsconfig.json'], project);
  const paths = new Set(nearest === undefined ? [] : [nearest]);
  const configs: CompilerConfig[] = [];
  for (const path of paths) {
    const config = project.once(`config ${path}`, () => readConfig(path));
    configs.push(config);
    for (const reference of config.references) paths.add(reference);
  }
  return configs;
}

/** That of the project which a file is a source of, or else an output of. */
export function compilerConfigOf(file: string | undefined, project: Project): CompilerConfig {
  const [nearest, ...referred] = file === undefined ? [] : compilerConfigsNear(file, project);
  if (file === undefined || !nearest) return defaultConfig(file, project);
  const configs = [nearest, ...referred.filter(({ path }) => isFile(path!))];
  return (
    configs.find((config) => config.includes(file)) ??
    configs.find(({ outputs }) => outputs.some((folder) => isUnder(file, folder))) ??
    nearest
  );
}
