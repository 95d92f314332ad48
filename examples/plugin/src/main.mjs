import typeofArguments, { typed } from 'typeof-args';

function repeat(text, times) {
  typeofArguments(arguments, ['string', 'natural']);
  return text.repeat(times);
}

const shout = typed(['string'], (text) => `${text.toUpperCase()}!`);

console.log(shout(repeat('ha', 3)));
