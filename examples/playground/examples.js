/* exported EXAMPLES */
const EXAMPLES = [
  { title: 'List of types', type: "['string', 'number|null']", args: "['Ada', 36]" },
  {
    title: 'Classes',
    type: '[String, [Date, null], /Error$/]',
    args: "['Ada', '1815-12-10', new TypeError('oops')]",
  },
  {
    title: 'Options',
    type: 'listen(port: 1 <= integer <= 65535, options?: { host?: string })',
    args: '[8080, { host: 127 }]',
  },
  { title: 'undefined', type: 'number|undefined', args: '[undefined]' },
  { title: 'NaN', type: 'move(id: bigint, limit: number, step: finite)', args: '[10n, Infinity, NaN]' },
  {
    title: 'Dates',
    type: 'book(from: validdate, to: validdate)',
    args: "[new Date('2030-01-31'), new Date('soon')]",
  },
  {
    title: 'Functions',
    type: 'watch(files: RegExp, onChange: (path: string) => void, reason?: Error)',
    args: "[/\\.js$/, (path) => console.log(path), new TypeError('oops')]",
  },
  {
    title: 'Map and Set',
    type: 'grant(roles: Map<string, Set<string|symbol>>)',
    args: "[new Map([\n  ['ada', new Set([Symbol('owner')])],\n  ['bob', new Set(['editor', 7])],\n])]",
  },
  {
    title: 'Nested',
    type: 'save(users: { id: integer, tags?: string[] }[])',
    args: "[[{ id: 1, tags: ['admin'] }, { id: 2.5 }]]",
  },
  { title: 'Tuple', type: "['[number, string]']", args: '[[1, 2]]' },
  {
    title: 'Bounds',
    type: 'mix(ratio: 0 <= number <= 1, ...names: (string.length > 0)[])',
    args: "[0.5, 'red', '']",
  },
  {
    title: 'Union',
    type: 'feed(pet: { kind: "cat", lives: natural } | { kind: "dog", tricks: string[] })',
    args: "[{ kind: 'cat', lives: '9' }]",
  },
  {
    title: 'Overloads',
    type: 'listen(port: natural); listen(path: string, backlog?: natural)',
    args: "['/run/app', -1]",
  },
  { title: 'Misspelling', type: "['strng', 'number']", args: "['Ada', 36]" },
  { title: 'Syntax error', type: 'greet(name: string > 0)', args: "['Ada']" },
];
