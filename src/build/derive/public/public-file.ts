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
  /** For an entry, what its declarations have and its code was not found to. */
  missing: DeclaredFunction[];
  notes: NoteReason[];
  /** The object literals that it exports, where no entry loads it. Users hand those back, as they do a locale. */
  ownValues: Node[];
}
