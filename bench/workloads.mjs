import { orClass, TYPES } from './types.mjs';

const signatures = (...lines) => lines.map((line) => line.split(' ').map((name) => TYPES[name]));

const SIMPLE = signatures(
  'string number boolean',
  'string numberOrNull callback',
  'number number number',
  'string object callback',
  'array callback number',
  'stringOrNumber boolean string',
  'callback string numberOrNull',
  'object stringOrNumber array',
);

/** Repeats the simple signatures. Five types in six are made unique, which is 2.5 distinct types per function. */
function largeProgram(functions) {
  const distinct = (type, number) => (number % 6 === 0 ? type : orClass(type, `CustomModel${number}`));
  return {
    title: `${functions.toLocaleString('en')} functions, called in turn`,
    inTurn: true,
    signatures: Array.from({ length: functions }, (_, index) =>
      SIMPLE[index % SIMPLE.length].map((type, position) => distinct(type, 3 * index + position)),
    ),
  };
}

export const WORKLOADS = {
  simple: { title: 'Three simple arguments', signatures: SIMPLE },
  afterFailure: {
    title: 'The same, after each check has failed once',
    kind: 'afterFailure',
    signatures: SIMPLE,
  },
  classes: {
    title: 'RegExp and constructor types',
    signatures: signatures(
      'stringClass date callbackPattern',
      'errorPattern numberClassOrNull map',
      'point point stringOrNumberPattern',
      'date date numberClassOrNull',
      'map stringOrNumberPattern stringClass',
      'stringClass errorPattern point',
    ),
  },
  shape: { title: 'A nested shape', signatures: signatures('user') },
  array1000: { title: 'An array of 1,000 numbers', signatures: signatures('numbers1000') },
  array10000: { title: 'An array of 10,000 numbers', signatures: signatures('numbers10000') },
  shifted: {
    title: 'Shifted optional arguments',
    shifts: true,
    signatures: signatures(
      'string skippableObject callback',
      'string skippableNumber skippableObject callback',
      'number skippableString boolean',
      'array skippableNumber callback',
      'string string skippableObject callback',
      'callback skippableNumber string',
    ),
  },
  large300: largeProgram(300),
  large1500: largeProgram(1500),
  failing: { title: 'A failing call with a callback', kind: 'fails', signatures: SIMPLE },
  start: { title: 'Import and first call', kind: 'once', signatures: SIMPLE.slice(0, 1) },
};
