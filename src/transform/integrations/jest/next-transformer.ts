// The transformer that gets a file after us.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { MANIFEST } from '../../modules/manifest.js';
import type { JestOptions, JestTransformer } from './types.js';

export interface NamedTransformer {
  name: string;
  config: unknown;
}

const DEFAULT_TRANSFORMER = 'babel-jest';

/** Each depends on the next. Not every package manager lets a project see what it has not installed itself. */
const WAY_TO_DEFAULT = ['jest', '@jest/core', 'jest-config', DEFAULT_TRANSFORMER];

/** Throws for a wrong one. */
export function readTransformerOption(
  option: JestOptions['transformer'] = DEFAULT_TRANSFORMER,
): NamedTransformer {
  const [name, config = {}] = Array.isArray(option) ? option : [option];
  if (typeof name === 'string' && name !== '') return { name, config };
  throw new TypeError('The option "transformer" must be a name, or a list of a name and its options.');
}

function resolveThrough(names: string[], from: string): string | undefined {
  try {
    return names.reduce((path, name) => createRequire(path).resolve(name), from);
  } catch {
    return undefined;
  }
}

type Exported = JestTransformer & {
  createTransformer?(config: unknown): JestTransformer;
  default?: Exported;
};

export function loadTransformer({ name, config }: NamedTransformer, rootDir: string): JestTransformer {
  const from = join(rootDir, MANIFEST);
  const path =
    resolveThrough([name.replace('<rootDir>', () => rootDir)], from) ??
    (name === DEFAULT_TRANSFORMER ? resolveThrough(WAY_TO_DEFAULT, from) : undefined);
  if (path === undefined) {
    throw new Error(`typeof-args/jest cannot find the transformer "${name}". Install it.`);
  }

  const module = createRequire(from)(path) as Exported;
  const exported = module.default ?? module;
  const transformer = exported.createTransformer?.(config) ?? exported;
  if (transformer.process ?? transformer.processAsync) return transformer;
  throw new TypeError(
    `typeof-args/jest cannot use "${name}". It is not a transformer, or is created asynchronously.`,
  );
}
