// The lines of JSDoc that describe a parameter's keys: `options.host`, `users[].id`.
import { type Annotation, type Item, type Member, type ObjectAnnotation, union } from './annotation.js';

interface Line extends Item {
  name: string;
}

const isNamed = (annotation: Annotation, name: string): boolean =>
  annotation.type === 'reference' && annotation.path.join('.').toLowerCase() === name;

/** Puts `object` where the type says no more than `Object`. In `string|Object`, the keys are not the string's. */
function refine(
  annotation: Annotation,
  object: ObjectAnnotation | undefined,
  item?: ObjectAnnotation,
): Annotation {
  if (annotation.type === 'union') {
    return union(...annotation.members.map((member) => refine(member, object, item)));
  }
  if (annotation.type === 'array') return { type: 'array', item: refine(annotation.item, item) };
  if (annotation.type !== 'reference') return annotation;
  const [first] = annotation.typeArguments;
  if (isNamed(annotation, 'array') && item) {
    return { type: 'array', item: first ? refine(first, item) : item };
  }
  return isNamed(annotation, 'object') && !first && object ? object : annotation;
}

function objectAt(prefix: string, lines: Line[], optionalKeys: string[]): ObjectAnnotation | undefined {
  const members = lines.flatMap((line): Member[] => {
    const key = line.name.slice(prefix.length);
    if (!line.name.startsWith(prefix) || !/^[\p{L}\d_$-]+$/u.test(key)) return [];
    const isOptional = line.arity !== 'required' || optionalKeys.includes(key);
    return [{ key, value: withKeys(line, lines), isOptional }];
  });
  return members.length > 0 ? { type: 'members', members } : undefined;
}

/** The type of one line, with those of its keys among `lines`. */
export function withKeys({ name, value }: Line, lines: Line[], optionalKeys: string[] = []): Annotation {
  return refine(value, objectAt(`${name}.`, lines, optionalKeys), objectAt(`${name}[].`, lines, []));
}
