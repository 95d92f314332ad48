export { EMPTY_MODULE, helpersIn, inSectionOrder, Printer } from '../../source/printer.js';
