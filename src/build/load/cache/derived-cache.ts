// Caches derived files on the disk, across processes. An entry is valid while all its inputs are unchanged.
import { createRequire } from 'node:module';
import type { DeriveSettings } from '../../derive/settings.js';
import { publicApiOf } from '../../derive/public/public-api.js';
import { versionOfFile } from '../../modules/cross-run-cache.js';
import type { Lookups } from '../../modules/lookups.js';
import { packageFolderOf } from '../../modules/manifest.js';
import { hashOf } from '../../source/hash.js';
import { peerVersions } from '../../source/peers.js';
import { digestOf, type Fingerprint, isOutdated, takeFingerprint } from '../../rewrite/fingerprint.js';
import { DiskCache } from './disk-cache.js';

interface CacheEntry<Value> {
  /** The digest of what the fingerprint leaves out: the tools, the file's own text and its package. */
  inputs: string;
  fingerprint: Fingerprint;
  value: Value;
}

/** Each file of a package, with its version. */
type Versions = [string, string][];

/** A file has one entry for each set of options, so the cache grows no larger than the project. */
export class DerivedCache<Value> {
  readonly #disk: DiskCache;
  readonly #options: string;
  /** The tools' versions. Two builds of this package may have one version number, so a file of the build is used. */
  readonly #tools = [versionOfFile(createRequire(import.meta.url).resolve('./register.cjs')), peerVersions()];

  constructor(readonly settings: DeriveSettings) {
    this.#disk = new DiskCache(settings.root!);
    this.#options = digestOf({ ...settings, project: undefined });
  }

  /** `code` is the file as it is loaded, which another tool may have compiled. */
  read(path: string, code: string): Value | undefined {
    const entry = this.#disk.read<CacheEntry<Value>>(this.#keyOf('file', path));
    if (entry?.inputs !== this.#inputsOf(path, code, this.#readPackage(path))) return undefined;
    return isOutdated(entry.fingerprint, this.settings) ? undefined : entry.value;
  }

  write(path: string, code: string, lookups: Lookups, value: Value): void {
    const inputs = this.#inputsOf(path, code, this.#writePackage(path));
    const fingerprint = takeFingerprint(path, lookups, this.settings);
    this.#disk.write(this.#keyOf('file', path), { inputs, fingerprint, value } satisfies CacheEntry<Value>);
  }

  #keyOf(kind: 'file' | 'package', path: string | undefined): string {
    return digestOf([this.#options, kind, path]);
  }

  #inputsOf(path: string, code: string, packageDigest: string | undefined): string {
    const originalSource = this.settings.project.textOf(path);
    const texts = hashOf(originalSource === code ? code : `${code}\0${originalSource}`, 32);
    return digestOf([this.#tools, texts, packageDigest]);
  }

  /** The digest of the versions that were stored for a file's package, if each is still current. */
  #readPackage(path: string): string | undefined {
    const { functions, project } = this.settings;
    if (functions !== 'public') return undefined;
    const key = this.#keyOf('package', packageFolderOf(path, project));
    return project.once(`read ${key}`, () => {
      const versions = this.#disk.read<Versions>(key);
      const isCurrent = versions?.every(([file, version]) => versionOfFile(file) === version);
      return isCurrent ? digestOf(versions) : undefined;
    });
  }

  /** Which functions are public depends on a whole package, so the versions of its files get an entry too. */
  #writePackage(path: string): string | undefined {
    const { functions, project } = this.settings;
    if (functions !== 'public') return undefined;
    const key = this.#keyOf('package', packageFolderOf(path, project));
    return project.once(`write ${key}`, () => {
      const versions: Versions = [...publicApiOf(path, this.settings).versions];
      this.#disk.write(key, versions);
      return digestOf(versions);
    });
  }
}
