// The file that any other import means: by `paths`, `exports`, `imports` or `@types`. Only oxc-resolver tells.
import { isBuiltin } from 'node:module';
import { dirname, join } from 'node:path';
import type { NapiResolveOptions, ResolverFactory } from 'oxc-resolver';
import { isTypeScriptFile, SOURCE_FILE } from '../source/parse.js';
import { loadPeers } from '../source/peers.js';
import { type CompilerConfig, compilerConfigOf } from './compiler-config.js';
import { foldersUp, isFile, isInstalled } from './files.js';
import { MANIFEST, manifestIn } from './manifest.js';
import type { Project } from './project.js';
import { RESOLVER_EXTENSIONS } from './relative-imports.js';

const configOf = (importer: string, project: Project): CompilerConfig | undefined =>
  isInstalled(importer) ? undefined : compilerConfigOf(importer, project);

/** One for each list of conditions. */
function resolversFor(
  lists: string[][],
  config: CompilerConfig | undefined,
  project: Project,
  options?: NapiResolveOptions,
): ResolverFactory[] {
  const { ResolverFactory } = loadPeers().resolver;
  const configFile = config?.problem ? undefined : config?.path;
  return lists.map((conditions) => {
    const conditionNames = [...conditions, ...(config?.conditions ?? [])];
    return project.once(
      `resolver ${conditionNames} ${configFile}`,
      () =>
        new ResolverFactory({
          ...options,
          conditionNames,
          ...(configFile && { tsconfig: { configFile } }),
        }),
    );
  });
}

/** The conditions that a file may be loaded under, the likelier first. */
function formatsOf(importer: string, config: CompilerConfig | undefined, project: Project): string[] {
  let isCommonJs = /\.c[jt]s$/.test(importer);
  if (config?.resolution === 'node' && /\.[jt]sx?$/.test(importer)) {
    const folder = foldersUp(dirname(importer)).find((each) => isFile(join(each, MANIFEST)));
    isCommonJs = folder === undefined || manifestIn(folder, project).type !== 'module';
  }
  return isCommonJs ? ['require', 'import'] : ['import', 'require'];
}

/** The source files that may run. `import` and `require` may each get one. */
export function resolvePackageCode(importer: string, specifier: string, project: Project): string[] {
  const config = configOf(importer, project);
  const lists = formatsOf(importer, config, project).map((format) => [format, 'node']);
  const paths = resolversFor(lists, config, project, RESOLVER_EXTENSIONS).flatMap(
    (resolver) => resolver.sync(dirname(importer), specifier).path ?? [],
  );
  return [...new Set(paths)].filter((path) => SOURCE_FILE.test(path));
}

/** The compiler reads no JavaScript of an installed package. Node's own modules are declared in @types/node. */
export function resolvePackageTypes(
  importer: string,
  specifier: string,
  project: Project,
): string | undefined {
  const request = isBuiltin(specifier) ? `@types/node/${specifier.replace('node:', '')}` : specifier;
  const config = configOf(importer, project);
  const common = config?.resolution === 'bundler' ? ['types'] : ['types', 'node'];
  const [format, otherFormat] = formatsOf(importer, config, project);
  // The compiler goes on past a target that has no declarations, to a later `types`. The resolver stops there.
  const lists = [[...common, format], common, [...common, otherFormat]];
  for (const resolver of resolversFor(lists, config, project)) {
    const { path = '' } = resolver.resolveDtsSync(importer, request);
    if (isTypeScriptFile(path) || (SOURCE_FILE.test(path) && !isInstalled(path))) return path;
  }
  return undefined;
}
