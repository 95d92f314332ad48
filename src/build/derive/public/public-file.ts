import type { Node } from '../../source/syntax.js';
import type { NoteReason } from '../annotations/annotation.js';
import type { Module } from '../declarations/module.js';
import type { CheckableNode } from '../functions/find-functions.js';
import type { DeclaredFunction } from './pairing.js';
import type { PublicFunction } from './public-functions.js';

export interface PublicFile {
  /** The file as it is on the disk. */
  module: Module;
  functions: Map<CheckableNode, PublicFunction>;
  /** For an entry file, the declared functions whose code was not found. */
  missing: DeclaredFunction[];
  notes: NoteReason[];
  /**
   * If no entry loads the file, the data that it exports, such as a locale. It passes the checks when users hand it
   * back.
   */
  ownValues: Node[];
}
