// The names that a file's JSDoc declares: by `@typedef`, `@callback` and `@import`.
import { type Imported, importedBy } from '../../modules/imports.js';
import { append, getOrCompute } from '../../source/collections.js';
import { isInvalidSource } from '../../source/parse.js';
import type { Scope, Scopes } from '../../source/scopes.js';
import { SourceFile } from '../../source/source-file.js';
import { mistake, type NoteReason } from '../annotations/annotation.js';
import { type DocComment, type RawTag, tagsOf } from '../annotations/doc-comments.js';
import { tagBodyOf, type TagReader } from '../annotations/doc-tags.js';

/** A `@typedef` or a `@callback`. */
export interface Typedef {
  /** The tag that declares it, and the tags that follow, up to the next typedef or callback. */
  tags: RawTag[];
  comment: DocComment;
}

export type DocName = Typedef | { imported: Imported } | { unreadable: NoteReason };

function readImports(tag: RawTag): [string, DocName][] {
  const [clause] = /^[^]*?\bfrom\s*(['"]).*?\1/.exec(tagBodyOf(tag)) ?? [''];
  try {
    const [statement] = new SourceFile(`import ${clause}`, 'comment.ts').program.body;
    if (statement.type !== 'ImportDeclaration') return [];
    return statement.specifiers.map((each) => [each.local.name, { imported: importedBy(each)! }]);
  } catch (error) {
    if (!isInvalidSource(error)) throw error;
    const unreadable = mistake('The @import that names it does not parse.');
    const [names] = tagBodyOf(tag).split(/\bfrom\b/);
    return (names.match(/[\w$]+/g) ?? []).map((name) => [name, { unreadable }]);
  }
}

function typedefsIn(comment: DocComment): Typedef[] {
  const { tags } = comment;
  const starts = tags.flatMap(({ kind }, index) => (kind === 'typedef' || kind === 'callback' ? index : []));
  return starts.map((start, index) => ({ tags: tags.slice(start, starts[index + 1]), comment }));
}

function nameOf({ tags: [own] }: Typedef, reader: TagReader): string {
  // Where the braces do not pair up, the last word of the line is the best guess.
  const name =
    reader.nameOf(own) ||
    tagBodyOf(own)
      .split('\n')[0]
      .trimEnd()
      .split(/[^\w$]/)
      .at(-1)!;
  return name.replace(/[~#]/g, '.').replace(/<.*/, '');
}

export class DocNames {
  readonly #byScope = new Map<Scope, Map<string, DocName[]>>();

  constructor(comments: DocComment[], scopes: Scopes, reader: TagReader) {
    for (const comment of comments) {
      const names: [string, DocName][] = tagsOf(comment.tags, 'import').flatMap(readImports);
      for (const typedef of typedefsIn(comment)) names.push([nameOf(typedef, reader), typedef]);
      if (names.length === 0) continue;
      // As for the compiler, a name belongs to the block or the function around its comment.
      let scope = scopes.at(comment.start);
      while (scope.type.startsWith('class')) scope = scope.upper!;
      const declared = getOrCompute(this.#byScope, scope, () => new Map());
      for (const [name, nameKind] of names) append(declared, name, nameKind);
    }
  }

  /** The declarations of a name in one scope. There are several if the name is declared more than once. */
  in(scope: Scope, name: string): DocName[] {
    return this.#byScope.get(scope)?.get(name) ?? [];
  }
}
