// Jest's interface for a transformer. It is repeated here, since Jest's own types may not be installed.
import type { DeriveOptions } from '../../options/options.js';

export interface JestOptions extends DeriveOptions {
  /**
   * The transformer that runs next, as Jest's own option `transform` names one. By default, babel-jest.
   * @example 'ts-jest'
   * @example ['@swc/jest', { jsc: { target: 'es2022' } }]
   */
  transformer?: string | [string, unknown];
}

export interface FileOptions {
  config: { rootDir: string };
  configString: string;
  instrument: boolean;
  transformerConfig?: unknown;
}

export interface TransformedFile {
  code: string;
  map?: object | string | null;
}

type Step<Result> = (source: string, path: string, options: FileOptions) => Result;

export interface JestTransformer {
  readonly canInstrument?: boolean;
  getCacheKey?: Step<string>;
  getCacheKeyAsync?: Step<Promise<string>>;
  process?: Step<TransformedFile>;
  processAsync?: Step<Promise<TransformedFile>>;
}
