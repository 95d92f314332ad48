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

function adviceFor(name: keyof Peers, { code, message }: NodeJS.ErrnoException): string {
  if (code === 'ERR_REQUIRE_ESM') return 'It takes Node 20.19, 22.12 or later to load.';
  const isMissing = code === 'MODULE_NOT_FOUND' && message.includes(`'${name}'`);
  if (!isMissing) return `It did not load: ${message}`;
  const packages = name === 'unplugin' ? `${TRANSFORM_PEERS} unplugin` : TRANSFORM_PEERS;
  return `Install it with: npm install --save-dev ${packages}`;
}

/** Loads an optional peer on first use, so that nobody else has to install it. */
export function loadPeer<Name extends keyof Peers>(name: Name): Peers[Name] {
  try {
    loaded[name] ??= createRequire(import.meta.url)(name);
    return loaded[name] as Peers[Name];
  } catch (cause) {
    const advice = adviceFor(name, cause as NodeJS.ErrnoException);
    const error = new Error(`The build step needs the package "${name}". ${advice}`, { cause });
    throw Object.assign(error, { code: MISSING_PEER });
  }
}
