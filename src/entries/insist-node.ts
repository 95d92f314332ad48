import { createInsist, type Insist } from '../compat/insist/create.js';
import { Remover } from '../build/strip/lazy-remover.js';

const insist: Insist<{ Remover: typeof Remover }> = createInsist({ Remover });

export default insist;
export * from '../compat/insist/members.js';
export { Remover };
export type { Insist };
export type { InsistType } from '../compat/insist/types.js';
