// No subpath exports this: where Node runs its hooks in a thread of their own, it is given the path.
import type { LoadHook } from 'node:module';
import { fileURLToPath } from 'node:url';
import { joinAudit } from '../transform/integrations/audit/audit.js';
import { LoadTimeDeriver } from '../transform/integrations/load-time-deriver.js';
import { createAddChecks } from '../transform/integrations/register/add-checks.js';
import { sendToMainThread } from '../transform/integrations/register/loaded-files.js';
import { addChecksToLoaded } from '../transform/integrations/register/module-hook.js';
import { readSettings } from '../transform/integrations/register/variables.js';
import { lazily } from '../transform/source/lazily.js';
import { importModulePeers } from '../transform/source/peers.js';

const deriver = new LoadTimeDeriver(readSettings(), joinAudit('register'));
const addChecks = createAddChecks(deriver, sendToMainThread);

// In Node 22.18, this thread cannot require them.
const peersImported = lazily(importModulePeers);

const loading = new Set<string>();

export const load: LoadHook = async (url, context, next) => {
  // Of its places in the chain, only the last one counts.
  if (loading.has(url)) return next(url, context);
  loading.add(url);
  try {
    const loaded = await next(url, context);
    if (loaded.source && url.startsWith('file:') && deriver.isWanted(fileURLToPath(url))) {
      await peersImported();
    }
    return addChecksToLoaded(url, loaded, addChecks);
  } finally {
    loading.delete(url);
  }
};
