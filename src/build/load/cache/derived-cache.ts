// Derived files, kept from one process to the next for as long as all that they were made from is the same.
import { createRequire } from 'node:module';
import type { DeriveSettings } from '../../derive/settings.js';
import { publicApiOf } from '../../derive/public/public-api.js';
import { versionOfFile } from '../../modules/cross-run-cache.js';
import type { Lookups } from '../../modules/lookups.js';
import { packageFolderOf } from '../../modules/manifest.js';
import { hashOf } from '../../source/hash.js';
import { peerVersions } from '../../source/peers.js';
import { digestOf, fingerprintOf } from '../../rewrite/fingerprint.js';
import { DiskCache } from './disk-cache.js';

interface CacheEntry<Value> {
  lookups: Lookups;
  fingerprint: string;
  value: Value;
}

/** Each file of a package, with its version. */
type Versions = [string, string][];

/** Two builds of this package may have one version number, so a file of the build stands for it. */
const toolVersions = (): unknown[] => [
  versionOfFile(createRequire(import.meta.url).resolve('./register.cjs')),
  peerVersions(),
];

/** A file has one entry for each set of options, so the cache grows no larger than the project. */
export class DerivedCache<Value> {
  readonly #disk: DiskCache;
  readonly #options: string;
  readonly #tools = toolVersions();

  constructor(readonly settings: DeriveSettings) {
    this.#disk = new DiskCache(settings.root!);
    this.#options = digestOf({ ...settings, project: undefined });
  }

  /** `code` is the file as it is loaded, which another tool may have compiled. */
  read(path: string, code: string): Value | undefined {
    const entry = this.#disk.read<CacheEntry<Value>>(this.#keyOf(path));
    const isCurrent =
      entry && entry.fingerprint === this.#fingerprint(path, code, entry.lookups, this.#storedApi(path));
    return isCurrent ? entry.value : undefined;
  }

  write(path: string, code: string, lookups: Lookups, value: Value): void {
    const fingerprint = this.#fingerprint(path, code, lookups, this.#storeApi(path));
    this.#disk.write(this.#keyOf(path), { lookups, fingerprint, value } satisfies CacheEntry<Value>);
  }

  #keyOf(path: string | undefined, kind = 'file'): string {
    return digestOf([this.#options, kind, path]);
  }

  #fingerprint(path: string, code: string, lookups: Lookups, api: string | undefined): string {
    const { settings } = this;
    const originalSource = settings.project.textOf(path);
    const texts = hashOf(originalSource === code ? code : `${code}\0${originalSource}`, 32);
    return digestOf([this.#tools, texts, api, fingerprintOf(path, lookups, settings)]);
  }

  /** Which functions are public depends on a whole package, whose versions have an entry of their own. */
  #oncePerPackage(
    path: string,
    step: string,
    digestFor: (key: string) => string | undefined,
  ): string | undefined {
    const { functions, project } = this.settings;
    if (functions !== 'public') return undefined;
    const key = this.#keyOf(packageFolderOf(path, project), 'package');
    return project.once(`${step} ${key}`, () => digestFor(key));
  }

  /** `undefined` where none was stored, or it has changed. */
  #storedApi(path: string): string | undefined {
    return this.#oncePerPackage(path, 'stored', (key) => {
      const versions = this.#disk.read<Versions>(key);
      return versions?.every(([file, version]) => versionOfFile(file) === version) ?
          digestOf(versions)
        : undefined;
    });
  }

  #storeApi(path: string): string | undefined {
    return this.#oncePerPackage(path, 'store', (key) => {
      const versions: Versions = [...publicApiOf(path, this.settings).versions];
      this.#disk.write(key, versions);
      return digestOf(versions);
    });
  }
}
