// The load hook for versions of Node that run hooks in a separate thread. This file is not in the package's `exports`.
// `register` passes its path to Node.
import type { LoadHook } from 'node:module';
import { fileURLToPath } from 'node:url';
import { joinAudit } from '../build/audit/audited-process.js';
import { LoadTimeDeriver } from '../build/load/load-time-deriver.js';
import { addChecksToLoaded } from '../build/load/register/add-checks.js';
import { readVariables } from '../build/load/register/variables.js';
import { lazily } from '../build/source/lazily.js';

const deriver = new LoadTimeDeriver(readVariables(), process.cwd(), joinAudit('register'));

// In Node 22.18, this thread can require an ES module only after importing it. If that fails, `loadParser` says why.
const importParser = lazily(() => import('oxc-parser').catch(() => undefined));

const loading = new Set<string>();

export const load: LoadHook = async (url, context, next) => {
  // This hook may stand in the chain several times. Only the outermost call sees what all others have done.
  if (loading.has(url)) return next(url, context);
  loading.add(url);
  try {
    const loaded = await next(url, context);
    if (loaded.source && url.startsWith('file:') && deriver.isWanted(fileURLToPath(url))) {
      await importParser();
    }
    return addChecksToLoaded(url, loaded, deriver);
  } finally {
    loading.delete(url);
  }
};
