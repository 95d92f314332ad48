// The adapter for Rollup, and for the bundlers that take its plugins.
import type {
  InputOptions,
  ModuleInfo,
  NormalizedInputOptions,
  PluginContext,
  TransformPluginContext,
} from 'rollup';
import { canonicalPath, isInstalled } from '../modules/files.js';
import { COMPONENT_FILE, importsLibrary } from '../rewrite/components.js';
import { isOutdated } from '../rewrite/fingerprint.js';
import { findOriginalSource } from '../rewrite/original-source.js';
import { isTypeScriptFile, SOURCE_FILE } from '../source/parse.js';
import type { InputMap } from '../source/source-maps.js';
import { describeNotes } from './notes.js';
import { inputsIn, PLUGIN_NAME, type ResolvedPluginOptions } from './options.js';
import { type BundledModule, type ModuleRecord, Session } from './session.js';
import { nameInSpecifier, PROBE, SHARED_SPECIFIER, specifierFor } from './shared-modules.js';
import type { RollupPlugin, Transformed } from './types.js';

/** By convention, other plugins leave an id alone that starts with `\0`. */
const SHARED_ID = '\0typeof-args-checks/';

/** Styles and data become JavaScript too, but import no checks. */
const DATA_ID = /\.(css|s[ac]ss|less|styl|json|html)$|[?&](raw|url)\b/;

const withoutQuery = (id: string): string => id.split('?')[0];

// Vite puts a script block's language at the end of the query, as in `App.vue?vue&lang.ts`.
const filenameOf = (id: string): string => (SOURCE_FILE.test(id) ? id : withoutQuery(id));

/** A source file is rewritten first, as the user wrote it. A component is rewritten last, once it is JavaScript. */
type Stage = 'first' | 'last';

/** `undefined` for a module that is left alone. */
export function stageOf(id: string, session: Session): Stage | undefined {
  if (id.startsWith('\0') || !session.isWanted(id)) return undefined;
  const isSource = SOURCE_FILE.test(filenameOf(id));
  // The types of a component are its compiler's to read.
  if (session.isDeriving) return isSource && !COMPONENT_FILE.test(withoutQuery(id)) ? 'first' : undefined;
  if (isSource) return 'first';
  return DATA_ID.test(id) ? undefined : 'last';
}

/** Rollup's CommonJS plugin turns each `require` into an import of a virtual module, which leads to no file. */
function wasHiddenByCommonJs(code: string, id: string, session: Session): boolean {
  if (session.isDeriving || id.includes('?') || !code.includes('commonjsHelpers.js')) return false;
  return importsLibrary(session.project.textOf(canonicalPath(id)) ?? '', id, session.settings);
}

/**
 * Whether a file can import its helpers from virtual modules. A development server may hand the file to Node, which
 * cannot resolve those, and a build may treat every import as external.
 */
async function canShare(context: PluginContext, id: string, session: Session): Promise<boolean> {
  if (!session.isDeriving || session.server) return false;
  const probe = await context.resolve(PROBE, id, { skipSelf: false });
  return probe !== null && !probe.external;
}

async function transformModule(
  context: TransformPluginContext,
  code: string,
  id: string,
  session: Session,
): Promise<Transformed> {
  const { project, server } = session;
  const filename = filenameOf(id);
  // Rollup's TypeScript plugin compiles as it loads.
  const mayHaveLostTypes = session.isDeriving && isTypeScriptFile(filename);
  const module: BundledModule = {
    code,
    filename,
    originalSource: mayHaveLostTypes ? findOriginalSource(code, canonicalPath(filename), project) : undefined,
    specifierFor: (await canShare(context, id, session)) ? specifierFor : undefined,
    needsFingerprint: true,
  };
  const result = await session.transform(
    module,
    async (specifier, importer) => (await context.resolve(specifier, importer))?.id,
  );

  // A server watches its whole folder already, and would try to import a missing file that is named to it.
  for (const file of result.dependencies.concat(server ? [] : result.missingFiles)) {
    context.addWatchFile(file);
  }
  // In development, Vue hands each import to its devtools as a value, which would cause a note in every component.
  const notes = server ? [] : result.warnings;
  const findMap = (): InputMap => context.getCombinedSourcemap() as InputMap;
  for (const text of describeNotes(notes, { ...module, filename: withoutQuery(id), findMap }, project)) {
    context.warn(text);
  }
  if (wasHiddenByCommonJs(code, id, session)) {
    context.warn(`${id}: Its checks were left as they are. List this plugin before the CommonJS plugin.`);
  }
  const { map, record } = result;
  return map || record.fingerprint ? { code: result.code, map, meta: { [PLUGIN_NAME]: record } } : null;
}

const transformAt = (stage: Stage, session: Session): RollupPlugin['transform'] =>
  function transform(code, id) {
    const context = this as TransformPluginContext;
    return stageOf(id, session) === stage ? transformModule(context, code, id, session) : null;
  };

function deriveHooks(session: Session): object {
  return {
    resolveId(specifier: string) {
      if (!SHARED_SPECIFIER.test(specifier)) return null;
      return { id: `${SHARED_ID}${nameInSpecifier(specifier)}.js`, moduleSideEffects: false };
    },
    load(id: string) {
      if (!id.startsWith(SHARED_ID) || !id.endsWith('.js')) return null;
      return session.sharedSourceOf(id.slice(SHARED_ID.length, -'.js'.length));
    },
    shouldTransformCachedModule({ id, meta }: ModuleInfo) {
      const { settings } = session;
      const record = meta[PLUGIN_NAME] as ModuleRecord | undefined;
      if (record) session.remember(record);
      // Whether a function is public depends on other files than its own.
      const mayBePublic = settings.functions === 'public' && !id.startsWith('\0') && !isInstalled(id);
      return mayBePublic || (record?.fingerprint && isOutdated(record.fingerprint, settings)) ? true : null;
    },
  };
}

/**
 * The plugin for each stage. Users get only `first`, a single object that they can spread to add `apply` or the like,
 * so the adapter must add `last` from a hook.
 */
export function createStages(session: Session): Record<Stage, RollupPlugin> {
  const first = {
    name: PLUGIN_NAME,
    buildStart(input?: NormalizedInputOptions): void {
      session.project.refresh();
      if (!session.server) session.bundler.inputs = inputsIn(input?.input);
    },
    buildEnd(this: PluginContext, error?: Error): void {
      const warning = error ? undefined : session.finalWarning();
      if (warning) this.warn(warning);
    },
    watchChange: () => session.project.refresh(),
    ...(session.isDeriving && deriveHooks(session)),
    transform: transformAt('first', session),
  };
  return { first, last: { name: `${PLUGIN_NAME}:components`, transform: transformAt('last', session) } };
}

export function rollupPlugin(options: ResolvedPluginOptions): RollupPlugin {
  const session = new Session(options);
  const { first, last } = createStages(session);
  const plugin = {
    ...first,
    options(input: InputOptions & { cwd?: string }) {
      // Only Rolldown has this option.
      session.bundler.root = input.cwd;
      return { ...input, plugins: [input.plugins, last] };
    },
  };
  return plugin;
}
