import { createRequire } from 'node:module';

interface Peers {
  'oxc-parser': typeof import('oxc-parser');
  '@typescript-eslint/scope-manager': typeof import('@typescript-eslint/scope-manager');
  'magic-string': typeof import('magic-string');
  unplugin: typeof import('unplugin');
}

const TRANSFORM_PEERS = 'oxc-parser @typescript-eslint/scope-manager magic-string';

export const MISSING_PEER = 'ERR_MISSING_PEER';

const loaded: Partial<Peers> = {};

/** Loads an optional peer on first use, so that nobody else has to install it. */
export function loadPeer<Name extends keyof Peers>(name: Name): Peers[Name] {
  try {
    return (loaded[name] ??= createRequire(import.meta.url)(name)) as Peers[Name];
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    const install = `npm install --save-dev ${TRANSFORM_PEERS}${name === 'unplugin' ? ' unplugin' : ''}`;
    const advice =
      code === 'ERR_REQUIRE_ESM' ? 'It takes Node 20.19, 22.12 or later to load.'
      : code === 'MODULE_NOT_FOUND' && message.includes(`'${name}'`) ? `Install it with: ${install}`
      : `It did not load: ${message}`;
    throw Object.assign(new Error(`The build step needs the package "${name}". ${advice}`, { cause }), {
      code: MISSING_PEER,
    });
  }
}
