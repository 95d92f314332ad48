// Adds checks to a file, and hands it to the transformer that the project has.
import { readDeriveObject, type ResolvedDeriveOptions } from '../../options/options.js';
import { joinAudit } from '../../audit/audited-process.js';
import { type DerivedFile, LoadTimeDeriver } from '../load-time-deriver.js';
import { ChainedTransform } from './chained-transform.js';
import {
  createEarly,
  type EarlyTransformer,
  loadTransformer,
  type NamedTransformer,
  readTransformerOption,
} from './next-transformer.js';
import type { FileOptions, JestOptions, JestTransformer } from './types.js';

function chainBefore(
  named: NamedTransformer,
  early: EarlyTransformer,
  options: ResolvedDeriveOptions,
): JestTransformer {
  // Jest makes its sandbox after this, and the recorder must be there by then.
  const audit = joinAudit('jest');
  // Only a file's options tell where the project is.
  let next: JestTransformer | undefined;
  let deriver: LoadTimeDeriver | undefined;
  let latest: ChainedTransform | undefined;

  function startTransform(source: string, path: string, fileOptions: FileOptions): ChainedTransform {
    // Earlier versions of Jest pass other arguments.
    if (!fileOptions.config?.rootDir) throw new Error('typeof-args/jest needs Jest 28 or later.');
    const root = fileOptions.config.rootDir;
    next ??= loadTransformer(named, root, early);
    deriver ??= new LoadTimeDeriver(options, root, audit);
    const derived: DerivedFile = deriver.isWanted(path) ? deriver.derive(source, path) : {};
    const nextOptions = { ...fileOptions, transformerConfig: named.config };
    latest = new ChainedTransform(source, path, nextOptions, derived, next);
    return latest;
  }

  /** Reuses the work of `getCacheKey`: on a cache miss, Jest asks for a file's code right after its key. */
  function takeLatest(source: string, path: string, fileOptions: FileOptions): ChainedTransform {
    const isSame =
      latest?.path === path &&
      latest.source === source &&
      latest.options.instrument === fileOptions.instrument;
    return isSame ? latest! : startTransform(source, path, fileOptions);
  }

  return {
    get canInstrument() {
      return next?.canInstrument;
    },
    getCacheKey(...args) {
      const file = startTransform(...args);
      return file.cacheKey(next!.getCacheKey?.(...file.args));
    },
    async getCacheKeyAsync(...args) {
      const file = startTransform(...args);
      const nextKey = next!.getCacheKeyAsync?.(...file.args) ?? next!.getCacheKey?.(...file.args);
      return file.cacheKey(await nextKey);
    },
    process(...args) {
      const file = takeLatest(...args);
      if (!next!.process) throw new TypeError(`"${named.name}" can transform only ES modules.`);
      return file.finish(next!.process(...file.args));
    },
    async processAsync(...args) {
      const file = takeLatest(...args);
      return file.finish(await (next!.processAsync?.(...file.args) ?? next!.process!(...file.args)));
    },
  };
}

/**
 * Jest calls this with the options of the transformer. It gives a promise only where the next transformer's creation
 * does, since Jest 28 waits for none.
 * @example transform: { '\\.[jt]sx?$': ['typeof-args/jest', { transformer: 'ts-jest' }] }
 */
export function createTransformer(options: JestOptions = {}): JestTransformer | Promise<JestTransformer> {
  const deriveOptions = readDeriveObject(options);
  const named = readTransformerOption(options.transformer);
  const early = createEarly(named);
  const chain = (settled: EarlyTransformer): JestTransformer => chainBefore(named, settled, deriveOptions);
  return early instanceof Promise ? early.then(chain) : chain(early);
}
