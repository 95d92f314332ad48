import { pad } from 'pad-example';

console.log(pad('7', 3, { character: '0' }));

// With no check, this pads the wrong side.
console.log(pad('7', 3, { character: '0', side: 'left' }));
