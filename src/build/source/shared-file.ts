// The name of a shared file: one that the command writes with the helpers that several files of a build import.
import { hashOf } from './hash.js';

const SHARED_STEM = /(^|[\\/])typeof-args-checks-[\da-f]{8}(\.[cm]?[jt]s)?$/;

/** The name has a hash of the source, so an importer that a later run leaves out still gets the helpers it expects. */
export const sharedStemFor = (source: string): string => `typeof-args-checks-${hashOf(source, 8)}`;

/** For a path or a specifier. */
export const isSharedFile = (path: string): boolean => SHARED_STEM.test(path);
