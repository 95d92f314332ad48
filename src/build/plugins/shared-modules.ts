// The modules of generated code that the files of one build share. They are on no disk.
import { createRequire } from 'node:module';
import type { SharedModule } from '../options/results.js';

/** It looks relative, since the build of a library often leaves every other import as it is. */
const PREFIX = './typeof-args-checks/';

export const SHARED_SPECIFIER = /^\.\/typeof-args-checks\//;

export const specifierFor = (name: string): string => PREFIX + name;

/** A plugin asks its bundler for this, to learn whether such an import would reach it. */
export const PROBE = specifierFor('probe');

/** `undefined` for any other import. */
export const nameInSpecifier = (specifier: string): string | undefined =>
  specifier.startsWith(PREFIX) ? specifier.slice(PREFIX.length) : undefined;

/** webpack loads only what has a path. This file is empty, and its query names the module. */
export const placeholderPath = (): string =>
  createRequire(import.meta.url).resolve('./typeof-args-checks.mjs');

export class SharedModules {
  readonly #sources = new Map<string, string>();

  add(modules: SharedModule[]): void {
    for (const { name, source } of modules) this.#sources.set(name, source);
  }

  has(name: string): boolean {
    return this.#sources.has(name);
  }

  sourceOf(name: string): string {
    const source = this.#sources.get(name);
    if (source === undefined) {
      throw new Error(`No file of this build made the check "${name}". Delete the bundler's cache.`);
    }
    return source;
  }
}
