// The tsconfig.json or jsconfig.json of a file: how the compiler reads its types, and which files it reads with it.
import { dirname, join, resolve } from 'node:path';
import { createFilesMatcher, parseTsconfig, type TsConfigJsonResolved } from 'get-tsconfig';
import type { Project } from '../../calls/project.js';
import { isFile } from '../../calls/relative-imports.js';
import { childrenOf, parses, parseSource } from '../../source/parse.js';
import { versionOf } from '../../source/peers.js';

export interface Strictness {
  strictNullChecks: boolean;
  noImplicitAny: boolean;
}

export interface CompilerConfig extends Strictness {
  /** The files that it was read from. */
  paths: string[];
  /** The files and folders that hold the project's sources. */
  roots: string[];
  includes(path: string): boolean;
  /** Why it could not be read. */
  problem?: string;
}

export const strictnessOf = (strict: boolean): Strictness => ({
  strictNullChecks: strict,
  noImplicitAny: strict,
});

function findUp(folder: string, names: string[], project: Project): string | undefined {
  return project.once(`${names} ${folder}`, () => {
    const found = names.map((name) => join(folder, name)).find(isFile);
    return found ?? (dirname(folder) === folder ? undefined : findUp(dirname(folder), names, project));
  });
}

/** The compiler allows comments and trailing commas, and an empty file. */
function holdsObject(json: string): boolean {
  const list = `[${json.replace(/^\ufeff/, '')}\n]`;
  if (!parses(list, 'config.mjs')) return false;
  const [statement] = parseSource(list, 'config.mjs').program.body;
  const items = statement.type === 'ExpressionStatement' ? childrenOf(statement.expression) : [statement];
  return items.length <= 1 && items.every(({ type }) => type === 'ObjectExpression');
}

/** get-tsconfig reads past a syntax error, and names no file but the first. What it caches tells of the others. */
function parse(path: string): { config: TsConfigJsonResolved; paths: string[] } {
  const cache = new Map<string, string>();
  const config = parseTsconfig(path, cache);
  const paths = [...cache].flatMap(([key, text]) => {
    const file = /^readFileSync:(.*):utf8$/.exec(key)?.[1];
    if (file && !holdsObject(text)) throw new Error(`${file} is not a JSON object.`);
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
    const { config, paths } = parse(path);
    const { compilerOptions = {}, files, include = files ? [] : ['.'], references = [] } = config;
    const strict = flag(compilerOptions, 'strict') ?? isStrictByDefault(path);
    const matches = createFilesMatcher({
      path,
      config: { ...config, compilerOptions: { ...compilerOptions, allowJs: true } },
    });
    return {
      strictNullChecks: flag(compilerOptions, 'strictNullChecks') ?? strict,
      noImplicitAny: flag(compilerOptions, 'noImplicitAny') ?? strict,
      paths,
      roots: [...(files ?? []), ...include].map((pattern) =>
        resolve(folder, pattern.replace(/[^/]*[*?].*/, '')),
      ),
      includes: (file) => matches(file) !== undefined,
      references: references
        .map((reference) => resolve(folder, reference.path))
        .map((target) => (isFile(target) ? target : join(target, 'tsconfig.json'))),
    };
  } catch (error) {
    const problem = `${path} cannot be read, so types are read as without "strict". ${(error as Error).message}`;
    return {
      ...strictnessOf(false),
      paths: [path],
      roots: [folder],
      includes: () => true,
      references: [],
      problem,
    };
  }
}

/** With no such file, the project is the package around the file, or else the files beside it. */
function defaultConfig(file: string | undefined, project: Project): CompilerConfig {
  const config = { ...strictnessOf(true), paths: [], roots: [], includes: () => true };
  if (file === undefined) return config;
  const manifest = findUp(dirname(file), ['package.json'], project);
  return { ...config, roots: [manifest ? dirname(manifest) : join(dirname(file), '*')] };
}

export function compilerConfigOf(file: string | undefined, project: Project): CompilerConfig {
  const path = file && findUp(dirname(file), ['tsconfig.json', 'jsconfig.json'], project);
  if (!path) return defaultConfig(file, project);
  const read = (each: string): ReturnType<typeof readConfig> =>
    project.once(`config ${each}`, () => readConfig(each));
  const nearest = read(path);
  if (nearest.includes(file)) return nearest;
  // It may only list other projects, as the templates of Vite have it.
  const referred = nearest.references.filter(isFile).map(read);
  return referred.find((config) => config.includes(file)) ?? nearest;
}
