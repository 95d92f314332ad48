import type { ResolvedDeriveOptions } from '../options/options.js';
import type { Build } from './build.js';
import type { SpecifierFor } from './output/virtual-modules.js';
import type { PublicSettings } from './public/public-api.js';

/** What only the command knows, since its output is loaded later, and by another tool. */
export interface Destinations {
  placeOf(path: string): string;
  /** What a TypeScript error module is imported by. */
  extension: string | undefined;
}

export interface DeriveSettings extends ResolvedDeriveOptions, PublicSettings {
  /** In a bundler, generated code that does not name the user's classes goes into modules which all files share. */
  specifierFor?: SpecifierFor;
  /** For a host that derives all files in one run, and needs no file's `dependencies`. */
  build?: Build;
  destinations?: Destinations;
  /** For a test runner: a function gains no branch, and nothing that a coverage tool would count. */
  isCoverageSafe?: boolean;
  /** Whether the checks tell the recorder of an audit, in the place of what `onError` says. */
  isAudit?: boolean;
}
