// The names that a file's JSDoc declares: by `@typedef`, `@callback` and `@import`.
import { isInvalidSource, parseSource } from '../../source/parse.js';
import type { SourceFile } from '../../source/source-file.js';
import { type Annotation, faulty, type Item, itemsOf, reference } from '../annotations/annotation.js';
import type { DocComments, RawTag } from '../annotations/doc-comments.js';
import { withKeys } from '../annotations/doc-keys.js';
import { DocReader } from '../annotations/doc-reader.js';
import { bodyOf, PARAMETER_TAGS, parseTag } from '../annotations/doc-tags.js';
import type { AliasPart } from './declaration.js';
import { type Imported, importedBy } from './imports.js';

type DocType = { imported: Imported } | { read(): AliasPart };

/** A name that is declared twice has two. */
export type DocTypes = Map<string, DocType[]>;

const ofKind = (tags: RawTag[], ...kinds: string[]): RawTag[] =>
  tags.filter(({ kind }) => kinds.includes(kind));

function readCallback(tags: RawTag[], reader: DocReader): Annotation {
  const parameters = reader
    .entries(ofKind(tags, ...PARAMETER_TAGS))
    .map(({ value, arity }): Item => ({ value: arity === 'rest' ? itemsOf(value, true) : value, arity }));
  return { type: 'function', parameters };
}

function readTypedef(tags: RawTag[], reader: DocReader): Annotation {
  const [own] = ofKind(tags, 'typedef', 'type')
    .map(parseTag)
    .filter(({ type, problem }) => type || problem);
  const properties = reader.entries(ofKind(tags, 'property', 'prop'));
  if (!own && properties.length === 0) return faulty('Its @typedef has no type.');
  const value = own ? reader.typeOf(own).value : reference('Object');
  const lines = properties.map((property) => ({ ...property, name: `.${property.name}` }));
  return withKeys({ name: '', value, arity: 'required' }, lines);
}

function readImports(tag: RawTag): [string, DocType][] {
  const [clause] = /^[^]*?\bfrom\s*(['"]).*?\1/.exec(bodyOf(tag)) ?? [''];
  try {
    const [statement] = parseSource(`import ${clause}`, 'comment.ts').program.body;
    if (statement.type !== 'ImportDeclaration') return [];
    return statement.specifiers.map((each) => [each.local.name, { imported: importedBy(each, statement) }]);
  } catch (error) {
    if (!isInvalidSource(error)) throw error;
    const annotation = faulty('The @import that names it does not parse.');
    const names =
      bodyOf(tag)
        .split(/\bfrom\b/)[0]
        .match(/[\w$]+/g) ?? [];
    return names.map((name) => [name, { read: () => ({ parameters: [], annotation }) }]);
  }
}

/** Each `@typedef` or `@callback` of a comment, with the tags up to the next. */
function sectionsOf(tags: RawTag[]): RawTag[][] {
  const starts = tags.flatMap(({ kind }, index) => (kind === 'typedef' || kind === 'callback' ? index : []));
  return starts.map((start, index) => tags.slice(start, starts[index + 1]));
}

function readSection(section: RawTag[], reader: DocReader): AliasPart {
  const annotation = (section[0].kind === 'callback' ? readCallback : readTypedef)(section, reader);
  return { parameters: [...reader.templates.values()], annotation };
}

export function readDocTypes({ program, scopes }: SourceFile, comments: DocComments): DocTypes {
  const types: DocTypes = new Map();
  const add = (name: string, type: DocType): unknown => types.set(name, [...(types.get(name) ?? []), type]);

  for (const { tags } of comments.all) {
    for (const [name, type] of ofKind(tags, 'import').flatMap(readImports)) add(name, type);
    for (const section of sectionsOf(tags)) {
      // Parsing is slow, and a large project names one typedef thousands of times.
      let part: AliasPart | undefined;
      const read = (): AliasPart => {
        part ??= readSection(section, new DocReader(tags, program, scopes));
        return part;
      };
      const { name, problem } = parseTag(section[0]);
      // Where the braces do not pair up, the last word of the line is the best guess.
      const guessed = problem ? /[\w$]*(?=\s*$)/m.exec(bodyOf(section[0]))![0] : name;
      add(guessed.replace(/[~#]/g, '.').replace(/<.*/, ''), { read });
    }
  }
  return types;
}
