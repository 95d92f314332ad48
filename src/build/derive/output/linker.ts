export { Linker } from '../../source/linker.js';
