import { invoice } from './invoice.mjs';

console.log(invoice({ customer: 'The bakery', items: [{ price: 4, count: 2 }] }));

// With no check, this prints a total of NaN.
console.log(invoice({ customer: 'The bakery', items: [{ price: 4, count: 'two' }] }));
