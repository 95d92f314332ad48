import type { ArgumentList } from '../api/argument-list.js';
import { isArguments, isArray } from '../value/safe-reads.js';

export const isArgumentList = (value: unknown): value is ArgumentList => isArray(value) || isArguments(value);
