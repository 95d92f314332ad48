// esbuild gives a file to the first plugin that loads it, and to no other. So the most that can be done about a
// second one is to say that it was skipped.
import { basename, dirname, resolve } from 'node:path';
import type { BuildOptions, Metafile, OnLoadArgs, OnLoadResult, PartialMessage, PluginBuild } from 'esbuild';
import { canonicalPath } from '../modules/files.js';
import { missingFilesOf } from '../modules/lookups.js';
import type { Note } from '../options/options.js';
import { rewrite, type Settings } from '../rewrite/rewrite.js';
import { withoutBom } from '../source/bom.js';
import { asDataUrl, withMapComment } from '../source/map-comment.js';
import { SOURCE_FILE } from '../source/parse.js';
import { pathAsUrl } from '../source/source-maps.js';
import { COMPONENT_FILE, importsLibrary } from '../rewrite/components.js';
import { CheckedFiles } from '../rewrite/nothing-checked.js';
import { findLinkedMap } from '../rewrite/stored-map.js';
import { afterAliases, type ResolveImport } from './aliases.js';
import { rewriteModule } from './module.js';
import { inputsIn, isExcluded, PLUGIN_NAME, type ResolvedPluginOptions, settingsFor } from './options.js';
import { nameInSpecifier, PROBE, SHARED_SPECIFIER, SharedModules, specifierFor } from './shared-modules.js';
import type { EsbuildPlugin } from './types.js';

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

function load(
  source: string,
  path: string,
  settings: Settings,
  { sourcemap }: BuildOptions,
  shared?: SharedModules,
  checkedFiles?: CheckedFiles,
): OnLoadResult {
  const result = rewriteModule(source, path, settings, () =>
    sourcemap ? findLinkedMap(path, source)?.map : undefined,
  );
  shared?.add(result.sharedModules ?? []);
  checkedFiles?.add(path, result.hasChecks);
  const warnings = toMessages(result.warnings, source, path);
  const watchFiles = [...result.dependencies, ...missingFilesOf(result.lookups, settings.project)];
  // With no contents, the file goes on to the next plugin.
  if (!result.map) return { warnings, watchFiles };

  const sources = result.map.sources.map((name) => (name === path ? pathAsUrl(basename(path)) : name));
  const contents =
    sourcemap ? withMapComment(result.code, asDataUrl({ ...result.map, sources })) : result.code;
  return { contents, loader: 'default', warnings, watchFiles };
}

/** No plugin is asked to load it. Gives its warnings. */
function rewriteStdin(options: BuildOptions, settings: Settings): OnLoadResult['warnings'] {
  const { stdin } = options;
  const { loader = 'js', resolveDir = '.' } = stdin ?? {};
  if (!stdin || !SCRIPT_LOADERS.includes(loader)) return [];
  const path = resolve(resolveDir, basename(stdin.sourcefile ?? `stdin.${loader}`));
  const { contents, warnings } = load(Buffer.from(stdin.contents).toString(), path, settings, options);
  if (contents !== undefined) options.stdin = { ...stdin, contents };
  return warnings;
}

/** Whether a file that another plugin loaded has checks that would have been changed. */
function hasChecks(path: string, settings: Settings): boolean {
  if (!SOURCE_FILE.test(path) && !COMPONENT_FILE.test(path)) return false;
  const text = settings.project.textOf(canonicalPath(path)) ?? '';
  const seemsTo = (): boolean => settings.mode !== 'derive' && importsLibrary(text, path, settings);
  try {
    return SOURCE_FILE.test(path) ? rewrite(text, path, settings).map !== null : seemsTo();
  } catch {
    // Only the other plugin can read it.
    return seemsTo();
  }
}

function adviceFor({ mode }: ResolvedPluginOptions): string {
  if (mode === 'derive') {
    return 'it got no checks. Run "typeof-args derive" first, and build from its output.';
  }
  return `its checks were left as they are. Run "typeof-args ${mode}" on the output, with the library left external.`;
}

const SHARED_NAMESPACE = 'typeof-args-checks';

function serveSharedModules(build: PluginBuild, shared: SharedModules): void {
  build.onResolve({ filter: SHARED_SPECIFIER }, ({ path }) => ({
    path: nameInSpecifier(path),
    namespace: SHARED_NAMESPACE,
    sideEffects: false,
  }));
  build.onLoad({ filter: /^/, namespace: SHARED_NAMESPACE }, ({ path }) => ({
    contents: shared.sourceOf(path),
  }));
}

/** Without `bundle`, or where an earlier plugin takes every import, each file must be whole in itself. */
async function canShare(build: PluginBuild, importer: string): Promise<boolean> {
  if (!build.initialOptions.bundle) return false;
  const { namespace } = await build.resolve(PROBE, {
    importer,
    resolveDir: dirname(importer),
    kind: 'import-statement',
  });
  return namespace === SHARED_NAMESPACE;
}

function setUp(
  build: PluginBuild,
  options: ResolvedPluginOptions,
  isOurs: (plugin: object) => boolean,
): void {
  const { initialOptions } = build;
  const { plugins = [], absWorkingDir = process.cwd() } = initialOptions;
  const position = plugins.findIndex(isOurs);
  const later = position === -1 ? [] : plugins.slice(position + 1).map(({ name }) => `"${name}"`);
  const settings = settingsFor({
    ...options,
    root: absWorkingDir,
    inputs: inputsIn(initialOptions.entryPoints),
  });
  const shared = new SharedModules();
  const checkedFiles = new CheckedFiles();
  if (options.mode === 'derive') serveSharedModules(build, shared);
  const offered = new Set<string>();
  const loaded = new Set<string>();
  // Nothing else tells which files the earlier plugins took.
  if (position !== 0) initialOptions.metafile = true;

  function findLoadedByOthers({ inputs }: Metafile): string[] {
    return Object.keys(inputs).filter((input) => {
      const path = resolve(absWorkingDir, input);
      return !offered.has(path) && !isExcluded(path, options) && hasChecks(path, settings);
    });
  }

  const stdinWarnings = rewriteStdin(initialOptions, settings);
  const resolveImport: ResolveImport = async (specifier, importer) => {
    const place = { importer, resolveDir: dirname(importer), kind: 'import-statement' } as const;
    return (await build.resolve(specifier, place)).path;
  };

  build.onStart(() => {
    settings.project.refresh();
    offered.clear();
    loaded.clear();
    return { warnings: stdinWarnings };
  });
  build.onLoad({ filter: SOURCE_FILE, namespace: 'file' }, async (file) => {
    offered.add(file.path);
    if (isExcluded(file.path, options) || !isScript(file, initialOptions)) return undefined;
    const code = settings.project.textOf(canonicalPath(file.path));
    if (code === undefined) return undefined;
    const isShared = options.mode === 'derive' && (await canShare(build, file.path));
    const result = await afterAliases({ code, filename: file.path }, settings, resolveImport, () =>
      load(
        code,
        file.path,
        isShared ? { ...settings, specifierFor } : settings,
        initialOptions,
        shared,
        checkedFiles,
      ),
    );
    if (result.contents !== undefined) loaded.add(file.path);
    return result;
  });
  build.onEnd(({ metafile, errors }) => {
    const texts = (metafile ? findLoadedByOthers(metafile) : []).map(
      (input) => `Another plugin loaded ${input}, so ${adviceFor(options)}`,
    );
    if (later.length > 0 && loaded.size > 0) {
      texts.push(
        `The files with checks, such as ${[...loaded].sort()[0]}, were not offered to ${later.join(', ')}. ` +
          'List this plugin last, and it will warn only of a file that both need.',
      );
    }
    const unchecked =
      options.mode !== 'derive' || errors.length > 0 || initialOptions.stdin ?
        undefined
      : checkedFiles.warningFor(settings);
    if (unchecked) texts.push(unchecked);
    // `build()` puts these in its result, and does not print them.
    const isLogged = !['error', 'silent'].includes(initialOptions.logLevel ?? 'warning');
    for (const text of isLogged ? texts : []) console.warn(`[plugin ${PLUGIN_NAME}] ${text}`);
    return { warnings: texts.map((text) => ({ text })) };
  });
}

export function esbuildPlugin(options: ResolvedPluginOptions): EsbuildPlugin {
  const setup = (build: unknown): void =>
    setUp(build as PluginBuild, options, (plugin) => 'setup' in plugin && plugin.setup === setup);
  return { name: PLUGIN_NAME, setup };
}
