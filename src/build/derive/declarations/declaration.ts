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
  /** Whether it may have parts that were not found. */
  mayHaveOtherParts: boolean;
  /** Whether it is declared as a global, of which the compiler's libraries may have a part. */
  isAmbient: boolean;
}

export interface AliasDeclaration extends Merged<
  NodeOf<'TSTypeAliasDeclaration' | 'TSInterfaceDeclaration'>
> {
  kind: 'alias';
}

export interface EnumDeclaration extends Merged<NodeOf<'TSEnumDeclaration'>> {
  kind: 'enum';
  /** The member that is meant, if it is not the whole. */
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
  /** False where it leads to no file either. */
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
  /** What a search for a named value ends at: all that is declared by a name, or the exports of a file. */
  | { kind: 'named'; module: Module; variables: Variable[]; path: string[] }
  | ({ kind: 'module' } & ExportScope)
  | UnresolvedPackageImport
  | { kind: 'unreadable'; reason: NoteReason };
