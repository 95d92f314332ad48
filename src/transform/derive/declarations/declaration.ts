// What a name in a type turns out to be.
import type { Annotation, Settled, TypeParameter } from '../annotations/annotation.js';
import type { Module } from './module.js';

/** An interface may be declared in several parts. */
export interface AliasPart {
  parameters: TypeParameter[];
  annotation: Annotation;
}

/** A type alias, an interface, an enum, a `@typedef` or a `@callback`. */
export interface Alias {
  kind: 'alias';
  name: string;
  parts: AliasPart[];
  module: Module;
  /** The same whenever this declaration is found again. */
  identity: object;
}

export interface ClassDeclaration {
  kind: 'class';
  name: string;
  /** Those that every instance has. */
  methods: string[];
}

export type Declaration =
  | Alias
  | ClassDeclaration
  | { kind: 'package'; specifier: string; path: string[] }
  | { kind: 'global'; path: string[] }
  | { kind: 'settled'; annotation: Settled };

export const settled = (annotation: Settled): Declaration => ({ kind: 'settled', annotation });
