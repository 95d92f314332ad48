// Prints `Code` as text, with names that are unique in one file.
import {
  ANY_ANNOTATION,
  block,
  type Code,
  type Fragment,
  type GeneratedVariable,
  type Helper,
  join,
  js,
  lines,
  SECTIONS,
} from './code.js';
import { getOrCompute } from './collections.js';

const bodies = new WeakMap<Helper, Code>();

export const bodyOf = (helper: Helper): Code => getOrCompute(bodies, helper, helper.body);

export const helpersIn = (code: Code): Helper[] =>
  code.filter((fragment): fragment is Helper => typeof fragment !== 'string' && fragment.kind === 'helper');

/** Each once, in the order of their first uses. */
export function variablesIn(code: Code): GeneratedVariable[] {
  const variables = code.filter(
    (fragment): fragment is GeneratedVariable =>
      typeof fragment !== 'string' && ['variable', 'local', 'shared'].includes(fragment.kind),
  );
  return [...new Set(variables)];
}

export const inSectionOrder = (helpers: Helper[]): Helper[] =>
  SECTIONS.flatMap((section) => helpers.filter((helper) => helper.section === section));

function parameterOf(parameter: string | GeneratedVariable): Code {
  if (typeof parameter !== 'string') return js`${parameter}${ANY_ANNOTATION}`;
  const name = parameter.replace('?', '');
  return js`${name}${name === parameter ? ANY_ANNOTATION : { kind: 'types', text: '?: any' }}`;
}

function signatureOf({ parameters, signature }: Helper): Code {
  if (signature) return [{ kind: 'types', text: signature, otherwise: `(${parameters.join(', ')})` }];
  return js`(${join(parameters.map(parameterOf), ', ')})${ANY_ANNOTATION}`;
}

/** A helper's declaration, with the variables that belong to it. `hint` is a comment for a tool, such as Istanbul. */
export function declarationOf(helper: Helper, hint = ''): Code {
  const body = bodyOf(helper);
  const variables = variablesIn(body).filter(({ kind }) => kind === 'variable');
  return lines(
    helper.ownImport ?? [],
    ...variables.map((variable) => js`var ${variable}${ANY_ANNOTATION};`),
    helper.comment ? js`// ${helper.comment}` : [],
    js`${hint}`,
    block(js`function ${helper}${signatureOf(helper)}`, body),
  );
}

interface FileScope {
  isTypeScript: boolean;
  /** The globals that the file uses. */
  used: Set<string>;
  /** The names that it declares, in any scope. They hide the built-ins of the same names. */
  declared: Set<string>;
  /** The declared names that are visible at the top level, where the helpers stand. */
  declaredAtTop: Pick<Set<string>, 'has'>;
  /** In a script, names are global, and must differ from those of every other script. */
  suffix: string;
  /** From the names that lead to a class in the source, to those in this file. */
  classPath(path: string[]): string[];
}

/** A module that holds nothing but generated code. */
export const EMPTY_MODULE: FileScope = {
  isTypeScript: false,
  used: new Set(),
  declared: new Set(),
  declaredAtTop: new Set(),
  suffix: '',
  classPath: (path) => path,
};

export class Printer {
  readonly #names = new Map<Helper | GeneratedVariable, string>();
  readonly #given = new Set<string>();
  readonly #counts = new Map<string, number>();

  /** `original` gives the helper that stands for one with the same code. */
  constructor(
    readonly fileScope: FileScope,
    readonly original: (helper: Helper) => Helper,
  ) {}

  /** The name of a helper or a variable in this file. A number is added only if the plain name is taken. */
  nameOf(named: Helper | GeneratedVariable): string {
    return getOrCompute(this.#names, named.kind === 'helper' ? this.original(named) : named, () => {
      const { used, declared, suffix } = this.fileScope;
      const ending = named.kind === 'local' ? '' : suffix;
      let count = this.#counts.get(named.name) ?? 1;
      const numbered = (): string => `${named.name}${count > 1 ? count : ''}${ending}`;
      while ([used, declared, this.#given].some((names) => names.has(numbered()))) count++;
      this.#counts.set(named.name, count);
      this.#given.add(numbered());
      return numbered();
    });
  }

  /** From here on, the helper is reached as a property of `holder`. */
  reachThrough(holder: GeneratedVariable, key: string, helper: Helper): void {
    this.#names.set(this.original(helper), `${this.nameOf(holder)}.${key}`);
  }

  print(code: Code, hidden: FileScope['declaredAtTop'] = this.fileScope.declared): string {
    return code.map((fragment) => this.#textOf(fragment, hidden)).join('');
  }

  printHelpers(helpers: Helper[], hint?: string): string {
    return helpers
      .map((helper) =>
        this.print(declarationOf(helper, hint), this.fileScope.declaredAtTop).replace(/^ +$/gm, ''),
      )
      .join('\n\n');
  }

  #textOf(fragment: Fragment, hidden: FileScope['declaredAtTop']): string {
    if (typeof fragment === 'string') return fragment;
    switch (fragment.kind) {
      case 'class':
        return this.fileScope.classPath(fragment.path).join('.');
      case 'types':
        return this.fileScope.isTypeScript ? fragment.text : (fragment.otherwise ?? '');
      case 'global':
        if (!hidden.has(fragment.name)) return fragment.name;
        return fragment.name === 'undefined' ? 'void 0' : `globalThis.${fragment.name}`;
      default:
        return this.nameOf(fragment);
    }
  }
}
