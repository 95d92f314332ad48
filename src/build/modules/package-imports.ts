// The file that an import means if it is not relative: by `paths`, `exports`, `imports` or `@types`.
import { isBuiltin } from 'node:module';
import { dirname, join } from 'node:path';
import type { NapiResolveOptions, ResolveResult } from 'oxc-resolver';
import { isTypeScriptFile, SOURCE_FILE } from '../source/parse.js';
import { type CompilerConfig, compilerConfigOf } from './compiler-config.js';
import { isInstalled } from './files.js';
import { manifestIn, manifestFoldersOf } from './manifest.js';
import { resolveVersionedTypes } from './relative-imports.js';
import { CODE_OPTIONS, resolverFor } from './resolver.js';
import type { RunCache } from './run-cache.js';
import { packageNameIn, typesPackageOf } from './specifiers.js';

const configOf = (importer: string, run: RunCache): CompilerConfig | undefined =>
  isInstalled(importer) ? undefined : compilerConfigOf(importer, run);

function optionsFor(conditions: string[], config: CompilerConfig | undefined): NapiResolveOptions {
  const configFile = config?.problem ? undefined : config?.path;
  return {
    conditionNames: [...conditions, ...(config?.conditions ?? [])],
    ...(configFile && { tsconfig: { configFile } }),
  };
}

/** The conditions that a file may be loaded under, the likelier first. */
function formatsOf(importer: string, config: CompilerConfig | undefined, run: RunCache): string[] {
  let isCommonJs = /\.c[jt]s$/.test(importer);
  if (config?.resolution === 'node' && /\.[jt]sx?$/.test(importer)) {
    const folder = manifestFoldersOf(importer, run).at(0);
    isCommonJs = folder === undefined || manifestIn(folder, run).type !== 'module';
  }
  return isCommonJs ? ['require', 'import'] : ['import', 'require'];
}

/** The source files that may run. `import` and `require` may each get one. */
export function resolvePackageCode(importer: string, specifier: string, run: RunCache): string[] {
  const config = configOf(importer, run);
  const paths = formatsOf(importer, config, run).flatMap((format) => {
    const resolver = resolverFor({ ...CODE_OPTIONS, ...optionsFor([format, 'node'], config) }, run);
    return resolver.sync(dirname(importer), specifier).path ?? [];
  });
  return [...new Set(paths)].filter((path) => SOURCE_FILE.test(path));
}

/** Applies a package's `typesVersions`, unless the request led elsewhere, as `paths` in tsconfig.json can make it. */
function versionedTypesOf(request: string, result: ResolveResult, run: RunCache): string | undefined {
  const name = packageNameIn(request);
  const folder = dirname(result.packageJsonPath ?? '');
  const isNamed = [name, typesPackageOf(name)].some((each) => folder.endsWith(join('node_modules', each)));
  if (!isNamed || manifestIn(folder, run).exports) return undefined;
  return resolveVersionedTypes(folder, request.slice(name.length + 1), run);
}

/** The compiler reads no JavaScript of an installed package. Node's own modules are declared in @types/node. */
export function resolvePackageTypes(importer: string, specifier: string, run: RunCache): string | undefined {
  const request = isBuiltin(specifier) ? `@types/node/${specifier.replace('node:', '')}` : specifier;
  const config = configOf(importer, run);
  const common = config?.resolution === 'bundler' ? ['types'] : ['types', 'node'];
  const [format, otherFormat] = formatsOf(importer, config, run);
  // The compiler skips a target with no declarations and finds a later `types`. The resolver does not, so it is retried
  // with other conditions.
  for (const conditions of [[...common, format], common, [...common, otherFormat]]) {
    const result = resolverFor(optionsFor(conditions, config), run).resolveDtsSync(importer, request);
    const path = versionedTypesOf(request, result, run) ?? result.path ?? '';
    if (isTypeScriptFile(path) || (SOURCE_FILE.test(path) && !isInstalled(path))) return path;
  }
  return undefined;
}
