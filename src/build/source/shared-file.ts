// The name of a file of checks, which the command writes for the other files of a build to import.
import { hashOf } from './hash.js';

const SHARED_STEM = /(^|[\\/])typeof-args-checks-[\da-f]{8}(\.[cm]?[jt]s)?$/;

/** It changes with the source, so a file that a run leaves out keeps the checks that it was written for. */
export const sharedStemFor = (source: string): string => `typeof-args-checks-${hashOf(source, 8)}`;

/** For a path or a specifier. */
export const isSharedFile = (path: string): boolean => SHARED_STEM.test(path);
