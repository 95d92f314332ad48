// The specifiers of the virtual modules through which files share their helpers in Rollup and esbuild.

/** The specifier is relative, since the build of a library often treats every other import as external. */
const PREFIX = './typeof-args-checks/';

export const SHARED_SPECIFIER = /^\.\/typeof-args-checks\//;

export const specifierFor = (name: string): string => PREFIX + name;

export const nameInSpecifier = (specifier: string): string => specifier.slice(PREFIX.length);

/** A plugin has its bundler resolve this, to learn whether such an import would reach the plugin. */
export const PROBE = specifierFor('probe');
