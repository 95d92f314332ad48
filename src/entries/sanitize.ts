import { argsOf, nameOf, typeOf } from '../compat/sanitize/reflect.js';
import { sanitize } from '../compat/sanitize/sanitize.js';

export default Object.assign(sanitize, { typeOf, nameOf, argsOf, argumentsOf: argsOf });
export { argsOf, argsOf as argumentsOf, nameOf, typeOf };
export type { Order } from '../compat/sanitize/sanitize.js';
