// For CommonJS and the script tag: the function itself, which is also its own two exports.
import { typeofArguments } from '../api/mini.js';

export default Object.assign(typeofArguments, { default: typeofArguments, typeofArguments });
