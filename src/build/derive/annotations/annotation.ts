// An annotation is a type as it was written, in TypeScript or in JSDoc. No name in it has been looked up.
import type { TSType } from 'oxc-parser';
import { keyName, type Node } from '../../source/syntax.js';

/** Why something is unchecked, or is checked less strictly than its type says. It ends up in a note to the user. */
export interface NoteReason {
  text: string;
  /** True for a mistake in the source, which also becomes a warning, and false for a limit of derive. */
  isMistake?: boolean;
}

export interface TypeSyntax {
  node: TSType;
  /** The text that the node's offsets refer to: the file, or a JSDoc type. */
  text: string;
  /** For JSDoc, the offset in the file at which its names are looked up. */
  docOffset?: number;
}

export type Annotation = TypeSyntax | { unreadable: NoteReason };

export interface TypeParameter {
  name: string;
  constraint: Annotation | undefined;
  defaultValue: Annotation | undefined;
}

/** `T` for the types `T` and `T<U>`, and `undefined` for any other form. */
export const referencedName = (node: Node): string | undefined =>
  node.type === 'TSTypeReference' ? keyName(node.typeName, false) : undefined;

export const mistake = (text: string): NoteReason => ({ text, isMistake: true });
