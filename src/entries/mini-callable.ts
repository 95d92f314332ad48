// For CommonJS and the script tag: the function itself, which also has itself as `default` and `typeofArguments`.
import { typeofArguments } from '../api/mini.js';

export default Object.assign(typeofArguments, { default: typeofArguments, typeofArguments });
