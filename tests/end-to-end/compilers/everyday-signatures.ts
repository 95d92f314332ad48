// Signatures of the kind that libraries have, made of parts so that no two are the same text.
import { listOf } from '../../support/lists.js';

const FIRST = [
  'path: string | URL | Uint8Array',
  'port: 1 <= integer <= 65535',
  'name: string.length > 0',
  'users: { id: natural, name: string, roles?: ("admin" | "guest")[] }[]',
  'point: [number, number, number?]',
  'headers: Record<string, string | string[]>',
  'status: 200 | 201 | 204 | 400 | 404 | 500',
  'cache: Map<string, { value: unknown, expires: Date }>',
  'items: readonly unknown[]',
  'source: Iterable<string> | Promise<string>',
];

const SECOND = [
  'options?: { encoding?: "utf8" | "hex" | null, signal?: AbortSignal, retries?: natural }',
  'done: (error: Error | null, result?: string) => void',
  'quality?: 0 < finite <= 1, progressive?: boolean',
  '...tags: string[]',
  'options: { server: { host: string, tls?: { cert: string, key: string } }, onClose?: () => void }',
];

const RESULTS = ['', ': boolean', ': Promise<{ ok: true, size: number }>', ': string[] | undefined'];

export const EVERYDAY_SIGNATURES = FIRST.flatMap((first) =>
  SECOND.flatMap((second) => RESULTS.map((result) => `(${first}, ${second})${result}`)),
).map((text, index) => `call${index}${text}`);

const joined = (length, make, separator) => listOf(length, make).join(separator);

/** Signatures that are large but still realistic, each with the arguments of a valid call. */
export const LARGE_SIGNATURES = [
  [`f(options: { ${joined(60, (n) => `optionNumber${n}?: string | 0 <= integer <= ${n}`, ',\n  ')} })`, '{}'],
  [`f(${joined(16, (n) => `parameter${n}?: { a: number[] } | null`, ', ')})`, ''],
  [`f(code: ${joined(100, (n) => 400 + n, ' | ')})`, '499'],
  [`f(event: ${joined(30, (n) => `{ kind: "event${n}", at?: Date }`, ' | ')})`, "{ kind: 'event29' }"],
  [
    joined(12, (n) => `on(name: "event${n}", listener: (count: ${n}) => void): this`, '; '),
    "'event11', (n) => n",
  ],
  [`f(deep: ${'{ inner?: '.repeat(8)}string[]${' }'.repeat(8)})`, '{}'],
  ['f(a: Map<string, Record<string, Array<{ b: [Set<(c: { d: 1 }) => Promise<2[]>>] }>>>)', 'new Map()'],
];
