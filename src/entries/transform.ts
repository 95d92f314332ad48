import type { TransformOptions, TransformResult } from '../transform/options.js';
import { rewrite } from '../transform/rewrite.js';

/**
 * Strips or inlines the checks in one file's source.
 * @example const { code, map, changed, kept } = transform(source, { filename: 'app.ts', mode: 'strip' });
 */
export const transform = (code: string, options: TransformOptions): TransformResult => rewrite(code, options);

export type { TransformOptions, TransformResult };
