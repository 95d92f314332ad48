// The text and the names of `define` and `signature`, as the source spells them out.
import { Definitions } from '../../match/definitions.js';
import { type Node, stringValue } from '../source/syntax.js';
import { DefinitionTests } from './definitions.js';
import { ALWAYS_FALSE, type InlineTest } from './inline-test.js';
import { mergeRequirements, NO_REQUIREMENTS, type ParsedType, type Requirements } from './parsed-type.js';
import type { TypeGroup, TypeReader } from './type-reader.js';

export const buildTimeTypesOf = (types: Map<string, ParsedType>): object =>
  Object.fromEntries([...types].map(([key, { buildTimeType }]) => [key, buildTimeType]));

function readText(node: Node, reader: TypeReader): TypeGroup<string> | undefined {
  return reader.literal(node, (value) => {
    const text = stringValue(value);
    return text === undefined ? undefined : { ...NO_REQUIREMENTS, items: text };
  });
}

/** A string among the names may use the others, so its test is made with theirs. */
function readName(node: Node, reader: TypeReader): ParsedType | undefined {
  const text = readText(node, reader);
  return text ?
      { ...mergeRequirements([text]), buildTimeType: text.items, test: ALWAYS_FALSE }
    : reader.type(node);
}

/** The arguments of `define` or `signature`. */
export interface DefinitionArguments {
  text: string;
  requirements: Requirements;
  buildTimeArguments: unknown[];
  /** `own` is the text for which `this` stands. */
  createTests(own?: string): DefinitionTests;
}

export function readDefinitionArguments(
  [textNode, namesNode, further]: Node[],
  reader: TypeReader,
): DefinitionArguments | undefined {
  const text = textNode && !further ? readText(textNode, reader) : undefined;
  const names =
    namesNode ?
      reader.object(namesNode, readName)
    : { ...NO_REQUIREMENTS, items: new Map<string, ParsedType>() };
  if (!text || !names) return undefined;
  const buildTimeArguments = buildTimeTypesOf(names.items);
  return {
    text: text.items,
    requirements: mergeRequirements([text, names]),
    buildTimeArguments: [text.items, buildTimeArguments],
    createTests(own) {
      const types = new Map<string, string | InlineTest>();
      for (const [name, { buildTimeType, testInDefinition, test }] of names.items) {
        types.set(name, typeof buildTimeType === 'string' ? buildTimeType : (testInDefinition ?? test));
      }
      if (own !== undefined) types.set('this', own);
      const matchers =
        names.hasDynamicTypes ? undefined : (
          new Definitions(Object.entries(buildTimeArguments)).signatureScope()
        );
      return new DefinitionTests(types, matchers, reader.state.context);
    },
  };
}
