// Environments that change the built-ins. Load this file with `node --require`, and set ENVIRONMENT to one's name.
const { createRequire } = require('node:module');
const { join } = require('node:path');

function lockDown(options) {
  require('ses');
  globalThis.lockdown(options);
}

const fakeTimers = () => require('@sinonjs/fake-timers').install({ toFake: ['Date'] });

/** Loads the library and checks some classes with it, before the built-ins are changed. */
function useLibrary() {
  const { ofType } = createRequire(join(process.cwd(), 'main.js'))('typeof-args');
  for (const value of [new Date(), new Error(), 'a']) ofType(value, [Date, Error, String]);
}

const ENVIRONMENTS = {
  'frozen intrinsics': { flags: ['--frozen-intrinsics', '--no-warnings'], steps: [] },
  SES: { steps: [lockDown] },
  'SES, with severe taming': { steps: [() => lockDown({ overrideTaming: 'severe' })] },
  'SES, after the library': { steps: [useLibrary, lockDown] },
  'fake timers': { steps: [fakeTimers] },
  'fake timers, after the library': { steps: [useLibrary, fakeTimers] },
};

for (const step of ENVIRONMENTS[process.env.ENVIRONMENT]?.steps ?? []) step();

/** For each environment, how to start Node in it. */
module.exports = Object.entries(ENVIRONMENTS).map(([name, { flags = [] }]) => ({
  name,
  flags: [...flags, '--require', __filename],
  env: { ENVIRONMENT: name },
}));
