// The words from which each check's generated function is named. The author's own names are used where there are any.
import { flatten, onlyAlternative } from '../types/flatten.js';
import type { Alternative, FlatType, ObjectType, ResolvedType } from '../types/type.js';

/** An anonymous member of a union is named after its discriminant too, as in `Shape circle`. */
function nameOfObject({ name, properties }: ObjectType): string {
  const [first] = properties.values();
  const tag = first && !first.isOptional ? onlyAlternative(flatten(first.type)) : undefined;
  const word = tag?.kind === 'literal' && typeof tag.value === 'string' ? tag.value : '';
  return name.toLowerCase().includes(word.toLowerCase()) ? name || 'object' : `${name} ${word}`;
}

export function nameOfAlternative(type: Alternative, depth = 0): string {
  function inner(part: ResolvedType): string {
    return depth < 2 ? nameOfAlternatives(flatten(part).alternatives, flatten(part), depth + 1) : '';
  }

  switch (type.kind) {
    case 'object':
      return nameOfObject(type);
    case 'array':
    case 'set':
      return `${inner(type.item)} ${type.kind}`;
    case 'map':
      return `${inner(type.value)} map`;
    case 'tuple':
      return `${type.items.length > 0 ? inner(type.items[0].type) : 'empty'} tuple`;
    case 'literal':
    case 'template':
      return 'choice';
    default:
      return 'name' in type ? type.name : type.kind;
  }
}

/** The name of the declared union that holds all these alternatives, or else their own names, joined by "or". */
export function nameOfAlternatives(some: Alternative[], { declared }: FlatType, depth = 0): string {
  const members = new Set(declared?.alternatives);
  if (declared && some.every((each) => members.has(each))) return declared.name;
  const names = new Set(some.slice(0, 3).map((each) => nameOfAlternative(each, depth)));
  return [...names].join(' or ');
}
