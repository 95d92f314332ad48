// For CommonJS in Node, with the build step's own `Remover`.
import { createInsist, type Insist } from '../compat/insist/create.js';
import { Remover } from '../build/strip/remover.js';

const insist: Insist<{ Remover: typeof Remover }> = createInsist({ Remover });

export default insist;
