// The adapter for esbuild.
import { basename, dirname, resolve } from 'node:path';
import type {
  BuildOptions,
  OnLoadArgs,
  OnLoadResult,
  PartialMessage,
  PluginBuild,
  ResolveResult,
} from 'esbuild';
import { canonicalPath } from '../modules/files.js';
import type { Note } from '../options/options.js';
import { findLinkedMap } from '../rewrite/stored-map.js';
import { withoutBom } from '../source/bom.js';
import { asDataUrl, withMapComment } from '../source/map-comment.js';
import { SOURCE_FILE } from '../source/parse.js';
import { pathAsUrl } from '../source/source-maps.js';
import { describeConflicts, type Loads } from './esbuild-conflicts.js';
import { inputsIn, PLUGIN_NAME, type ResolvedPluginOptions } from './options.js';
import { type BundledModule, type RewrittenModule, Session } from './session.js';
import { nameInSpecifier, PROBE, SHARED_SPECIFIER, specifierFor } from './shared-modules.js';
import type { EsbuildPlugin } from './types.js';

const SHARED_NAMESPACE = 'typeof-args-checks';

const SCRIPT_LOADERS = ['js', 'jsx', 'ts', 'tsx', 'default'];

/** A file may be imported as text or the like, by an attribute or by the loader of its longest extension. */
function isScript(file: OnLoadArgs, { loader = {} }: BuildOptions): boolean {
  const [extension] = Object.keys(loader)
    .filter((key) => file.path.endsWith(key))
    .sort((first, second) => second.length - first.length);
  return file.with?.type === undefined && SCRIPT_LOADERS.includes(loader[extension] ?? 'default');
}

/** esbuild counts a column in bytes, and from before a byte-order mark. A note counts characters after it. */
function toMessages(notes: Note[], source: string, file: string): PartialMessage[] {
  const lines = notes.length > 0 ? source.split(/\r\n?|\n/) : [];
  const bomLength = source.length - withoutBom(source).length;
  return notes.map(({ line, column, reason }) => {
    const lineText = lines[line - 1];
    const before = lineText.slice(0, column - 1 + (line === 1 ? bomLength : 0));
    return { text: reason, location: { file, line, column: Buffer.byteLength(before), lineText } };
  });
}

function moduleOf(code: string, filename: string, { sourcemap }: BuildOptions): BundledModule {
  return { code, filename, findMap: () => (sourcemap ? findLinkedMap(filename, code)?.map : undefined) };
}

function toLoadResult(
  { code, map, ...result }: RewrittenModule,
  { code: source, filename }: BundledModule,
  { sourcemap }: BuildOptions,
): OnLoadResult {
  const warnings = toMessages(result.warnings, source, filename);
  const watchFiles = [...result.dependencies, ...result.missingFiles];
  // With no contents, the file goes on to the next plugin.
  if (!map) return { warnings, watchFiles };

  const sources = map.sources.map((name) => (name === filename ? pathAsUrl(basename(filename)) : name));
  const contents = sourcemap ? withMapComment(code, asDataUrl({ ...map, sources })) : code;
  return { contents, loader: 'default', warnings, watchFiles };
}

/** No plugin is asked to load the standard input, so it is changed in the options. Gives its warnings. */
function rewriteStdin(options: BuildOptions, session: Session): OnLoadResult['warnings'] {
  const { stdin } = options;
  const { loader = 'js', resolveDir = '.' } = stdin ?? {};
  if (!stdin || !SCRIPT_LOADERS.includes(loader)) return [];
  const path = resolve(resolveDir, basename(stdin.sourcefile ?? `stdin.${loader}`));
  const module = moduleOf(Buffer.from(stdin.contents).toString(), path, options);
  const { contents, warnings } = toLoadResult(session.rewrite(module), module, options);
  if (contents !== undefined) options.stdin = { ...stdin, contents };
  return warnings;
}

async function loadFile(
  path: string,
  build: PluginBuild,
  session: Session,
): Promise<OnLoadResult | undefined> {
  const code = session.project.textOf(canonicalPath(path));
  if (code === undefined) return undefined;
  const resolveImport = (specifier: string, importer: string): Promise<ResolveResult> =>
    build.resolve(specifier, { importer, resolveDir: dirname(importer), kind: 'import-statement' });

  const options = build.initialOptions;
  const module = moduleOf(code, path, options);
  // Without `bundle`, or if an earlier plugin resolves every import, each file must keep its own helpers.
  const probe = session.isDeriving && options.bundle ? await resolveImport(PROBE, path) : undefined;
  if (probe?.namespace === SHARED_NAMESPACE) module.specifierFor = specifierFor;
  const result = await session.transform(
    module,
    async (...request) => (await resolveImport(...request)).path,
  );
  return toLoadResult(result, module, options);
}

function serveSharedModules(build: PluginBuild, session: Session): void {
  build.onResolve({ filter: SHARED_SPECIFIER }, ({ path }) => ({
    path: nameInSpecifier(path),
    namespace: SHARED_NAMESPACE,
    sideEffects: false,
  }));
  build.onLoad({ filter: /^/, namespace: SHARED_NAMESPACE }, ({ path }) => ({
    contents: session.sharedSourceOf(path),
  }));
}

export function esbuildPlugin(options: ResolvedPluginOptions): EsbuildPlugin {
  function setup(build: PluginBuild): void {
    const { initialOptions } = build;
    const { plugins = [], absWorkingDir = process.cwd(), entryPoints, logLevel } = initialOptions;
    const session = new Session(options, { root: absWorkingDir, inputs: inputsIn(entryPoints) });
    const stdinWarnings = rewriteStdin(initialOptions, session);
    const position = plugins.findIndex((plugin) => plugin.setup === setup);
    const laterPlugins = position === -1 ? [] : plugins.slice(position + 1);
    // Only the metafile tells which files the earlier plugins loaded.
    if (position !== 0) initialOptions.metafile = true;
    const loads: Loads = { offered: new Set(), taken: new Set() };

    if (session.isDeriving) serveSharedModules(build, session);
    build.onStart(() => {
      session.project.refresh();
      loads.offered.clear();
      loads.taken.clear();
      return { warnings: stdinWarnings };
    });
    build.onLoad({ filter: SOURCE_FILE, namespace: 'file' }, async (file) => {
      loads.offered.add(file.path);
      if (!session.isWanted(file.path) || !isScript(file, initialOptions)) return undefined;
      const result = await loadFile(file.path, build, session);
      if (result?.contents !== undefined) loads.taken.add(file.path);
      return result;
    });
    build.onEnd(({ metafile, errors }) => {
      const texts = describeConflicts(loads, metafile, laterPlugins, session);
      const finalWarning = errors.length > 0 ? undefined : session.finalWarning();
      if (finalWarning) texts.push(finalWarning);
      // `build()` returns the warnings of `onEnd` in its result, but does not print them.
      const isLogged = logLevel !== 'error' && logLevel !== 'silent';
      for (const text of isLogged ? texts : []) console.warn(`[plugin ${PLUGIN_NAME}] ${text}`);
      return { warnings: texts.map((text) => ({ text })) };
    });
  }
  return { name: PLUGIN_NAME, setup };
}
