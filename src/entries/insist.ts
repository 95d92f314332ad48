import { createInsist, type Insist } from '../compat/insist/create.js';

const insist: Insist = createInsist({});

export default insist;
export * from '../compat/insist/members.js';
export type { Insist };
export type { InsistType } from '../compat/insist/types.js';
