// No subpath exports this: where Node runs its hooks in a thread of their own, it is given the path.
import type { LoadHook } from 'node:module';
import { fileURLToPath } from 'node:url';
import { joinAudit } from '../build/audit/audited-process.js';
import { LoadTimeDeriver } from '../build/load/load-time-deriver.js';
import { createAddChecks } from '../build/load/register/add-checks.js';
import { sendToMainThread } from '../build/load/register/loaded-files.js';
import { addChecksToLoaded } from '../build/load/register/module-hook.js';
import { readSettings } from '../build/load/register/variables.js';
import { lazily } from '../build/source/lazily.js';

const deriver = new LoadTimeDeriver(readSettings(), joinAudit('register'));
const addChecks = createAddChecks(deriver, sendToMainThread);

// In Node 22.18, this thread can require an ES module only once that is loaded. `loadPeers` tells if it is missing.
const importParser = lazily(() => import('oxc-parser').catch(() => undefined));

const loading = new Set<string>();

export const load: LoadHook = async (url, context, next) => {
  // Of its places in the chain, only the last one counts.
  if (loading.has(url)) return next(url, context);
  loading.add(url);
  try {
    const loaded = await next(url, context);
    if (loaded.source && url.startsWith('file:') && deriver.isWanted(fileURLToPath(url))) {
      await importParser();
    }
    return addChecksToLoaded(url, loaded, addChecks);
  } finally {
    loading.delete(url);
  }
};
