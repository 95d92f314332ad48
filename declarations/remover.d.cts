export { Remover } from './types/build/strip/remover.js';
