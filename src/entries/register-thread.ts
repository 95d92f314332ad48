// No subpath exports this: where Node runs its hooks in a thread of their own, it is given the path.
import type { LoadHook } from 'node:module';
import { createDeriver } from '../transform/hosts/register/deriver.js';
import { deriveLoaded } from '../transform/hosts/register/module-hook.js';

const deriver = createDeriver();

export const load: LoadHook = async (url, context, next) =>
  deriveLoaded(url, await next(url, context), deriver);
