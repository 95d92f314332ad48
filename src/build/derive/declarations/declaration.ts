// What a name in a type turns out to be.
import type { Imported } from '../../modules/imports.js';
import type { Variable } from '../../source/scopes.js';
import type { Node, NodeOf } from '../../source/syntax.js';
import type { Annotation, NoteReason, TypeParameter } from '../annotations/annotation.js';
import type { Typedef } from './doc-names.js';
import type { ExportScope, Module } from './module.js';

/** A node with its module. An interface or an enum may be declared by several, in several files. */
export interface ModuleNode<Syntax extends Node = Node> {
  module: Module;
  node: Syntax;
}

interface Merged<Syntax extends Node> {
  name: string;
  parts: ModuleNode<Syntax>[];
  /** Whether declarations that were not found may merge into this one. */
  mayHaveOtherParts: boolean;
  /** Whether it is a global, which may merge with a declaration in TypeScript's own `lib` files. */
  isAmbient: boolean;
}

export interface AliasDeclaration extends Merged<
  NodeOf<'TSTypeAliasDeclaration' | 'TSInterfaceDeclaration'>
> {
  kind: 'alias';
}

export interface EnumDeclaration extends Merged<NodeOf<'TSEnumDeclaration'>> {
  kind: 'enum';
  /** `Low` for the type `Level.Low`, and `undefined` for the whole enum. */
  member: string | undefined;
}

/** A class, or a function that may be one. */
export interface ClassDeclaration extends ModuleNode {
  kind: 'class';
  name: string;
  variable: Variable | undefined;
}

export interface TypedefDeclaration {
  kind: 'typedef';
  name: string;
  module: Module;
  typedef: Typedef;
}

/** A variable or an expression, and the keys that lead into its value. */
interface ValueDeclaration extends ModuleNode {
  kind: 'value';
  path: string[];
}

/** An import that is not relative, and leads to no declaration. */
export interface UnresolvedPackageImport extends Imported {
  kind: 'package';
  /** True if the package's file was read but lacks the name, and false if no file was read. */
  isRead: boolean;
}

export type Declaration =
  | AliasDeclaration
  | EnumDeclaration
  | ClassDeclaration
  | ValueDeclaration
  | TypedefDeclaration
  /** An object with an `@enum` tag. */
  | { kind: 'docEnum'; module: Module; annotation: Annotation }
  | { kind: 'typeParameter'; module: Module; parameter: TypeParameter; identity: object }
  /** The results of `findNamedValue`: all the declarations of one name, or (as `module`) the exports of a file. */
  | { kind: 'named'; module: Module; variables: Variable[]; path: string[] }
  | ({ kind: 'module' } & ExportScope)
  | UnresolvedPackageImport
  | { kind: 'unreadable'; reason: NoteReason };
