export * from './types/entries/transform.js';
