// For CommonJS and the script tag: the function itself, with the other exports as its properties.
import * as api from '../index.js';

export default Object.assign(api.typeofArguments, api);
