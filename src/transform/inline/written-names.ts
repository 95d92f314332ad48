// The text and the names of `define` and `signature`, as the source spells them out.
import { Definitions } from '../../match/definitions.js';
import { type Node, stringValue } from '../source/syntax.js';
import { NamedTests } from './named-tests.js';
import { NEVER, type QuickTest } from './combinators.js';
import { type Needs, needsOf, NO_NEEDS, type Written } from './written.js';
import type { Group, TypeReader } from './written-types.js';

export const modelsOf = (types: Map<string, Written>): object =>
  Object.fromEntries([...types].map(([key, { model }]) => [key, model]));

function readText(node: Node, reader: TypeReader): Group<string> | undefined {
  return reader.literal(node, (value) => {
    const text = stringValue(value);
    return text === undefined ? undefined : { ...NO_NEEDS, items: text };
  });
}

/** A string among the names may use the others, so its test is made with theirs. */
function readName(node: Node, reader: TypeReader): Written | undefined {
  const text = readText(node, reader);
  return text ? { ...needsOf([text]), model: text.items, test: NEVER } : reader.type(node);
}

/** The arguments of `define` or `signature`. */
export interface Named {
  text: string;
  needs: Needs;
  models: unknown[];
  /** `own` is the text for which `this` stands. */
  createTests(own?: string): NamedTests;
}

export function readNamed([textNode, namesNode, further]: Node[], reader: TypeReader): Named | undefined {
  const text = textNode && !further ? readText(textNode, reader) : undefined;
  const names =
    namesNode ? reader.object(namesNode, readName) : { ...NO_NEEDS, items: new Map<string, Written>() };
  if (!text || !names) return undefined;
  const models = modelsOf(names.items);
  return {
    text: text.items,
    needs: needsOf([text, names]),
    models: [text.items, models],
    createTests(own) {
      const types = new Map<string, string | QuickTest>();
      for (const [name, { model, asName, test }] of names.items) {
        types.set(name, typeof model === 'string' ? model : (asName ?? test));
      }
      if (own !== undefined) types.set('this', own);
      const matchers = names.hasParts ? undefined : new Definitions(Object.entries(models)).signatureScope();
      return new NamedTests(types, matchers, reader.sources.toolkit);
    },
  };
}
