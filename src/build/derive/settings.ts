import type { ResolvedDeriveOptions } from '../options/options.js';
import type { Build } from './build.js';
import type { SpecifierFor } from './output/virtual-modules.js';
import type { PublicSettings } from './public/public-api.js';

/** Where the CLI will write each file. Generated imports must resolve from there, not from the source. */
export interface Destinations {
  placeOf(path: string): string;
  /** The file extension to use in an import of an error module that is written in TypeScript. */
  extension: string | undefined;
}

export interface DeriveSettings extends ResolvedDeriveOptions, PublicSettings {
  /** In a bundler, generated code that does not name the user's classes goes into modules which all files share. */
  specifierFor?: SpecifierFor;
  /** State shared by all files, for a caller that derives them in one run and needs no file's `dependencies`. */
  build?: Build;
  destinations?: Destinations;
  /** For a test runner: a function gains no branch, and nothing that a coverage tool would count. */
  isCoverageSafe?: boolean;
  /** Whether the checks report failures to an audit's recorder, whatever `onError` says. */
  isAudit?: boolean;
}
