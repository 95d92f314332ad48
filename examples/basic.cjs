const typeofArguments = require('typeof-args');

function greet(name, age) {
  typeofArguments(arguments, ['string', 'number|null']);
  return `Hello, ${name}.`;
}

console.log('A pass:     ', greet('Ada', 36));

try {
  greet('Ada', true);
} catch (error) {
  console.log('An error:   ', error.message);
}

function listen(port, options) {
  typeofArguments(arguments, 'listen(port: 1 <= integer <= 65535, options?: { host?: string })');
}

try {
  listen(80, { host: 127 });
} catch (error) {
  console.log('A signature:', error.message);
}

function sum(...numbers) {
  const warn = ({ index, actual }) => console.log('A callback: ', `argument ${index} is a ${actual}.`);
  if (!typeofArguments(numbers, ['...finite'], warn)) return NaN;
  return numbers.reduce((total, number) => total + number, 0);
}

sum(1, 2, '3');
